package io.shoal.streams.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Envelope;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.codec.JsonPicker;
import io.shoal.streams.internal.codec.JsonTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of records: decode, open the envelope, filter, pick the fields, fan out, translate the op. A record
 * gives all its updates or throws {@link BadEventException}. An instance serves one thread.
 */
public final class RecordReader {
    private static final int MAX_ROW_ID_BYTES = 100_000;

    private static final Datum NO_OBJECTS = new Datum.Items(List.of());

    private final Envelope envelope;
    private final RecordDecoder decoder;
    private final FieldWatch watch;
    private final RecordRules rules;
    private final EdgeShaper shaper;
    private final EdgePicker picker;

    /** For plain JSON, which then needs no tree. */
    private final @Nullable JsonPicker shortcut;

    public RecordReader(RecordSettings settings, RecordDecoder decoder, FieldWatch watch, String defaultGraph) {
        this.decoder = decoder;
        this.watch = watch;
        envelope = settings.envelope();
        rules = new RecordRules(settings, watch);
        shaper = new EdgeShaper(settings, watch.report());
        picker = new EdgePicker(settings, shaper, defaultGraph);
        boolean plain = envelope == Envelope.NONE && rules.passesAll() && picker.isFlat();
        shortcut = plain ? new JsonPicker(FieldNames.of(settings).inOrder()) : null;
    }

    /**
     * Reads a record of a topic.
     *
     * @param defaultTime the time of an event that has none
     * @throws RegistryUnavailableException if it is to be tried again
     */
    public List<Update> read(byte @Nullable [] key, byte @Nullable [] value, long defaultTime) {
        List<Update> plain = value == null ? null : readPlain(value, 0, value.length, defaultTime);
        return plain != null
                ? plain
                : read(
                        once(() -> decoder.key(key)),
                        value == null ? Datum.Null.VALUE : decoder.value(value),
                        defaultTime);
    }

    /** Reads JSON that has no key, such as a line of a file. */
    public List<Update> readJson(byte[] bytes, int offset, int length, long defaultTime) {
        List<Update> plain = readPlain(bytes, offset, length, defaultTime);
        return plain != null
                ? plain
                : read(() -> Datum.Null.VALUE, JsonTree.parseRecord(bytes, offset, length), defaultTime);
    }

    /**
     * Checks what the settings cannot check by themselves.
     *
     * @throws IllegalArgumentException if two paths collide, or the registry's URL or properties cannot be used
     */
    public static void check(RecordSettings settings) {
        FieldNames.of(settings);
        RecordDecoder.of(settings);
    }

    /** Whether it may have to decode keys. */
    public boolean usesKey() {
        return rules.usesKey() || picker.usesKey();
    }

    /** Whether the last edge had a time of its own. */
    public boolean hadTimestamp() {
        return picker.hadTimestamp();
    }

    /** The objects in which the paths are sought: a payload, a row, or those of an array. */
    public static List<Datum> objectsIn(Datum value, Envelope envelope) {
        return FieldPath.itemsOf(open(value, envelope)).stream()
                .map(object -> envelope == Envelope.DEBEZIUM
                        ? DebeziumChange.of(object).after()
                        : object)
                .toList();
    }

    /** The envelope that a value seems to have. */
    public static Envelope envelopeOf(Datum value) {
        return DebeziumChange.isIn(value)
                ? Envelope.DEBEZIUM
                : ConnectEnvelope.wraps(value) ? Envelope.CONNECT : Envelope.NONE;
    }

    private @Nullable List<Update> readPlain(byte[] bytes, int offset, int length, long defaultTime) {
        @Nullable Datum[] parts = shortcut == null ? null : shortcut.pick(bytes, offset, length);
        if (parts == null || !watch.hasFoundParts()) {
            return null;
        }
        picker.start();
        if (!picker.take(parts, defaultTime)) {
            return null;
        }
        List<GraphEvent> events = shaper.take();
        return events.isEmpty() ? List.of() : List.of(new Update(null, events));
    }

    private List<Update> read(Supplier<Datum> key, Datum wrapped, long defaultTime) {
        Datum value = open(wrapped, envelope);
        boolean emptiesRow = value.equals(NO_OBJECTS) && rules.hasRowsByKey();
        if (value instanceof Datum.Null || emptiesRow) {
            return tombstone(new Scope(value, Datum.Null.VALUE, key));
        }
        picker.start();
        List<Datum> objects = FieldPath.itemsOf(value);
        if (objects.size() > EdgeShaper.MAX_EDGES) {
            throw EdgeShaper.tooManyEdges();
        }
        List<Update> updates = new ArrayList<>();
        for (Datum object : objects) {
            if (!(object instanceof Datum.Struct)) {
                throw new BadEventException("expected an object or an array of objects, but found " + object.kind());
            }
            if (envelope == Envelope.DEBEZIUM) {
                DebeziumChange change = DebeziumChange.of(object);
                readChange(change, new Scope(object, object, key), defaultTime)
                        .forEach(update -> updates.add(new Update(update.row(), update.events(), change.written())));
            } else {
                readObject(new Scope(object, Datum.Null.VALUE, key), defaultTime)
                        .ifPresent(updates::add);
            }
        }
        List<Update> all = updates.size() > 1 && envelope != Envelope.DEBEZIUM ? joined(updates) : updates;
        requireShortIds(all);
        return all;
    }

    private Optional<Update> readObject(Scope scope, long defaultTime) {
        return Optional.ofNullable(rules.apply(scope, () -> {
            watch.read(scope);
            picker.pick(scope, defaultTime);
            return shaper.take();
        }));
    }

    private List<Update> readChange(DebeziumChange change, Scope scope, long defaultTime) {
        Scope before = scope.withFields(change.before());
        Scope after = scope.withFields(change.after());
        List<Update> updates = new ArrayList<>();
        if (!rules.concerns(change.kind() == DebeziumChange.Kind.WRITE ? after : before)) {
            return updates;
        }
        switch (change.kind()) {
            case WRITE -> {
                // Where the id is not the primary key, an update may change it.
                String old = rules.rowIds().find(before);
                if (old != null && !old.equals(rules.rowIds().find(after))) {
                    updates.add(new Update(old, List.of()));
                }
                readObject(after, defaultTime).ifPresent(updates::add);
            }
            case DELETE -> updates.add(new Update(rules.rowIds().requireOfDeleted(before), List.of()));
            case TRUNCATE -> updates.add(Update.truncation(0));
            case MESSAGE -> shaper.noEdge();
        }
        return updates;
    }

    /** Debezium's tombstone follows a delete that has said it all, and does not tell of which table it is. */
    private List<Update> tombstone(Scope scope) {
        return envelope == Envelope.DEBEZIUM
                        && (rules.choosesBySource() || rules.rowIds().findInKey(scope) == null)
                ? List.of()
                : List.of(rules.tombstone(scope));
    }

    /** The objects of an array are one update unless they are rows of their own, so that they apply together. */
    private List<Update> joined(List<Update> updates) {
        if (updates.stream().anyMatch(update -> update.row() != null) && !rules.hasRowsByKey()) {
            return updates;
        }
        String row = updates.get(0).row();
        return updates.stream().allMatch(update -> Objects.equals(update.row(), row))
                ? List.of(new Update(row, Update.eventsOf(updates)))
                : updates;
    }

    private static void requireShortIds(List<Update> updates) {
        long bytes = updates.size() < 2
                ? 0
                : updates.stream()
                        .map(Update::row)
                        .filter(Objects::nonNull)
                        .mapToLong(row -> row.getBytes(UTF_8).length)
                        .sum();
        if (bytes > MAX_ROW_ID_BYTES) {
            throw new BadEventException("the ids of the record's rows come to more than the limit of 100,000 bytes");
        }
    }

    private static Datum open(Datum value, Envelope envelope) {
        return envelope == Envelope.NONE ? value : ConnectEnvelope.open(value);
    }

    private static Supplier<Datum> once(Supplier<Datum> decode) {
        List<Datum> decoded = new ArrayList<>(1);
        return () -> {
            if (decoded.isEmpty()) {
                decoded.add(decode.get());
            }
            return decoded.get(0);
        };
    }
}
