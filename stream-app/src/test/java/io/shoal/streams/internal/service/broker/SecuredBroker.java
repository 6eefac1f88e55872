package io.shoal.streams.internal.service.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.kafka.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An embedded broker that speaks TLS alone, asks for a SASL password, and allows only what ACLs grant. */
public final class SecuredBroker implements AutoCloseable {
    public static final String STORE_PASSWORD = "store-secret-51c7";

    private static final String PLAIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final String ADMIN = "admin";

    private final Path keys;
    private final EmbeddedBroker broker;

    /** Each user has the password {@link #password}, and no rights yet. */
    public SecuredBroker(Path folder, String... users) throws IOException, InterruptedException {
        keys = selfSignedKeys(folder.resolve("keys.p12"));
        StringBuilder accounts = new StringBuilder(login(ADMIN, password(ADMIN)).replace(";", ""));
        accounts.append(account(ADMIN));
        List.of(users).forEach(user -> accounts.append(account(user)));
        Map<String, String> config = new HashMap<>();
        config.put("listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT");
        config.put("sasl.enabled.mechanisms", "PLAIN");
        config.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        config.put("listener.name.client.plain.sasl.jaas.config", accounts + ";");
        for (String store : List.of("ssl.keystore", "ssl.truststore")) {
            config.put(store + ".location", keys.toString());
            config.put(store + ".password", STORE_PASSWORD);
        }
        config.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        // The controller's own listener has no login.
        config.put("super.users", "User:" + ADMIN + ";User:ANONYMOUS");
        broker = EmbeddedBroker.start(folder.resolve("broker"), 0, config);
    }

    public static String password(String user) {
        return user + "-secret-51c7";
    }

    public static String login(String user, String password) {
        return PLAIN + "username=\"" + user + "\" password=\"" + password + "\";";
    }

    public String bootstrapServers() {
        return broker.bootstrapServers();
    }

    /** What a client needs to log in as this user. */
    public Map<String, String> properties(String user) {
        Map<String, String> properties = new HashMap<>();
        properties.put("security.protocol", "SASL_SSL");
        properties.put("sasl.mechanism", "PLAIN");
        properties.put("sasl.jaas.config", login(user, password(user)));
        properties.put("ssl.truststore.location", keys.toString());
        properties.put("ssl.truststore.password", STORE_PASSWORD);
        return properties;
    }

    public Cluster asAdmin() {
        return new Cluster(bootstrapServers(), properties(ADMIN));
    }

    @Override
    public void close() {
        broker.close();
    }

    private static String account(String user) {
        return " user_" + user + "=\"" + password(user) + "\"";
    }

    private static Path selfSignedKeys(Path store) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "SAN=ip:127.0.0.1"));
        command.addAll(List.of("-keystore", store.toString(), "-storepass", STORE_PASSWORD));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertThat(keytool.waitFor()).as(output).isZero();
        return store;
    }
}
