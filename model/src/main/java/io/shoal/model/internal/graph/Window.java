package io.shoal.model.internal.graph;

import static io.shoal.model.internal.graph.ContributionLog.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;

/** A sliding window: keeps each edge's weight at the sum of its {@link Contributions}, as they expire or are taken back. */
final class Window {
    /** The graph's weights, which the window lowers. */
    interface Weights {
        double get(int source, int target);

        void set(int source, int target, double weight);
    }

    /** An edge that falls to this share of its peak is summed afresh, as subtraction has left mostly rounding error. */
    private static final double RECOUNT_SHARE = 1e-3;

    /** What is left of a weight counts as nothing below this share of it: 0.1 + 0.2 - 0.1 - 0.2 is not quite 0. */
    private static final double ROUNDING_SHARE = 1e-9;

    private final boolean directed;
    private final boolean unweighted;
    private final Contributions contributions = new Contributions();
    private final Long2DoubleOpenHashMap peakByEdge = new Long2DoubleOpenHashMap();
    private final IntArrayList newestFirst = new IntArrayList();

    Window(boolean directed, boolean unweighted) {
        this.directed = directed;
        this.unweighted = unweighted;
    }

    int size() {
        return contributions.size();
    }

    /** See {@link HashIndex#prefetch}. */
    void prefetch(int source, int target) {
        contributions.prefetch(edge(source, target));
    }

    /** Starts an edge that has no contributions. */
    void addFirst(int source, int target, double weight, long time) {
        contributions.add(edge(source, target), weight, time, NONE);
    }

    void add(int source, int target, double weight, long time) {
        long edge = edge(source, target);
        contributions.add(edge, weight, time, contributions.newest(edge));
    }

    /** Forgets the contributions of an edge that has some. */
    void cancel(int source, int target) {
        long edge = edge(source, target);
        contributions.removeAll(edge);
        peakByEdge.remove(edge);
        contributions.purgeIfDue();
    }

    /** One weight less another, but never below 0 nor a mere rounding error above it. */
    static double less(double weight, double taken) {
        return unlessRounding(weight - taken, weight);
    }

    /** Undoes a contribution of this very weight and time, or else takes from the latest to have come. */
    void subtract(int source, int target, double weight, long time, long cutoff, Weights graph, GraphLog log) {
        int position = NONE;
        if (graph.get(source, target) > 0) {
            long edge = edge(source, target);
            int same = contributions.find(edge, weight, time);
            position = same != NONE ? same : contributions.newest(edge);
        }
        for (double owed = weight; owed > 0 && position != NONE; position = contributions.older(position)) {
            if (contributions.time(position) > cutoff) {
                double held = contributions.weight(position);
                double rest = less(held, owed);
                owed = unlessRounding(owed - held, weight);
                // What is too small to change a double is no lowering, and could not be read back as one.
                if (rest < held) {
                    log.lowered(source, target, held, contributions.time(position), rest);
                    lower(position, rest, graph);
                }
            }
        }
        contributions.purgeIfDue();
    }

    void lower(int source, int target, double weight, long time, double rest, Weights graph) {
        int position = graph.get(source, target) > 0 ? contributions.find(edge(source, target), weight, time) : NONE;
        if (position != NONE) {
            lower(position, rest, graph);
            contributions.purgeIfDue();
        }
    }

    /** Drops the contributions made at or before a time, and lowers their edges' weights. */
    void expire(long cutoff, Weights graph) {
        contributions.expire(cutoff, position -> lower(position, 0, graph));
    }

    void describe(int source, int target, GraphLog log) {
        int position = contributions.newest(edge(source, target));
        for (; position != NONE; position = contributions.older(position)) {
            newestFirst.push(position);
        }
        while (!newestFirst.isEmpty()) {
            position = newestFirst.popInt();
            log.contributed(source, target, contributions.weight(position), contributions.time(position));
        }
    }

    private static double unlessRounding(double rest, double weight) {
        boolean exact = rest > 0 && rest == Math.rint(rest) && weight < CompensatedSum.EXACT_LIMIT;
        return exact || rest > ROUNDING_SHARE * weight ? rest : 0;
    }

    private void lower(int position, double rest, Weights graph) {
        long edge = contributions.edge(position);
        int source = Contributions.source(edge);
        int target = Contributions.target(edge);
        contributions.prefetch(edge);
        double before = graph.get(source, target);
        double taken = contributions.weight(position) - rest;
        if (rest > 0) {
            contributions.setWeight(position, rest);
        } else if (!contributions.remove(position)) {
            peakByEdge.remove(edge);
            graph.set(source, target, 0);
            return;
        }
        if (!unweighted) {
            graph.set(source, target, remainder(edge, before, taken));
        }
    }

    private double remainder(long edge, double before, double taken) {
        double peak = Math.max(before, peakByEdge.get(edge));
        double after = before - taken;
        if (after > RECOUNT_SHARE * peak) {
            peakByEdge.put(edge, peak);
            return after;
        }
        peakByEdge.remove(edge);
        double sum = 0;
        for (int position = contributions.newest(edge); position != NONE; position = contributions.older(position)) {
            sum += contributions.weight(position);
        }
        return sum;
    }

    private long edge(int source, int target) {
        return directed || source <= target
                ? Contributions.edge(source, target)
                : Contributions.edge(/* source= */ target, /* target= */ source);
    }
}
