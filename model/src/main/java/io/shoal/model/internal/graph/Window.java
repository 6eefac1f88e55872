package io.shoal.model.internal.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntPriorityQueue;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.BitSet;

/**
 * The <em>contributions</em> inside a sliding window: what each event added to which edge, and when.
 *
 * <p>Each edge has a linked list of its own, so that {@code set} and {@code remove} can cancel them. For expiry, those
 * that came in time order wait in a queue and only the late ones pay for a heap.
 */
final class Window {
    /** Applies the effect of an expired contribution. */
    interface Weights {
        double get(int source, int target);

        void set(int source, int target, double weight);
    }

    private static final int END = -1;
    private static final double CANCELLED = 0;
    private static final int PURGE_SLACK = 64;

    /** An edge that falls to this share of its peak is summed afresh, as subtraction has left mostly rounding error. */
    private static final double RECOUNT_SHARE = 1e-3;

    /** What is left of a weight counts as nothing below this share of it: 0.1 + 0.2 - 0.1 - 0.2 is not quite 0. */
    private static final double ROUNDING_SHARE = 1e-9;

    /** Below this, sums of whole numbers have no rounding error. */
    private static final double EXACT_LIMIT = 1e15;

    private final boolean directed;
    private final boolean unweighted;
    private final Long2IntOpenHashMap newestByEdge = new Long2IntOpenHashMap();
    private final Long2DoubleOpenHashMap peakByEdge = new Long2DoubleOpenHashMap();
    private final IntArrayFIFOQueue inOrder = new IntArrayFIFOQueue();
    private final IntHeapPriorityQueue late = new IntHeapPriorityQueue(this::compareTimes);

    /** Contributions that came after one of a later time. At any other, a search for a later time can end. */
    private final BitSet overtaken = new BitSet();

    private long latestTime = Long.MIN_VALUE;
    private long[] edges = LongArrays.EMPTY_ARRAY;
    private long[] times = LongArrays.EMPTY_ARRAY;
    private double[] weights = DoubleArrays.EMPTY_ARRAY;
    private int[] older = IntArrays.EMPTY_ARRAY;
    private int[] newer = IntArrays.EMPTY_ARRAY;
    private int slots;
    private int firstFree = END;
    private int live;

    Window(boolean directed, boolean unweighted) {
        this.directed = directed;
        this.unweighted = unweighted;
        newestByEdge.defaultReturnValue(END);
    }

    int size() {
        return live;
    }

    void add(int source, int target, double weight, long time) {
        int slot = allocate();
        long edge = key(source, target);
        edges[slot] = edge;
        times[slot] = time;
        weights[slot] = weight;
        newer[slot] = END;
        older[slot] = newestByEdge.put(edge, slot);
        if (older[slot] != END) {
            newer[older[slot]] = slot;
        }
        overtaken.set(slot, time < latestTime);
        latestTime = Math.max(latestTime, time);
        boolean onTime = inOrder.isEmpty() || time >= times[inOrder.lastInt()];
        (onTime ? inOrder : late).enqueue(slot);
        live++;
    }

    /** Forgets an edge's contributions. Their slots stay queued until they expire or outnumber the live ones. */
    void cancel(int source, int target) {
        long edge = key(source, target);
        for (int slot = newestByEdge.remove(edge); slot != END; slot = older[slot]) {
            weights[slot] = CANCELLED;
            live--;
        }
        peakByEdge.remove(edge);
        purgeIfDue();
    }

    /** One weight less another, but never below 0 nor a mere rounding error above it. */
    static double less(double weight, double taken) {
        return unlessRounding(weight - taken, weight);
    }

    /** Undoes a contribution of this very weight and time, or else takes from the latest to have come. */
    void subtract(int source, int target, double weight, long time, long cutoff, Weights graph, GraphLog log) {
        int same = find(source, target, weight, time);
        int slot = same != END ? same : newestByEdge.get(key(source, target));
        for (double owed = weight; owed > 0 && slot != END; ) {
            int next = older[slot];
            if (times[slot] > cutoff) {
                double rest = less(weights[slot], owed);
                owed = unlessRounding(owed - weights[slot], weight);
                // What is too small to change a double is no lowering, and could not be read back as one.
                if (rest < weights[slot]) {
                    log.lowered(source, target, weights[slot], times[slot], rest);
                    lower(slot, rest, graph);
                }
            }
            slot = next;
        }
        purgeIfDue();
    }

    void lower(int source, int target, double weight, long time, double rest, Weights graph) {
        int slot = find(source, target, weight, time);
        if (slot != END) {
            lower(slot, rest, graph);
            purgeIfDue();
        }
    }

    /** Drops the contributions made at or before a time, and lowers their edges' weights. */
    void expire(long cutoff, Weights graph) {
        expire(inOrder, cutoff, graph);
        expire(late, cutoff, graph);
    }

    void describe(int source, int target, GraphLog log) {
        int slot = newestByEdge.get(key(source, target));
        while (older[slot] != END) {
            slot = older[slot];
        }
        for (; slot != END; slot = newer[slot]) {
            log.contributed(source, target, weights[slot], times[slot]);
        }
    }

    private static double unlessRounding(double rest, double weight) {
        boolean exact = rest > 0 && rest == Math.rint(rest) && weight < EXACT_LIMIT;
        return exact || rest > ROUNDING_SHARE * weight ? rest : 0;
    }

    private int find(int source, int target, double weight, long time) {
        int slot = newestByEdge.get(key(source, target));
        while (slot != END && (times[slot] != time || weights[slot] != weight)) {
            slot = times[slot] < time && !overtaken.get(slot) ? END : older[slot];
        }
        return slot;
    }

    private void lower(int slot, double rest, Weights graph) {
        if (rest == 0) {
            withdraw(slot, graph);
            weights[slot] = CANCELLED;
        } else {
            double taken = weights[slot] - rest;
            weights[slot] = rest;
            lighten(edges[slot], taken, graph);
        }
    }

    private void lighten(long edge, double taken, Weights graph) {
        if (!unweighted) {
            int source = (int) (edge >>> 32);
            graph.set(source, (int) edge, remainder(edge, graph.get(source, (int) edge), taken));
        }
    }

    private void purgeIfDue() {
        if (inOrder.size() + late.size() > 2L * live + PURGE_SLACK) {
            purge(inOrder);
            purge(late);
        }
    }

    private void expire(IntPriorityQueue queue, long cutoff, Weights graph) {
        while (!queue.isEmpty() && times[queue.firstInt()] <= cutoff) {
            int slot = queue.dequeueInt();
            if (weights[slot] != CANCELLED) {
                withdraw(slot, graph);
            }
            free(slot);
        }
    }

    private void withdraw(int slot, Weights graph) {
        long edge = edges[slot];
        live--;
        if (older[slot] == END && newer[slot] == END) {
            newestByEdge.remove(edge);
            peakByEdge.remove(edge);
            graph.set((int) (edge >>> 32), (int) edge, 0);
            return;
        }
        if (older[slot] != END) {
            newer[older[slot]] = newer[slot];
        }
        if (newer[slot] != END) {
            older[newer[slot]] = older[slot];
        } else {
            newestByEdge.put(edge, older[slot]);
        }
        lighten(edge, weights[slot], graph);
    }

    private double remainder(long edge, double before, double expired) {
        double peak = Math.max(before, peakByEdge.get(edge));
        double after = before - expired;
        if (after > RECOUNT_SHARE * peak) {
            peakByEdge.put(edge, peak);
            return after;
        }
        peakByEdge.remove(edge);
        double sum = 0;
        for (int slot = newestByEdge.get(edge); slot != END; slot = older[slot]) {
            sum += weights[slot];
        }
        return sum;
    }

    private void purge(IntPriorityQueue queue) {
        int[] queued = new int[queue.size()];
        for (int index = 0; index < queued.length; index++) {
            queued[index] = queue.dequeueInt();
        }
        for (int slot : queued) {
            if (weights[slot] == CANCELLED) {
                free(slot);
            } else {
                queue.enqueue(slot);
            }
        }
    }

    private int allocate() {
        if (firstFree != END) {
            int slot = firstFree;
            firstFree = older[slot];
            return slot;
        }
        if (slots == edges.length) {
            edges = LongArrays.grow(edges, slots + 1);
            times = LongArrays.grow(times, slots + 1);
            weights = DoubleArrays.grow(weights, slots + 1);
            older = IntArrays.grow(older, slots + 1);
            newer = IntArrays.grow(newer, slots + 1);
        }
        return slots++;
    }

    private void free(int slot) {
        older[slot] = firstFree;
        firstFree = slot;
    }

    private long key(int source, int target) {
        return directed || source <= target ? (long) source << 32 | target : (long) target << 32 | source;
    }

    private int compareTimes(int first, int second) {
        return Long.compare(times[first], times[second]);
    }
}
