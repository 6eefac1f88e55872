package io.shoal.streams.internal.codec.registry;

import io.shoal.streams.internal.Causes;
import java.net.http.HttpClient;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.SslConfigs;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** TLS for a registry, from Kafka's {@code ssl.*} properties and with Kafka's own reading of key stores. */
final class RegistryTls {
    private static final ConfigDef DEFINITION = new ConfigDef().withClientSslSupport();

    static final List<String> NAMES = DEFINITION.names().stream()
            .filter(name -> !name.equals(SslConfigs.SSL_ENGINE_FACTORY_CLASS_CONFIG))
            .toList();

    private final SSLContext context;
    private final SSLParameters parameters = new SSLParameters();

    /** Reads the stores at once, and throws {@link IllegalArgumentException} if it cannot. */
    RegistryTls(Map<String, String> properties) {
        String hostCheck = SslConfigs.SSL_ENDPOINT_IDENTIFICATION_ALGORITHM_CONFIG;
        if (!properties.getOrDefault(hostCheck, "https").equalsIgnoreCase("https")) {
            throw new IllegalArgumentException(hostCheck + " must be https: the registry's name is always checked");
        }
        try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
            Map<String, Object> parsed = DEFINITION.parse(properties);
            factory.configure(parsed);
            context = factory.sslContext();
            parameters.setProtocols(listed(parsed.get(SslConfigs.SSL_ENABLED_PROTOCOLS_CONFIG)));
            parameters.setCipherSuites(listed(parsed.get(SslConfigs.SSL_CIPHER_SUITES_CONFIG)));
            // An engine refuses names that it does not know.
            context.createSSLEngine().setSSLParameters(parameters);
        } catch (KafkaException | IllegalArgumentException e) {
            String cause =
                    Causes.of(e).stream().limit(2).map(FramedDecoders::detail).collect(Collectors.joining(": "));
            throw new IllegalArgumentException("the schema registry's ssl.* properties cannot be used: " + cause, e);
        }
    }

    void applyTo(HttpClient.Builder client) {
        client.sslContext(context).sslParameters(parameters);
    }

    private static String @Nullable [] listed(@Nullable Object value) {
        return value instanceof List<?> names && !names.isEmpty()
                ? names.stream().map(String::valueOf).toArray(String[]::new)
                : null;
    }
}
