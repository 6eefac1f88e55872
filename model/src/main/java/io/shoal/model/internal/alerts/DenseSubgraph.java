package io.shoal.model.internal.alerts;

/** Vertices and how tightly their recent links bind them. */
final class DenseSubgraph {
    static final DenseSubgraph NONE = new DenseSubgraph(new int[0], 0);

    private final int[] members;
    private final double tightness;

    DenseSubgraph(int[] members, double tightness) {
        this.members = members;
        this.tightness = tightness;
    }

    /**
     * The mean number of links a member has in the group, times the share of pairs that are linked, times the share of
     * the members' recent links that stay in the group. The first two make about the number of neighbours that two
     * members have in common. The third tells a ring from a graph's busiest vertices, which link to each other only
     * because they link to everybody. A clique of n with no other links scores n - 1.
     *
     * @param volume the sum of the members' recent degrees
     */
    static double tightness(int size, int links, long volume) {
        double ends = 2.0 * links;
        return links == 0 ? 0 : ends / size * (ends / size / (size - 1)) * (ends / volume);
    }

    int[] members() {
        return members;
    }

    double tightness() {
        return tightness;
    }
}
