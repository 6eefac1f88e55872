package io.shoal.model.internal.louvain;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One pass of {@link Leiden} that can stop after any node and go on later. It takes the large levels itself, and hands
 * the first small one to {@code Leiden}. Unlike there, a move has only those neighbours looked at again that are in the
 * same step.
 */
public final class StepwiseLeiden {
    /** A whole pass, with all its levels, takes about as long as reading each arc this many times. */
    public static final int READS_PER_ARC = 8;

    private final NullModel model;
    private final SplittableRandom random;

    /** By node of the first level, the node of the present one that it is part of. */
    private final int[] ancestors;

    private Network network;
    private int[] communityOf;
    private double[] penalties;
    private Phase phase;
    private int level;
    private boolean done;

    private interface Phase {
        /** Reads about so many arcs, or starts the next phase. Returns how many it has read. */
        long advance(long arcs);
    }

    /** Takes over the arrays, which are as for {@link Leiden#improve}. */
    public StepwiseLeiden(
            Network network, NullModel model, int[] communityOf, double[] penalties, SplittableRandom random) {
        this.network = network;
        this.model = model;
        this.communityOf = communityOf;
        this.penalties = penalties;
        this.random = random;
        ancestors = new int[network.movable()];
        Arrays.setAll(ancestors, node -> node);
        phase = new Moving();
    }

    /** Reads about so many arcs, or fewer if it is then done. Returns how many. */
    public long advance(long arcs) {
        long read = 0;
        while (!done && read < arcs) {
            read += phase.advance(arcs - read);
        }
        return read;
    }

    public boolean isDone() {
        return done;
    }

    /** Of a movable node of the first level. */
    public int communityOf(int node) {
        return communityOf[ancestors[node]];
    }

    private final class Moving implements Phase {
        private final int[] order = Leiden.visitingOrder(network, random);
        private int next;

        @Override
        public long advance(long arcs) {
            if (next == 0 && (long) READS_PER_ARC * network.arcCount() <= arcs) {
                Leiden.improve(network, model, communityOf, penalties, random);
                done = true;
                return (long) READS_PER_ARC * network.arcCount();
            }
            int first = next;
            long read = 0;
            while (next < order.length && read < arcs) {
                read += network.cost(order[next++]);
            }
            LocalMoving.run(network, model, communityOf, penalties, Arrays.copyOfRange(order, first, next));
            if (next == order.length) {
                phase = refining(new Refinement(network, model, communityOf, order));
            }
            return read;
        }
    }

    private Phase refining(Refinement refinement) {
        return arcs -> {
            long read = refinement.advance(arcs);
            if (refinement.isDone()) {
                Blocks blocks = refinement.result();
                done = blocks.count() == network.movable() || ++level == Leiden.MAX_LEVELS;
                phase = aggregating(blocks, new Aggregation(network, blocks));
            }
            return read;
        };
    }

    private Phase aggregating(Blocks blocks, Aggregation aggregation) {
        return arcs -> {
            long read = aggregation.advance(arcs);
            if (aggregation.isDone()) {
                Arrays.setAll(ancestors, node -> blocks.parent(ancestors[node]));
                network = aggregation.result();
                communityOf = Leiden.coarseCommunities(communityOf, blocks, network);
                penalties = Leiden.coarsePenalties(penalties, blocks, network, communityOf);
                phase = new Moving();
            }
            return read;
        };
    }
}
