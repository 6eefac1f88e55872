package io.shoal.model.internal.state;

import io.shoal.model.internal.changes.Communities;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.changes.Lineage;
import io.shoal.model.internal.graph.StreamPosition;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Collects the stored entries that confirmations need, until it is known which communities and vertices exist. */
final class LineageReplay {
    private final Long2ObjectOpenHashMap<Lineage> lineages = new Long2ObjectOpenHashMap<>();

    /** So that the vertices which arrived in one batch share one object again. */
    private final Long2ObjectOpenHashMap<StreamPosition> positionByEvents = new Long2ObjectOpenHashMap<>();

    private long[] homes = LongArrays.EMPTY_ARRAY;
    private @Nullable StreamPosition[] arrivals = new StreamPosition[0];

    /** @param time reads a time from {@code in} */
    void readLineage(int kind, ByteReader in, LongSupplier time) {
        long id = in.readCount();
        if (kind == RecordFormat.CANDIDATE) {
            lineages.put(id, new Lineage.Candidate(readPlateau(in, time), time.getAsLong()));
        } else if (kind == RecordFormat.ESTABLISHED) {
            lineages.put(
                    id,
                    new Lineage.Established(
                            readPlateau(in, time),
                            in.readCount(),
                            in.readCount(Integer.MAX_VALUE),
                            in.readCount(1) == 1 ? time.getAsLong() : Lineage.Established.NOT_SMALL));
        } else {
            lineages.remove(id);
        }
    }

    void readStay(int vertex, ByteReader in, LongSupplier time) {
        clearStay(vertex);
        homes[vertex] = in.readCount();
        long events = in.readCount();
        if (events != 0) {
            long arrived = time.getAsLong();
            arrivals[vertex] = positionByEvents.computeIfAbsent(events, unused -> new StreamPosition(events, arrived));
        }
    }

    void clearStay(int vertex) {
        if (vertex >= homes.length) {
            homes = LongArrays.grow(homes, vertex + 1);
            arrivals = Arrays.copyOf(arrivals, homes.length);
        }
        homes[vertex] = Communities.NO_ID;
        arrivals[vertex] = null;
    }

    /** Call once the communities have their members. */
    void finish(Communities communities) {
        lineages.keySet().removeIf((long id) -> communities.label(id) == Labels.NONE);
        communities.lineages().restore(lineages);
        Labels labels = communities.labels();
        for (int index = 0; index < labels.count(); index++) {
            int label = labels.labelAt(index);
            for (int position = 0; position < labels.size(label); position++) {
                int vertex = labels.members(label)[position];
                communities.lineages().setStay(vertex, homes[vertex], arrivals[vertex]);
            }
        }
    }

    private static Lineage.Plateau readPlateau(ByteReader in, LongSupplier time) {
        return new Lineage.Plateau(
                new StreamPosition(in.readCount(), time.getAsLong()), in.readCount(Integer.MAX_VALUE));
    }
}
