package io.shoal.streams.internal.inspect;

import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.registry.Framing;
import io.shoal.streams.internal.offline.files.FileRecord;
import io.shoal.streams.internal.offline.files.FileRecords;
import io.shoal.streams.internal.records.FieldSurvey;
import io.shoal.streams.internal.records.FieldWatch;
import io.shoal.streams.internal.records.GraphClocks;
import io.shoal.streams.internal.records.Misread;
import io.shoal.streams.internal.records.ReadReport;
import io.shoal.streams.internal.records.RecordDecoder;
import io.shoal.streams.internal.records.RecordReader;
import io.shoal.streams.internal.records.Skip;
import io.shoal.streams.internal.records.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Some records, read with certain settings. */
public final class Inspection {
    private final RecordSettings settings;
    private final List<Sighting> sightings = new ArrayList<>();
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Set<Misread> signs = ConcurrentHashMap.newKeySet();
    private final List<Skip> skips = new ArrayList<>();
    private final ReadReport report = new ReadReport(warnings::add, skips::add, signs::add);
    private final GraphClocks clocks;
    private boolean tombstones;
    private boolean needsRegistry;

    private Inspection(RecordSettings settings, GraphSettings graph) {
        this.settings = settings;
        clocks = new GraphClocks(graph, report);
    }

    /** Reads records of a topic. An event that would take its record's timestamp is shown with none. */
    public static Inspection ofTopic(
            List<ConsumerRecord<byte[], byte[]>> records,
            RecordSettings settings,
            GraphSettings graph,
            RecordDecoder decoder) {
        Inspection inspection = new Inspection(settings, graph);
        FieldWatch watch = new FieldWatch(settings, inspection.report);
        RecordReader reader = new RecordReader(settings, decoder, watch, GraphEvent.DEFAULT_GRAPH);
        // The partitions come one after another, so only within each do times say anything.
        int partition = -1;
        for (ConsumerRecord<byte[], byte[]> record : records) {
            if (record.partition() != partition) {
                partition = record.partition();
                inspection.forgetTimes();
            }
            String place = record.partition() + ":" + record.offset();
            Datum key = decoder.key(record.key());
            Datum value = Datum.Null.VALUE;
            inspection.tombstones |= record.value() == null;
            try {
                value = record.value() == null ? value : decoder.value(record.value());
                inspection.add(place, key, value, reader.read(record.key(), record.value(), GraphEvent.UNTIMED), null);
            } catch (BadEventException e) {
                inspection.needsRegistry |= value instanceof Datum.Null
                        && record.value() != null
                        && Framing.isFramed(record.value())
                        && decoder.registry().isEmpty();
                inspection.add(place, key, value, List.of(), e.getMessage());
            }
        }
        watch.settle();
        return inspection;
    }

    /** Reads the first records of the files that {@code open} opens. */
    public static Inspection ofFiles(
            Function<ReadReport, FileRecords> open, int count, RecordSettings settings, GraphSettings graph) {
        Inspection inspection = new Inspection(settings, graph);
        try (FileRecords records = open.apply(inspection.report)) {
            while (inspection.sightings.size() < count) {
                FileRecord record = records.next();
                if (record == null) {
                    break;
                }
                inspection.add(
                        "line " + record.line(), Datum.Null.VALUE, record.fields(), record.updates(), record.fault());
            }
            records.settle();
        }
        return inspection;
    }

    RecordSettings settings() {
        return settings;
    }

    List<Sighting> sightings() {
        return sightings;
    }

    List<String> warnings() {
        return warnings;
    }

    boolean shows(Misread sign) {
        return signs.contains(sign);
    }

    boolean hasTombstones() {
        return tombstones;
    }

    /** Whether a value in the registry's framing could not be decoded for want of a registry. */
    boolean needsRegistry() {
        return needsRegistry;
    }

    /** The fields of the records, inside an envelope. */
    FieldSurvey fields(RecordSettings.Envelope envelope) {
        FieldSurvey survey = new FieldSurvey();
        sightings.forEach(sighting -> sighting.objects(envelope).forEach(object -> survey.add("", object)));
        return survey;
    }

    /** How many records give what, as a sentence. */
    public String outcome() {
        long bad =
                sightings.stream().filter(sighting -> sighting.fault() != null).count();
        long giving = sightings.stream()
                .filter(sighting -> !Update.eventsOf(sighting.updates()).isEmpty())
                .count();
        int events = sightings.stream()
                .mapToInt(sighting -> Update.eventsOf(sighting.updates()).size())
                .sum();
        return String.format(
                Locale.ROOT,
                "Records: %,d. With edges: %,d, giving %,d events. With none: %,d. Bad: %,d.",
                sightings.size(),
                giving,
                events,
                sightings.size() - giving - bad,
                bad);
    }

    private void add(String place, Datum key, Datum value, List<Update> updates, @Nullable String fault) {
        Update.eventsOf(updates).forEach(clocks::follow);
        sightings.add(new Sighting(place, key, value, updates, List.copyOf(skips), fault));
        skips.clear();
    }

    private void forgetTimes() {
        sightings.forEach(
                sighting -> Update.eventsOf(sighting.updates()).forEach(event -> clocks.forget(event.graph())));
    }
}
