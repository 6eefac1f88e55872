package io.shoal.streams.internal.codec.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import java.io.File;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One self-signed key serves as the registry's, the client's and the authority. */
class RegistryTlsTest {
    private static final String PASSWORD = "store-secret";
    private static final byte[] SEVEN = LoopbackRegistry.framed(1, "0e");

    @TempDir
    static Path folder;

    private static String store;
    private static KeyStore keys;

    @BeforeAll
    static void makeKey() throws Exception {
        store = folder.resolve("keys.p12").toString();
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=registry", "-ext", "SAN=ip:127.0.0.1"));
        command.addAll(List.of("-alias", "key", "-keystore", store, "-storepass", PASSWORD));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertThat(keytool.waitFor()).as(output).isZero();
        keys = KeyStore.getInstance(new File(store), PASSWORD.toCharArray());
    }

    @Test
    void theRegistryMustBeTrustedAndHaveItsName() throws Exception {
        String pem = "-----BEGIN CERTIFICATE-----\n"
                + Base64.getMimeEncoder()
                        .encodeToString(keys.getCertificate("key").getEncoded())
                + "\n-----END CERTIFICATE-----";
        Map<String, String> trust = Map.of("ssl.truststore.type", "PEM", "ssl.truststore.certificates", pem);
        try (LoopbackRegistry server = serve(false)) {
            assertUnavailable(server.client(), "set ssl.truststore.location");
            assertUnavailable(new SchemaRegistry(server.url().replace("127.0.0.1", "localhost"), trust), "host name");
            assertThat(new SchemaRegistry(server.url(), trust).decode(SEVEN).text())
                    .isEqualTo("7");
        }
    }

    @Test
    void theClientShowsItsCertificate() throws Exception {
        Map<String, String> properties = new HashMap<>(storeAs("ssl.truststore", PASSWORD));
        try (LoopbackRegistry server = serve(true)) {
            assertUnavailable(new SchemaRegistry(server.url(), properties), "set ssl.keystore.location");
            properties.putAll(storeAs("schema.registry.ssl.keystore", PASSWORD));
            assertThat(new SchemaRegistry(server.url(), properties)
                            .decode(SEVEN)
                            .text())
                    .isEqualTo("7");
        }
    }

    @Test
    void aStoreThatCannotBeOpenedIsRefusedAtOnce() {
        assertThatThrownBy(() -> new SchemaRegistry("https://127.0.0.1", storeAs("ssl.truststore", "hunter2")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(store, "password")
                .hasMessageNotContaining("hunter2");
    }

    private static Map<String, String> storeAs(String prefix, String password) {
        return Map.of(prefix + ".location", store, prefix + ".password", password, prefix + ".type", "PKCS12");
    }

    private static void assertUnavailable(SchemaRegistry registry, String advice) {
        assertThatThrownBy(() -> registry.decode(SEVEN))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining(advice);
    }

    private static LoopbackRegistry serve(boolean needsCertificate) throws Exception {
        KeyManagerFactory key = KeyManagerFactory.getInstance("PKIX");
        key.init(keys, PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(keys);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(key.getKeyManagers(), trust.getTrustManagers(), null);
        LoopbackRegistry server = new LoopbackRegistry(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters connection) {
                SSLParameters parameters = context.getDefaultSSLParameters();
                parameters.setNeedClientAuth(needsCertificate);
                connection.setSSLParameters(parameters);
            }
        });
        server.avro(1, "'int'");
        return server;
    }
}
