package io.shoal.model.internal.louvain;

import io.shoal.model.internal.graph.Volumes;

/**
 * Picks the best community for one vertex or block. Every search uses it, so all count gain in the same way.
 *
 * <p>Call {@link #addArc} for each edge to another vertex, then {@link #choose}. A tie leaves the vertex where it is,
 * and otherwise goes to the community linked first.
 */
public final class MoveChooser {
    /** The vertex is best in a new community of its own. */
    public static final int ALONE = -1;

    /**
     * Gains closer than this share of the vertex's volume are equal. That rules out endless swaps on rounding error,
     * and makes every choice the same when all weights are scaled.
     */
    public static final double TOLERANCE = 1e-9;

    private final SparseSums arcs;
    private double lead;

    public MoveChooser(int communityLimit) {
        arcs = new SparseSums(communityLimit);
    }

    public void ensureCapacity(int communityLimit) {
        arcs.ensureCapacity(communityLimit);
    }

    public void addArc(int community, double weight) {
        arcs.add(community, weight);
    }

    /**
     * Chooses, and forgets the arcs.
     *
     * @param current the vertex's community, whose volume includes the vertex's {@code out} and {@code in}
     * @param penalty what a move must gain, in units of weight
     * @return {@code current}, another community, or {@link #ALONE}
     */
    public int choose(int current, double out, double in, double penalty, Volumes communities, NullModel model) {
        double outShare = model.share(out);
        double inShare = model.share(in);
        double tolerance = TOLERANCE * (out + in);
        double stay = arcs.sum(current)
                + penalty
                - outShare * (communities.in(current) - in)
                - inShare * (communities.out(current) - out)
                + model.reliefOfJoining(out, in, communities.out(current) - out, communities.in(current) - in);
        int best = ALONE;
        double bestGain = 0;
        double secondGain = 0;
        for (int index = 0; index < arcs.size(); index++) {
            int community = arcs.keyAt(index);
            double gain = arcs.sum(community)
                    - outShare * communities.in(community)
                    - inShare * communities.out(community)
                    + model.reliefOfJoining(out, in, communities.out(community), communities.in(community));
            if (gain > secondGain && community != current) {
                if (gain > bestGain + tolerance) {
                    secondGain = bestGain;
                    bestGain = gain;
                    best = community;
                } else {
                    secondGain = gain;
                }
            }
        }
        arcs.clear();
        if (bestGain > stay + tolerance) {
            lead = bestGain - Math.max(stay, secondGain);
            return best;
        }
        lead = stay - bestGain;
        return current;
    }

    /** How far the last choice was ahead of the next best, in units of weight. */
    public double lead() {
        return lead;
    }
}
