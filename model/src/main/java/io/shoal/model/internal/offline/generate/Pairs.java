package io.shoal.model.internal.offline.generate;

/** Pairs of vertices packed into longs, and the numbering (1,0), (2,0), (2,1), (3,0) and so on of all pairs. */
final class Pairs {
    private Pairs() {}

    static long of(int source, int target) {
        return (long) source << Integer.SIZE | target;
    }

    static int source(long pair) {
        return (int) (pair >>> Integer.SIZE);
    }

    static int target(long pair) {
        return (int) pair;
    }

    static long among(long vertices) {
        return vertices * (vertices - 1) / 2;
    }

    static long at(long index) {
        long greater = (long) ((1 + Math.sqrt(1 + 8.0 * index)) / 2);
        // Past 2^53 the root may be off by one.
        while (among(greater) > index) {
            greater--;
        }
        while (among(greater + 1) <= index) {
            greater++;
        }
        return of((int) greater, (int) (index - among(greater)));
    }

    /** The pair or its reverse, so that a graph read as directed has cycles. */
    static long turned(long pair, boolean reverse) {
        return reverse ? Long.rotateLeft(pair, Integer.SIZE) : pair;
    }
}
