package io.shoal.streams.internal.inspect;

import io.shoal.model.Operation;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Envelope;
import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.offline.files.FieldGuess;
import io.shoal.streams.internal.records.FieldSurvey;
import io.shoal.streams.internal.records.ListIds;
import io.shoal.streams.internal.records.Misread;
import io.shoal.streams.internal.records.RecordReader;
import io.shoal.streams.internal.text.Names;
import io.shoal.streams.internal.text.SafeText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The flags that would seem to read some records, beyond those that were given. */
public final class FlagProposal {
    private static final Set<String> WEIGHT_WORDS = Set.of("amount", "amt", "total", "sum", "rating");
    private static final Set<String> TIME_WORDS = Set.of("time", "timestamp", "ts", "date", "at");
    private static final Set<String> OP_NAMES = Set.of("op", "operation", "action");
    private static final Set<String> ADDING =
            Set.of("create", "created", "insert", "update", "upsert", "c", "i", "u", "r", "follow");
    private static final Set<String> REMOVING = Set.of("delete", "deleted", "d", "unfollow");

    /** A field with more values than this is no type of record. */
    private static final int MAX_TYPES = 12;

    private static final int MAX_PREFIX_LENGTH = 30;

    private final Inspection seen;
    private final RecordSettings given;
    private final RecordSettings.Builder proposed;
    private final List<String> flags = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<Part, String> paths = new EnumMap<>(Part.class);
    private final Map<String, List<String>> samples = new LinkedHashMap<>();
    private final Set<String> removals = new HashSet<>(Set.of("remove"));
    private Envelope envelope;

    private FlagProposal(Inspection seen) {
        this.seen = seen;
        given = seen.settings();
        proposed = given.toBuilder();
        envelope = given.envelope();
        paths.putAll(given.fields());
    }

    public static FlagProposal of(Inspection seen) {
        FlagProposal proposal = new FlagProposal(seen);
        proposal.proposeEnvelope();
        seen.fields(proposal.envelope).valuesByPath().forEach((path, values) -> {
            List<String> texts =
                    values.stream().map(Datum::text).filter(Objects::nonNull).toList();
            if (!texts.isEmpty()) {
                proposal.samples.put(path, texts);
            }
        });
        if (!proposal.samples.isEmpty()) {
            proposal.proposeFields();
            proposal.proposeOps();
            proposal.proposeForTheRest();
            proposal.proposeForIds();
        }
        if (seen.needsRegistry()) {
            proposal.notes.add("Name the registry that has the records' schemas with --schema-registry URL.");
        }
        return proposal;
    }

    /** As they are typed in a shell. */
    List<String> flags() {
        return flags;
    }

    /** What a person has to decide. */
    List<String> notes() {
        return notes;
    }

    Envelope envelope() {
        return envelope;
    }

    /** The given settings and the proposed ones; empty if none are proposed, or they do not go with those. */
    public Optional<RecordSettings> settings() {
        try {
            RecordSettings settings = proposed.build();
            FieldNames.of(settings);
            return flags.isEmpty() ? Optional.empty() : Optional.of(settings);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private void proposeEnvelope() {
        Envelope found = seen.sightings().stream()
                .map(sighting -> RecordReader.envelopeOf(sighting.value()))
                .max(Comparator.naturalOrder())
                .orElse(Envelope.NONE);
        if (found.compareTo(envelope) > 0) {
            envelope = found;
            proposed.envelope(found);
            flag("--envelope", found.name().toLowerCase(Locale.ROOT));
        }
    }

    private void proposeFields() {
        Map<Part, String> guessed = new EnumMap<>(Part.class);
        guessed.putAll(FieldGuess.of(samples));
        if (guessed.isEmpty()) {
            guessed.putAll(endsThatShareIds());
        }
        withWord(WEIGHT_WORDS, EventFields::isDecimal).ifPresent(path -> guessed.putIfAbsent(Part.WEIGHT, path));
        withWord(TIME_WORDS, FlagProposal::isTime).ifPresent(path -> guessed.putIfAbsent(Part.TIMESTAMP, path));
        guessed.remove(Part.OP);
        for (Part part : Part.values()) {
            String path = samples.containsKey(part.toString()) ? part.toString() : guessed.get(part);
            boolean mistyped = paths.containsKey(part)
                    && !samples.containsKey(paths.get(part))
                    && seen.shows(Misread.MISSING_FIELD);
            if (path != null && (mistyped || !paths.containsKey(part)) && !paths.containsValue(path)) {
                name(part, path);
            }
        }
        if (!paths.containsKey(Part.SOURCE) || !paths.containsKey(Part.TARGET)) {
            notes.add("Name the two ends of an edge with --source-field and --target-field.");
        }
    }

    /** Where names say nothing, the two fields that have most values in common are one kind of thing, twice. */
    private Map<Part, String> endsThatShareIds() {
        List<String> names = List.copyOf(samples.keySet());
        List<Set<String>> values = samples.values().stream().map(Set::copyOf).toList();
        Map<Part, String> ends = Map.of();
        long most = 1;
        for (int first = 0; first < names.size(); first++) {
            for (int second = first + 1; second < names.size(); second++) {
                long shared = values.get(first).stream()
                        .filter(values.get(second)::contains)
                        .filter(id -> EventFields.isDecimal(id) || !isTime(id))
                        .count();
                if (shared > most) {
                    most = shared;
                    ends = Map.of(Part.SOURCE, names.get(first), Part.TARGET, names.get(second));
                }
            }
        }
        return ends;
    }

    private void proposeOps() {
        String path = Optional.ofNullable(given.fields().get(Part.OP))
                .or(() -> samples.keySet().stream()
                        .filter(name -> name.equals("__deleted") || OP_NAMES.contains(name.replaceFirst(".*\\.", "")))
                        .findFirst())
                .orElse("");
        if (!given.opMap().isEmpty() || !samples.containsKey(path)) {
            given.opMap().forEach(this::noteRemoval);
            return;
        }
        Map<String, Operation> meanings = new TreeMap<>();
        for (String value : new HashSet<>(samples.get(path))) {
            Optional<Operation> meaning = meaning(path, value);
            if (meaning.isEmpty()
                    && path.equals(Part.OP.toString())
                    && !given.fields().containsKey(Part.OP)) {
                name(Part.OP, RecordSettings.NO_FIELD);
                notes.add("The field op is left out, since it has values such as " + SafeText.quoted(value)
                        + ". If some of them remove an edge, use --op-map.");
            }
            if (meaning.isEmpty()) {
                return;
            }
            meanings.put(value, meaning.get());
        }
        if (!paths.containsKey(Part.OP)) {
            name(Part.OP, path);
        }
        meanings.entrySet().removeIf(each -> each.getKey().equals(EventFields.name(each.getValue())));
        meanings.forEach(proposed::mapOp);
        meanings.forEach(this::noteRemoval);
        if (!meanings.isEmpty()) {
            flag(
                    "--op-map",
                    meanings.entrySet().stream()
                            .map(each -> each.getKey() + "=" + EventFields.name(each.getValue()))
                            .collect(Collectors.joining(",")));
        }
    }

    private void proposeForTheRest() {
        boolean rows = !given.idFields().isEmpty() || envelope == Envelope.DEBEZIUM;
        if (!rows && seen.hasTombstones()) {
            proposed.idFields(List.of(RecordSettings.KEY));
            flag("--id-field", RecordSettings.KEY);
            rows = true;
        }
        boolean negative = samples.getOrDefault(paths.getOrDefault(Part.WEIGHT, ""), List.of()).stream()
                .anyMatch(weight -> weight.startsWith("-"));
        if (negative && given.negativeWeights() == RecordSettings.NegativeWeights.REFUSE) {
            proposed.negativeWeights(RecordSettings.NegativeWeights.SKIP);
            flag("--negative-weights", "skip");
        }
        String target = paths.get(Part.TARGET);
        if (target == null || target.contains("[]")) {
            return;
        }
        Map<Boolean, List<Map<String, String>>> byRemoval = seen.sightings().stream()
                .flatMap(sighting -> sighting.objects(envelope).stream())
                .map(FlagProposal::firstValues)
                .filter(fields -> !fields.isEmpty())
                .collect(Collectors.partitioningBy(
                        fields -> removals.contains(fields.get(paths.getOrDefault(Part.OP, "")))));
        if (!rows && byRemoval.getOrDefault(true, List.of()).stream().anyMatch(fields -> !fields.containsKey(target))) {
            notes.add(
                    "Some removals do not name their edge. Say with --id-field by which fields they name the record that added it.");
        }
        if (given.conditions().isEmpty()) {
            proposeCondition(byRemoval.getOrDefault(false, List.of()), target);
        }
    }

    private void proposeForIds() {
        if (seen.shows(Misread.LIST_ID)) {
            String separators = ListIds.separatorsOf(Stream.of(Part.SOURCE, Part.TARGET)
                    .flatMap(end -> samples.getOrDefault(paths.getOrDefault(end, ""), List.of()).stream())
                    .toList());
            proposed.listSeparators(separators);
            flag("--list-separator", separators);
        }
        if (seen.shows(Misread.SHARED_NUMBERS) && paths.containsKey(Part.SOURCE) && paths.containsKey(Part.TARGET)) {
            proposed.sourcePrefix(prefix(Part.SOURCE)).targetPrefix(prefix(Part.TARGET));
            flag("--source-prefix", prefix(Part.SOURCE));
            flag("--target-prefix", prefix(Part.TARGET));
        }
    }

    /** From userId, "user:". */
    private String prefix(Part end) {
        String name = String.join("-", Names.words(paths.getOrDefault(end, ""))).replaceFirst("-id$", "");
        return (name.isEmpty() || name.length() > MAX_PREFIX_LENGTH ? end.toString() : name) + ":";
    }

    /** Where only some records have a target, looks for a field whose value says which. */
    private void proposeCondition(List<Map<String, String>> objects, String target) {
        for (String path : samples.keySet()) {
            Set<String> with = new TreeSet<>();
            Set<String> without = new TreeSet<>();
            objects.forEach(fields -> (fields.containsKey(target) ? with : without).add(fields.getOrDefault(path, "")));
            boolean isType = with.size() + without.size() <= Math.min(MAX_TYPES, objects.size() / 2)
                    && !with.contains("")
                    && !without.contains("");
            if (isType && !with.isEmpty() && !without.isEmpty() && Collections.disjoint(with, without)) {
                RecordSettings.Condition condition = new RecordSettings.Condition(path, false, with);
                proposed.where(condition);
                flag("--where", condition.toString());
                if (with.size() > 1) {
                    notes.add("Several kinds of record have a target. Keep in --where those that belong in one graph.");
                }
                return;
            }
        }
    }

    private void name(Part part, String path) {
        paths.put(part, path);
        if (!path.equals(part.toString()) || given.fields().containsKey(part)) {
            proposed.field(part, path);
            flag("--" + part + "-field", path);
        }
    }

    private void flag(String name, String value) {
        flags.add(name + " " + SafeText.forShell(value));
    }

    private void noteRemoval(String value, Operation operation) {
        if (operation == Operation.REMOVE) {
            removals.add(value);
        }
    }

    private Optional<String> withWord(Set<String> words, Predicate<String> fits) {
        return samples.entrySet().stream()
                .filter(each -> !Collections.disjoint(Names.words(each.getKey().replaceFirst(".*\\.", "")), words))
                .filter(each -> each.getValue().stream().allMatch(fits))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static Optional<Operation> meaning(String path, String value) {
        String word = value.toLowerCase(Locale.ROOT);
        boolean flagsDeleted = path.equals("__deleted");
        if (flagsDeleted ? word.equals("true") : REMOVING.contains(word)) {
            return Optional.of(Operation.REMOVE);
        }
        if (flagsDeleted || ADDING.contains(word)) {
            return Optional.of(Operation.ADD);
        }
        return Arrays.stream(Operation.values())
                .filter(operation -> EventFields.name(operation).equals(word))
                .findFirst();
    }

    private static boolean isTime(String text) {
        try {
            return EventFields.time(text) >= Duration.ofDays(365).toMillis();
        } catch (BadEventException e) {
            return false;
        }
    }

    private static Map<String, String> firstValues(Datum object) {
        Map<String, String> fields = new HashMap<>();
        FieldSurvey.of(object)
                .valuesByPath()
                .forEach((path, values) ->
                        Optional.ofNullable(values.get(0).text()).ifPresent(text -> fields.put(path, text)));
        return fields;
    }
}
