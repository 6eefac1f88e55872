package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Adjacency;
import io.shoal.model.internal.graph.VertexArrays;
import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A spanning tree of each community: the proof that it is connected, mended where a batch has cut it.
 *
 * <p>A parent always has a lower <em>rank</em> than its child. So an <em>orphan</em>, which has lost its parent or the
 * edge to it, may adopt any neighbour in its community of lower rank, with no risk of a cycle and no search. One that
 * has none comes <em>loose</em> and orphans its own children. Loose vertices then rejoin, at a new and higher rank,
 * through any neighbour that is still in the tree; those that cannot are cut off from their community.
 */
final class SpanningForest {
    private static final int NO_PARENT = -1;
    private static final int ROOT = -2;
    private static final long LOOSE = Long.MAX_VALUE;

    private final Adjacency adjacency;
    private final Labels labels;
    private int[] parents = IntArrays.EMPTY_ARRAY;
    private long[] ranks = LongArrays.EMPTY_ARRAY;
    private boolean[] rooted = BooleanArrays.EMPTY_ARRAY;
    private long lastRank;

    private final IntArrayList orphans = new IntArrayList();
    private final IntHeapPriorityQueue orphansByRank =
            new IntHeapPriorityQueue((first, second) -> Long.compare(ranks[first], ranks[second]));
    private final IntArrayList loose = new IntArrayList();
    private final IntArrayList reached = new IntArrayList();

    SpanningForest(Adjacency adjacency, Labels labels) {
        this.adjacency = adjacency;
        this.labels = labels;
    }

    void ensureCapacity(int vertices) {
        if (vertices > parents.length) {
            parents = Arrays.copyOf(parents, VertexArrays.FOREST.lengthFor(vertices));
            ranks = Arrays.copyOf(ranks, parents.length);
        }
    }

    /** Takes in a vertex that is in no tree. */
    void add(int vertex) {
        parents[vertex] = NO_PARENT;
        ranks[vertex] = LOOSE;
        loose.add(vertex);
    }

    void edgeRemoved(int source, int target) {
        orphanIfChild(source, target);
        orphanIfChild(target, source);
    }

    /** Takes a vertex out of the tree of a label that it is leaving. */
    void leave(int vertex, int label) {
        if (parents[vertex] == ROOT) {
            rooted[label] = false;
        }
        if (ranks[vertex] != LOOSE) {
            loosen(vertex);
        }
    }

    /**
     * Mends the trees.
     *
     * @param cutOff is given each piece that is cut off from its community, and must give it a label of its own
     */
    void mend(Consumer<IntList> cutOff) {
        rooted = BooleanArrays.grow(rooted, labels.limit());
        adoptOrphans();
        for (int index = 0; index < loose.size(); index++) {
            int vertex = loose.getInt(index);
            if (isLoose(vertex) && adopt(vertex)) {
                growFrom(vertex);
            }
        }
        for (int index = 0; index < loose.size(); index++) {
            int vertex = loose.getInt(index);
            if (isLoose(vertex)) {
                growFrom(vertex);
                if (rooted[labels.of(vertex)]) {
                    cutOff.accept(reached);
                    rooted = BooleanArrays.grow(rooted, labels.limit());
                }
                makeRoot(vertex);
            }
        }
        loose.clear();
    }

    /** In order of rank, so that every vertex of lower rank is known to be either in the tree or loose. */
    private void adoptOrphans() {
        while (!orphans.isEmpty() || !orphansByRank.isEmpty()) {
            while (!orphans.isEmpty()) {
                int orphan = orphans.popInt();
                if (ranks[orphan] != LOOSE) {
                    orphansByRank.enqueue(orphan);
                }
            }
            if (!orphansByRank.isEmpty()) {
                int orphan = orphansByRank.dequeueInt();
                if (!rooted[labels.of(orphan)]) {
                    makeRoot(orphan);
                } else if (!adopt(orphan)) {
                    loosen(orphan);
                }
            }
        }
    }

    private boolean adopt(int vertex) {
        int label = labels.of(vertex);
        int[] arcs = adjacency.arcs(vertex);
        int count = adjacency.arcCount(vertex);
        for (int position = 0; position < count; position++) {
            int neighbour = Adjacency.neighbour(arcs[position]);
            if (labels.of(neighbour) == label && ranks[neighbour] < ranks[vertex]) {
                parents[vertex] = neighbour;
                return true;
            }
        }
        return false;
    }

    private void loosen(int vertex) {
        add(vertex);
        int[] arcs = adjacency.arcs(vertex);
        for (int position = adjacency.arcCount(vertex) - 1; position >= 0; position--) {
            orphanIfChild(Adjacency.neighbour(arcs[position]), vertex);
        }
    }

    private void orphanIfChild(int vertex, int parent) {
        if (parents[vertex] == parent) {
            parents[vertex] = NO_PARENT;
            orphans.add(vertex);
        }
    }

    /** Ranks a loose vertex and hangs under it, breadth first, the loose part of its community that it reaches. */
    private void growFrom(int start) {
        int label = labels.of(start);
        ranks[start] = ++lastRank;
        reached.clear();
        reached.add(start);
        for (int index = 0; index < reached.size(); index++) {
            int vertex = reached.getInt(index);
            int[] arcs = adjacency.arcs(vertex);
            for (int position = adjacency.arcCount(vertex) - 1; position >= 0; position--) {
                int neighbour = Adjacency.neighbour(arcs[position]);
                if (ranks[neighbour] == LOOSE && labels.of(neighbour) == label) {
                    parents[neighbour] = vertex;
                    ranks[neighbour] = ++lastRank;
                    reached.add(neighbour);
                }
            }
        }
    }

    private void makeRoot(int vertex) {
        parents[vertex] = ROOT;
        rooted[labels.of(vertex)] = true;
    }

    private boolean isLoose(int vertex) {
        return ranks[vertex] == LOOSE && labels.of(vertex) != Labels.NONE;
    }
}
