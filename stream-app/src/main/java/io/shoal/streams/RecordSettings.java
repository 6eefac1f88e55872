package io.shoal.streams;

import io.shoal.model.Operation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How the records of the input become edge events. The defaults read {@code {"source": "ana", "target": "bo"}}.
 *
 * <p>A <em>path</em> steps into objects with dots and through lists with {@code []}, as in
 * {@code entities.mentions[].id}. One that starts with {@value #KEY} is sought in the record's key.
 */
public final class RecordSettings {
    /** The path of the record's key. */
    public static final String KEY = "@key";

    /** In place of a path: this part is not read, whatever the records hold. */
    public static final String NO_FIELD = "-";

    private static final int MAX_PREFIX_LENGTH = 100;
    private static final RecordSettings DEFAULTS = builder().build();

    /** The parts of an edge event. */
    public enum Part {
        SOURCE,
        TARGET,
        WEIGHT,
        OP,
        TIMESTAMP,
        GRAPH;

        /** The name of its field by default. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What is wrapped around the fields. */
    public enum Envelope {
        NONE,
        /** Kafka Connect's JSON: the fields are in {@code payload}, and {@code schema} explains decimals and dates. */
        CONNECT,
        /** Debezium's change events, with or without Connect's wrapper. A row's id is the key unless one is set. */
        DEBEZIUM
    }

    /** What becomes of an edge with a negative weight. */
    public enum NegativeWeights {
        /** Its record is a dead letter. */
        REFUSE,
        SKIP,
        /** Adding it takes that much weight off the edge. */
        SUBTRACT
    }

    /**
     * A test that a record must pass to be read.
     *
     * @param negated whether the record passes if it has none of the values, rather than one
     * @param values as text; the empty one stands for a field that is absent, null or empty
     */
    public record Condition(String path, boolean negated, Set<String> values) {
        /** Checks the condition. */
        public Condition {
            require(!path.isEmpty() && !values.isEmpty(), "where needs a path and a value");
            values = Collections.unmodifiableSet(new LinkedHashSet<>(values));
        }

        /** As the flag {@code --where} takes it. */
        @Override
        public String toString() {
            return path + (negated ? "!=" : "=") + String.join(",", values);
        }
    }

    private final Builder values;

    private RecordSettings(Builder values) {
        this.values = values;
    }

    /** Plain JSON with the default names. */
    public static RecordSettings defaults() {
        return DEFAULTS;
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts from these settings. */
    public Builder toBuilder() {
        return values.copy();
    }

    /** The paths that have been named. Any other part is sought under its own name. */
    public Map<Part, String> fields() {
        return Collections.unmodifiableMap(values.fields);
    }

    /** See {@link Builder#labelField}. */
    public Map<Part, String> labelFields() {
        return Collections.unmodifiableMap(values.labelFields);
    }

    /** See {@link Builder#where}. */
    public List<Condition> conditions() {
        return Collections.unmodifiableList(values.conditions);
    }

    /** See {@link Builder#mapOp}. */
    public Map<String, Operation> opMap() {
        return Collections.unmodifiableMap(values.opMap);
    }

    /** The paths of a row's id; none where each record is an event of its own. */
    public List<String> idFields() {
        return values.idFields.isEmpty() && values.envelope == Envelope.DEBEZIUM ? List.of(KEY) : values.idFields;
    }

    /** See {@link Builder#envelope}. */
    public Envelope envelope() {
        return values.envelope;
    }

    /** See {@link Builder#schemaRegistry}. */
    public Optional<String> schemaRegistry() {
        return Optional.ofNullable(values.schemaRegistry);
    }

    /** See {@link Builder#schemaRegistry}. */
    public Map<String, String> registryProperties() {
        return values.registryProperties;
    }

    /** See {@link Builder#sourcePrefix}. */
    public String sourcePrefix() {
        return values.sourcePrefix;
    }

    /** See {@link Builder#targetPrefix}. */
    public String targetPrefix() {
        return values.targetPrefix;
    }

    /** See {@link Builder#listSeparators}. */
    public String listSeparators() {
        return values.listSeparators;
    }

    /** See {@link Builder#excludeVertex}. */
    public Set<String> excludedVertices() {
        return Collections.unmodifiableSet(values.excludedVertices);
    }

    /** See {@link Builder#negativeWeights}. */
    public NegativeWeights negativeWeights() {
        return values.negativeWeights;
    }

    /** See {@link Builder#maxTimeJump}. */
    public Optional<Duration> maxTimeJump() {
        return Optional.ofNullable(values.maxTimeJump);
    }

    private static void require(boolean condition, String rule) {
        if (!condition) {
            throw new IllegalArgumentException(rule);
        }
    }

    /** Collects settings. A method throws {@link IllegalArgumentException} for a value that it cannot take. */
    public static final class Builder {
        private final Map<Part, String> fields = new EnumMap<>(Part.class);
        private final Map<Part, String> labelFields = new EnumMap<>(Part.class);
        private final List<Condition> conditions = new ArrayList<>();
        private final Map<String, Operation> opMap = new LinkedHashMap<>();
        private final Set<String> excludedVertices = new HashSet<>();
        private List<String> idFields = List.of();
        private Envelope envelope = Envelope.NONE;
        private @Nullable String schemaRegistry;
        private Map<String, String> registryProperties = Map.of();
        private String sourcePrefix = "";
        private String targetPrefix = "";
        private String listSeparators = "";
        private NegativeWeights negativeWeights = NegativeWeights.REFUSE;
        private @Nullable Duration maxTimeJump;

        private Builder() {}

        /** Where a part is found; {@value RecordSettings#NO_FIELD} for nowhere. Each item of a list gives an edge. */
        public Builder field(Part part, String path) {
            require(!path.isEmpty(), part + "-field must not be empty");
            require(!path.equals(NO_FIELD) || (part != Part.SOURCE && part != Part.TARGET), part + "-field is needed");
            fields.put(part, path);
            return this;
        }

        /** Where a name to show for the source or the target is found. A vertex keeps the latest that it was given. */
        public Builder labelField(Part end, String path) {
            require(end == Part.SOURCE || end == Part.TARGET, "only the source and the target have labels");
            require(!path.isEmpty(), end + "-label-field must not be empty");
            labelFields.put(end, path);
            return this;
        }

        /** Only records that pass every condition are read. The others are counted, and are no dead letters. */
        public Builder where(Condition condition) {
            conditions.add(Objects.requireNonNull(condition, "condition"));
            return this;
        }

        /** What a value of the op field means. Shoal's own names keep their meaning unless they are mapped. */
        public Builder mapOp(String value, Operation operation) {
            Operation before = opMap.put(value, operation);
            require(before == null || before == operation, "op-map gives one value two meanings");
            return this;
        }

        /**
         * Each record is the latest version of the row with this id, and replaces what that row gave before. A
         * tombstone or a {@code remove} takes that back. It cannot change once there is stored state.
         */
        public Builder idFields(List<String> paths) {
            require(paths.stream().noneMatch(String::isEmpty), "id-field must not have an empty path");
            idFields = List.copyOf(paths);
            return this;
        }

        /** Default: none. Whether it is Debezium's cannot change once there is stored state. */
        public Builder envelope(Envelope envelope) {
            this.envelope = Objects.requireNonNull(envelope, "envelope");
            return this;
        }

        /**
         * Reads Avro and Protobuf in Confluent's framing, with the libraries that you add for them.
         *
         * @param urls one or more, with commas between them
         * @param properties for authentication and TLS, named as for Confluent's clients
         */
        public Builder schemaRegistry(String urls, Map<String, String> properties) {
            schemaRegistry = Objects.requireNonNull(urls, "urls");
            registryProperties = Map.copyOf(properties);
            return this;
        }

        /** Text put before each source's id. It cannot change once there is stored state. */
        public Builder sourcePrefix(String prefix) {
            sourcePrefix = checkedPrefix(Part.SOURCE, prefix);
            return this;
        }

        /** Text put before each target's id. It cannot change once there is stored state. */
        public Builder targetPrefix(String prefix) {
            targetPrefix = checkedPrefix(Part.TARGET, prefix);
            return this;
        }

        /** A source or target is a list, cut at any of these characters. Spaces around each id are dropped. */
        public Builder listSeparators(String characters) {
            listSeparators = Objects.requireNonNull(characters, "characters");
            return this;
        }

        /** Edges at this vertex, named with its prefix if it has one, are counted and left out. */
        public Builder excludeVertex(String id) {
            excludedVertices.add(Objects.requireNonNull(id, "id"));
            return this;
        }

        /** Default: refuse. */
        public Builder negativeWeights(NegativeWeights negativeWeights) {
            this.negativeWeights = Objects.requireNonNull(negativeWeights, "negativeWeights");
            return this;
        }

        /** An event further ahead of its graph's time is a bad record, unless most of the next ten are too. */
        public Builder maxTimeJump(Duration span) {
            require(
                    span.compareTo(Duration.ofMillis(1)) >= 0 && span.compareTo(Duration.ofDays(3_650_000)) <= 0,
                    "max-time-jump must be from 1 ms to 3,650,000 days");
            maxTimeJump = span;
            return this;
        }

        /** The settings as they stand, unless they contradict each other. */
        public RecordSettings build() {
            RecordSettings settings = new RecordSettings(copy());
            boolean subtracts = negativeWeights == NegativeWeights.SUBTRACT || opMap.containsValue(Operation.SUBTRACT);
            require(
                    settings.idFields().isEmpty() || !subtracts,
                    "id-field and envelope debezium make each record a row, which gives weight and cannot subtract it");
            labelFields.forEach(this::requireListOfItsEnd);
            return settings;
        }

        /** Any other list would pair each id with every label. */
        private void requireListOfItsEnd(Part end, String labelPath) {
            String list = labelPath.substring(0, labelPath.lastIndexOf("[]") + 1);
            require(
                    fields.getOrDefault(end, "").startsWith(list),
                    end + "-label-field goes through a list that " + end + "-field does not");
        }

        private Builder copy() {
            Builder copy = new Builder();
            copy.fields.putAll(fields);
            copy.labelFields.putAll(labelFields);
            copy.conditions.addAll(conditions);
            copy.opMap.putAll(opMap);
            copy.excludedVertices.addAll(excludedVertices);
            copy.idFields = idFields;
            copy.envelope = envelope;
            copy.schemaRegistry = schemaRegistry;
            copy.registryProperties = registryProperties;
            copy.sourcePrefix = sourcePrefix;
            copy.targetPrefix = targetPrefix;
            copy.listSeparators = listSeparators;
            copy.negativeWeights = negativeWeights;
            copy.maxTimeJump = maxTimeJump;
            return copy;
        }

        private static String checkedPrefix(Part side, String prefix) {
            require(prefix.length() <= MAX_PREFIX_LENGTH, side + "-prefix must have at most 100 characters");
            return prefix;
        }
    }
}
