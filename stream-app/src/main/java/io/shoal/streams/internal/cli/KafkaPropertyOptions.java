package io.shoal.streams.internal.cli;

import io.shoal.streams.internal.cli.config.PropertiesFile;
import io.shoal.streams.internal.cli.terminal.Secrets;
import io.shoal.streams.internal.kafka.PropertyNames;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that pass properties through to Kafka. */
final class KafkaPropertyOptions {
    @Option(
            names = {"-X", "--kafka"},
            paramLabel = "NAME=VALUE",
            description = "Any Kafka property, such as security.protocol=SASL_SSL. May be repeated.")
    private Map<String, String> properties = new LinkedHashMap<>();

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "A file of Kafka properties, as Kafka's own tools take. -X overrides it.")
    private @Nullable Path file;

    private @Nullable Map<String, String> checked;

    Map<String, String> all() {
        if (checked == null) {
            Map<String, String> all = new TreeMap<>(file == null ? Map.of() : PropertiesFile.read(file));
            all.putAll(properties);
            all.forEach(Secrets::note);
            all.keySet().forEach(KafkaPropertyOptions::requireWellSpelled);
            checked = Map.copyOf(all);
        }
        return checked;
    }

    /** For a broker of the command's own: the settings may hold the login for a real cluster. */
    Map<String, String> withoutSecurity() {
        Map<String, String> open = new TreeMap<>(all());
        open.keySet().removeIf(name -> name.matches("(.*\\.)?(security|sasl|ssl|bootstrap)\\..*"));
        return open;
    }

    private static void requireWellSpelled(String name) {
        PropertyNames.correction(name).ifPresent(meant -> {
            throw new UsageException(name + " is not a Kafka property; did you mean " + meant + "?");
        });
    }
}
