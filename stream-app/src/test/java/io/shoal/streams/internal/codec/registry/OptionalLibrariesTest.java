package io.shoal.streams.internal.codec.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.streams.ShoalException;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An embedder carries only the libraries for the formats that it reads. */
class OptionalLibrariesTest {
    @ParameterizedTest
    @CsvSource({
        "org/apache/avro, confluent-avro-1, org.apache.avro:avro",
        "com/google/protobuf, confluent-protobuf-key, com.google.protobuf:protobuf-java",
        "com/squareup, kafkajs-protobuf, com.squareup.wire:wire-schema-jvm",
        "org/jetbrains/kotlin, kafkajs-protobuf, com.squareup.wire:wire-schema-jvm"
    })
    void aMissingLibraryIsNamedAndSpoilsNoRecord(String absent, String name, String dependency) {
        assertThatThrownBy(() -> decodeWithout(absent, name))
                .cause()
                .hasMessageEndingWith("add the Maven dependency " + dependency)
                .matches(failure -> failure.getClass().getName().equals(ShoalException.class.getName()));
    }

    @ParameterizedTest
    @CsvSource({
        "com/google/protobuf|com/squareup|org/jetbrains|commons-compress, confluent-avro-key, 42",
        "org/apache/avro|com/squareup|org/jetbrains, confluent-protobuf-key, 9"
    })
    void aFormatNeedsNoOtherLibrary(String absent, String name, String value) throws Exception {
        assertThat(decodeWithout(absent, name)).contains("Whole[value=" + value + "]");
    }

    private static String decodeWithout(String absent, String name) throws Exception {
        List<URL> kept = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            if (!entry.replace(File.separatorChar, '/').matches(".*(" + absent + ").*")) {
                kept.add(Path.of(entry).toUri().toURL());
            }
        }
        try (LoopbackRegistry server = new LoopbackRegistry();
                URLClassLoader loader =
                        new URLClassLoader(kept.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Recorded.serveFrom(server);
            Class<?> type = loader.loadClass(SchemaRegistry.class.getName());
            Object registry = type.getConstructor(String.class, Map.class).newInstance(server.url(), Map.of());
            return type.getMethod("decode", byte[].class)
                    .invoke(registry, Recorded.bytes(name))
                    .toString();
        }
    }
}
