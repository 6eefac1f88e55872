package io.shoal.model.internal.state;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.Communities;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.LiveGraph;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import org.jspecify.annotations.Nullable;

/**
 * Applies stored entries to an empty graph. On the way an edge may come before the names of its ends, which a sweep
 * restates later; only the end result must be whole.
 */
final class EntryReplay {
    private final GraphSettings settings;
    private final StorageScope scope;
    private final boolean windowed;
    private final LiveGraph graph;
    private final Long2IntOpenHashMap reportedSizes = new Long2IntOpenHashMap();
    private final LineageReplay lineages = new LineageReplay();
    private @Nullable String[] names = new String[0];
    private long[] ids = LongArrays.EMPTY_ARRAY;
    private int slots;
    private long lastTime;
    private byte[] attachment = new byte[0];

    EntryReplay(GraphSettings settings, StorageScope scope) {
        this.settings = settings;
        this.scope = scope;
        windowed = settings.window().isPresent();
        graph = new LiveGraph(settings, scope.keptEnds());
    }

    /** Applies one record's entries and returns how many they count for. */
    long apply(RecordHeader header, ByteReader in) {
        long entries = 0;
        lastTime = 0;
        for (; in.hasMore(); entries++) {
            int kind = in.readCount(RecordFormat.LOWERED);
            if (kind == RecordFormat.ATTACHMENT) {
                attachment = in.readBytes();
                entries += attachment.length / RecordFormat.ENTRY_BYTES;
            } else if (kind == RecordFormat.REPORTED) {
                report(in.readCount(), in.readCount(Integer.MAX_VALUE));
            } else if (kind >= RecordFormat.NO_LINEAGE && kind <= RecordFormat.ESTABLISHED) {
                lineages.readLineage(kind, in, () -> readTime(in));
            } else {
                applyToVertex(kind, readVertex(in, header), in, header);
            }
        }
        graph.advanceTo(header.counters().time());
        graph.expire();
        graph.releaseIsolated();
        return entries;
    }

    GraphState finish(RecordHeader.Counters counters) {
        Communities communities = new Communities(new Labels(), counters.lastId());
        for (int vertex = 0; scope.hasNames() && vertex < slots; vertex++) {
            String name = names[vertex];
            if (scope.hasEdges() ? graph.adjacency().arcCount(vertex) > 0 : name != null && !name.isEmpty()) {
                long id = ids[vertex];
                if (name == null || name.isEmpty() || graph.names().find(name) >= 0) {
                    throw StateException.damaged("a vertex has no name of its own");
                }
                if (id < (scope.hasEdges() ? 1 : Communities.NO_ID) || id > counters.lastId()) {
                    throw StateException.damaged("a vertex has no community");
                }
                graph.names().restore(vertex, name);
                if (id != Communities.NO_ID) {
                    communities.restore(vertex, id, reportedSizes.get(id));
                }
            }
        }
        communities.labels().endBatch();
        lineages.finish(communities);
        GraphState state = new GraphState(settings, scope, graph, communities, counters);
        state.attach(attachment);
        return state;
    }

    private void applyToVertex(int kind, int vertex, ByteReader in, RecordHeader header) {
        switch (kind) {
            case RecordFormat.NAME -> names[vertex] = in.readString();
            case RecordFormat.MEMBER -> {
                ids[vertex] = in.readCount();
                lineages.clearStay(vertex);
            }
            case RecordFormat.STAY -> lineages.readStay(vertex, in, () -> readTime(in));
            case RecordFormat.CONTRIBUTION, RecordFormat.LOWERED -> {
                int target = readVertex(in, header);
                scope.requireKeeps(vertex, target);
                double weight = in.readWeight();
                long time = readTime(in);
                require(windowed && weight > 0);
                if (kind == RecordFormat.CONTRIBUTION) {
                    graph.add(vertex, target, weight, time);
                } else {
                    double rest = in.readWeight();
                    require(rest < weight);
                    graph.lower(vertex, target, weight, time, rest);
                }
            }
            default -> {
                int target = readVertex(in, header);
                scope.requireKeeps(vertex, target);
                double weight = kind == RecordFormat.UNIT_EDGE ? 1 : in.readWeight();
                require(!windowed || weight == 0);
                graph.set(vertex, target, weight, 0);
            }
        }
    }

    private void report(long id, int size) {
        if (size == 0) {
            reportedSizes.remove(id);
        } else {
            reportedSizes.put(id, size);
        }
    }

    private long readTime(ByteReader in) {
        lastTime += in.readSigned();
        return lastTime;
    }

    private int readVertex(ByteReader in, RecordHeader header) {
        int vertex = in.readCount(header.slots() - 1);
        if (vertex >= slots) {
            slots = vertex + 1;
            names = ObjectArrays.grow(names, slots);
            ids = LongArrays.grow(ids, slots);
            graph.ensureCapacity(slots);
        }
        return vertex;
    }

    private static void require(boolean weightIsPossible) {
        if (!weightIsPossible) {
            throw StateException.impossibleWeight();
        }
    }
}
