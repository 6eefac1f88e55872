package io.shoal.streams.internal.api.query;

import io.shoal.streams.internal.api.query.Answers.CommunityEdge;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The weight within and between the circles of a map, by their rank, with both directions summed. */
final class WeightTable {
    private static final int MAX_LINKS = 2000;

    private final int count;

    /** A square, of which the half with the lower rank first is used. */
    private final double[] weights;

    WeightTable(int count) {
        this.count = count;
        weights = new double[count * count];
    }

    void add(int one, int other, double weight) {
        weights[Math.min(one, other) * count + Math.max(one, other)] += weight;
    }

    double within(int rank) {
        return weights[rank * count + rank];
    }

    List<CommunityEdge> heaviest(IntToLongFunction idAtRank) {
        int[] cells = IntStream.range(0, weights.length)
                .filter(cell -> weights[cell] > 0 && cell / count != cell % count)
                .toArray();
        IntComparator heaviestFirst = (left, right) -> {
            int order = Double.compare(weights[right], weights[left]);
            return order == 0 ? Integer.compare(left, right) : order;
        };
        return Arrays.stream(Page.first(MAX_LINKS).select(cells, heaviestFirst))
                .mapToObj(cell -> new CommunityEdge(
                        idAtRank.applyAsLong(cell / count), idAtRank.applyAsLong(cell % count), weights[cell]))
                .toList();
    }
}
