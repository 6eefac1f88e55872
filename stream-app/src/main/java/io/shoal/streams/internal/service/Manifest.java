package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.GraphSettings;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.topology.StoredFormats;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/**
 * The settings and topics that an application's stored state depends on. It is kept in a topic of its own, so that an
 * instance which disagrees is refused before it joins the others or touches anything.
 *
 * <p>It is lines of {@code name=value}. A release that changes any stored format raises this one too, and rewrites it
 * as it starts, so that an older release is refused here.
 *
 * @param windowMillis 0 for no window
 * @param topics those that users read and write; this and the rest are empty before format 3
 * @param topicIds of all the application's topics, by name
 * @param offsets the least that the group's offsets can be, by {@link ReadPosition#source()}
 */
public record Manifest(
        int format,
        boolean directed,
        boolean unweighted,
        long windowMillis,
        int shards,
        boolean memberships,
        FixedReading reading,
        Optional<TopicNames> topics,
        Map<String, Uuid> topicIds,
        Map<TopicPartition, Long> offsets) {
    private static final int VERSION = 6;
    private static final String WHAT = "The stored state";
    private static final String ID = "id.";
    private static final String OFFSETS = "offsets.";
    private static final String NO_OFFSET = "-";

    static Manifest of(Deployment deployment, Map<String, Uuid> topicIds, Map<TopicPartition, Long> offsets) {
        GraphSettings graph = deployment.settings().graph();
        return new Manifest(
                VERSION,
                graph.directed(),
                graph.unweighted(),
                graph.window().map(Duration::toMillis).orElse(0L),
                deployment.shards(),
                deployment.settings().memberships(),
                FixedReading.of(deployment.settings().records()),
                Optional.of(deployment.settings().topics()),
                topicIds,
                offsets);
    }

    public static Manifest decode(byte[] bytes) {
        Map<String, String> fields = fields(bytes);
        try {
            int format = Integer.parseInt(fields.getOrDefault("format", ""));
            StoredFormats.requireKnown(WHAT, format, VERSION);
            Map<String, Uuid> topicIds = new HashMap<>();
            Map<TopicPartition, Long> offsets = new HashMap<>();
            fields.forEach((name, value) -> {
                if (name.startsWith(ID)) {
                    topicIds.put(name.substring(ID.length()), Uuid.fromString(value));
                } else if (name.startsWith(OFFSETS)) {
                    readOffsets(name.substring(OFFSETS.length()), value, offsets);
                }
            });
            return new Manifest(
                    format,
                    flag(fields, "directed"),
                    flag(fields, "unweighted"),
                    Long.parseLong(fields.getOrDefault("window.ms", "")),
                    Integer.parseInt(fields.getOrDefault("shards", "")),
                    flag(fields, "memberships"),
                    FixedReading.read(fields),
                    topics(fields),
                    topicIds,
                    offsets);
        } catch (IllegalArgumentException e) {
            throw StoredFormats.damaged(WHAT, e);
        }
    }

    /**
     * The topics that a manifest names, even one of a later format or a damaged one: a reset is the way out of both.
     */
    static Optional<TopicNames> topicsIn(byte[] bytes) {
        try {
            return topics(fields(bytes));
        } catch (ShoalException damaged) {
            return Optional.empty();
        }
    }

    /** The outputs among them that are written. */
    static List<String> outputsIn(byte[] bytes) {
        boolean memberships = !"false".equals(fields(bytes).get("memberships"));
        return topicsIn(bytes).map(topics -> topics.outputs(memberships)).orElse(List.of());
    }

    public byte[] encode() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", format);
        fields.put("directed", directed);
        fields.put("unweighted", unweighted);
        fields.put("window.ms", windowMillis);
        fields.put("shards", shards);
        fields.put("memberships", memberships);
        reading.writeTo(fields);
        topics.ifPresent(names -> {
            fields.put("input", names.input());
            fields.put("outputs", String.join(",", names.outputs()));
        });
        new TreeMap<>(topicIds).forEach((topic, id) -> fields.put(ID + topic, id));
        offsets.keySet().stream()
                .map(TopicPartition::topic)
                .distinct()
                .sorted()
                .forEach(source -> fields.put(OFFSETS + source, writeOffsets(source)));
        StringBuilder lines = new StringBuilder();
        fields.forEach(
                (name, value) -> lines.append(name).append('=').append(value).append('\n'));
        return lines.toString().getBytes(UTF_8);
    }

    /** Whether it knows the topics, and so comes from a release that keeps {@link ReadPosition}s. */
    boolean knowsTopics() {
        return topics.isPresent();
    }

    /** How this state was made, in the points where the wanted settings contradict it. */
    List<String> contradictions(Manifest wanted) {
        List<String> made = new ArrayList<>();
        if (directed != wanted.directed) {
            made.add(directed ? "with --directed" : "without --directed");
        }
        if (unweighted != wanted.unweighted) {
            made.add(unweighted ? "with --unweighted" : "without --unweighted");
        }
        if (windowMillis != wanted.windowMillis) {
            made.add(windowMillis == 0 ? "without --window" : "with --window " + span(windowMillis));
        }
        if (shards != wanted.shards) {
            made.add(shards == 0 ? "without --shards" : "with --shards " + shards);
        }
        // Switched on again, the topic would lack every move made in between.
        if (!memberships && wanted.memberships) {
            made.add("with --no-memberships");
        }
        made.addAll(reading.contradictions(wanted.reading));
        return made;
    }

    private String writeOffsets(String source) {
        List<String> byPartition = new ArrayList<>();
        offsets.forEach((partition, offset) -> {
            if (partition.topic().equals(source)) {
                while (byPartition.size() <= partition.partition()) {
                    byPartition.add(NO_OFFSET);
                }
                byPartition.set(partition.partition(), offset.toString());
            }
        });
        return String.join(",", byPartition);
    }

    private static void readOffsets(String source, String list, Map<TopicPartition, Long> offsets) {
        String[] byPartition = list.split(",", -1);
        for (int partition = 0; partition < byPartition.length; partition++) {
            if (!byPartition[partition].equals(NO_OFFSET)) {
                offsets.put(new TopicPartition(source, partition), Long.parseLong(byPartition[partition]));
            }
        }
    }

    private static Map<String, String> fields(byte[] bytes) {
        Map<String, String> fields = new HashMap<>();
        new String(bytes, UTF_8).lines().map(line -> line.split("=", 2)).forEach(pair -> {
            fields.put(pair[0], pair[pair.length - 1]);
        });
        return fields;
    }

    private static Optional<TopicNames> topics(Map<String, String> fields) {
        String input = fields.get("input");
        if (input == null) {
            return Optional.empty();
        }
        String[] outputs = fields.getOrDefault("outputs", "").split(",", -1);
        try {
            return Optional.of(new TopicNames(input, outputs[0], outputs[1], outputs[2], outputs[3]));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw StoredFormats.damaged(WHAT, e);
        }
    }

    private static boolean flag(Map<String, String> fields, String name) {
        if (!Set.of("true", "false").contains(fields.getOrDefault(name, ""))) {
            throw StoredFormats.damaged(WHAT, null);
        }
        return Boolean.parseBoolean(fields.get(name));
    }

    private static String span(long millis) {
        long[] units = {86_400_000, 3_600_000, 60_000};
        for (int unit = 0; unit < units.length; unit++) {
            if (millis % units[unit] == 0) {
                return millis / units[unit] + "dhm".substring(unit, unit + 1);
            }
        }
        return millis % 1000 == 0 ? millis / 1000 + "s" : millis / 1000.0 + "s";
    }
}
