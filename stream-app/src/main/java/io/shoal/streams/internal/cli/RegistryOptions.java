package io.shoal.streams.internal.cli;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.cli.terminal.Secrets;
import io.shoal.streams.internal.records.RecordReader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to reach a schema registry. */
final class RegistryOptions {
    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            description =
                    "Read Avro and Protobuf with the schemas of this registry; separate several URLs with commas.")
    private @Nullable String urls;

    @Option(
            names = "--registry",
            paramLabel = "NAME=VALUE",
            description = "A property for the registry, such as basic.auth.user.info=USER:PASSWORD or"
                    + " ssl.truststore.location=FILE. May be repeated.")
    private Map<String, String> properties = new LinkedHashMap<>();

    RecordSettings addTo(RecordSettings settings) {
        properties.forEach(Secrets::note);
        if (urls == null) {
            if (!properties.isEmpty()) {
                throw new UsageException("--registry needs --schema-registry");
            }
            return settings;
        }
        Pattern.compile("//([^,]*)@").matcher(urls).results().forEach(user -> Secrets.note("user.info", user.group(1)));
        try {
            RecordSettings withRegistry =
                    settings.toBuilder().schemaRegistry(urls, properties).build();
            RecordReader.check(withRegistry);
            return withRegistry;
        } catch (IllegalArgumentException e) {
            throw new UsageException("--schema-registry: " + e.getMessage(), e);
        }
    }
}
