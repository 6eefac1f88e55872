package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.text.SafeText;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings for reading records that the stored edges and rows depend on, as the {@link Manifest} keeps them. */
public record FixedReading(List<String> idFields, boolean debezium, String sourcePrefix, String targetPrefix) {
    private static final String ID_FIELDS = "rows.id";
    private static final String DEBEZIUM = "rows.debezium";
    private static final String SOURCE_PREFIX = "prefix.source";
    private static final String TARGET_PREFIX = "prefix.target";

    public static FixedReading of(RecordSettings records) {
        return new FixedReading(
                records.idFields(),
                records.envelope() == RecordSettings.Envelope.DEBEZIUM,
                records.sourcePrefix(),
                records.targetPrefix());
    }

    /** A manifest from before these settings has their defaults. */
    static FixedReading read(Map<String, String> fields) {
        List<String> idFields = Stream.of(fields.getOrDefault(ID_FIELDS, "").split(",", -1))
                .filter(path -> !path.isEmpty())
                .map(path -> URLDecoder.decode(path, UTF_8))
                .toList();
        return new FixedReading(
                idFields,
                Boolean.parseBoolean(fields.get(DEBEZIUM)),
                URLDecoder.decode(fields.getOrDefault(SOURCE_PREFIX, ""), UTF_8),
                URLDecoder.decode(fields.getOrDefault(TARGET_PREFIX, ""), UTF_8));
    }

    void writeTo(Map<String, Object> fields) {
        fields.put(
                ID_FIELDS,
                idFields.stream().map(path -> URLEncoder.encode(path, UTF_8)).collect(Collectors.joining(",")));
        fields.put(DEBEZIUM, debezium);
        fields.put(SOURCE_PREFIX, URLEncoder.encode(sourcePrefix, UTF_8));
        fields.put(TARGET_PREFIX, URLEncoder.encode(targetPrefix, UTF_8));
    }

    /** As {@link Manifest#contradictions}. */
    List<String> contradictions(FixedReading wanted) {
        List<String> made = new ArrayList<>();
        if (debezium != wanted.debezium) {
            made.add(debezium ? "with --envelope debezium" : "without --envelope debezium");
        } else {
            compare("--id-field", String.join(",", idFields), String.join(",", wanted.idFields), made);
        }
        compare("--source-prefix", sourcePrefix, wanted.sourcePrefix, made);
        compare("--target-prefix", targetPrefix, wanted.targetPrefix, made);
        return made;
    }

    private static void compare(String flag, String stored, String wanted, List<String> made) {
        if (!stored.equals(wanted)) {
            made.add(stored.isEmpty() ? "without " + flag : "with " + flag + " " + SafeText.quoted(stored));
        }
    }
}
