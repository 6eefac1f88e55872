package io.shoal.model.internal.alerts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Where the edges are held elsewhere, the groups of a batch that deserve an alert unless their members have many older
 * links. Those are counted for all of them at once when the batch ends.
 */
final class PendingCandidates {
    private static final int MAX_CANDIDATES = 1024;

    private record Candidate(DenseSubgraph core, int recentLinks, IntConsumer verdict) {}

    private final List<Candidate> open = new ArrayList<>();

    /** {@code verdict} will be told how many pairs of the members are linked. */
    void add(DenseSubgraph core, int recentLinks, IntConsumer verdict) {
        if (open.size() < MAX_CANDIDATES) {
            open.add(new Candidate(core, recentLinks, verdict));
        }
    }

    List<int[]> groups() {
        return open.stream().map(candidate -> candidate.core().members()).toList();
    }

    /** A group that forms in the batch is found again and again as it grows, so the fullest sight of it goes first. */
    void resolve(int[] linkedPairs) {
        IntStream.range(0, open.size())
                .boxed()
                .sorted(Comparator.comparingInt(index -> -open.get(index).recentLinks()))
                .forEachOrdered(index -> open.get(index).verdict().accept(linkedPairs[index]));
        open.clear();
    }
}
