package io.shoal.model.internal.louvain;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One pass of the Leiden algorithm (Traag, Waltman and van Eck, 2019): move, refine, aggregate, and again on the
 * smaller network until nothing joins. It starts from any partition, so parts of a community can split off or join a
 * neighbour, and whole communities can merge. Time and memory are close to linear in the arcs.
 */
public final class Leiden {
    /** Levels shrink several times over as a rule; this bounds the time and the stack where they do not. */
    static final int MAX_LEVELS = 48;

    /**
     * Penalties shrink by this with each level: a block that moves as one is news, where a lone vertex is often noise.
     */
    public static final double BLOCK_DISCOUNT = 0.88;

    /**
     * A block's penalty is at most this multiple of the weight that ties it to the rest of its community. Otherwise a
     * group that hangs on by one edge would be kept for being large.
     */
    private static final double MAX_PENALTY_PER_TIE = 2;

    /** Nodes are visited at random within runs this long, whose arcs stay in the cache. */
    private static final int SHUFFLED_RUN = 8192;

    private Leiden() {}

    /** Improves a partition in place, taking every gain. Returns whether anything moved. */
    public static boolean improve(Network network, NullModel model, int[] communityOf, SplittableRandom random) {
        return improve(network, model, communityOf, new double[network.movable()], random);
    }

    /**
     * Improves a partition in place. Communities keep their numbers, and new ones get numbers above all those in use.
     *
     * @param communityOf by node, fixed ones included
     * @param penalties by movable node, the gain that moving it must bring; a block must bring most of the sum.
     *     Overwritten.
     * @return whether anything moved
     */
    public static boolean improve(
            Network network, NullModel model, int[] communityOf, double[] penalties, SplittableRandom random) {
        return improve(network, model, communityOf, penalties, random, 1);
    }

    /**
     * The penalty of a block that is tied to the rest of its community by this weight, or by none as it is all of it.
     */
    public static double limitedPenalty(double penalty, double tie) {
        return tie == 0 ? penalty : Math.min(penalty, MAX_PENALTY_PER_TIE * tie);
    }

    /** Starts with every movable node alone and makes passes until one changes nothing, or {@code passes} are made. */
    public static int[] fromScratch(Network network, NullModel model, int passes, SplittableRandom random) {
        int[] communityOf = new int[network.size()];
        Arrays.setAll(communityOf, node -> node);
        boolean moved = true;
        for (int pass = 0; pass < passes && moved; pass++) {
            moved = improve(network, model, communityOf, random);
        }
        return communityOf;
    }

    private static boolean improve(
            Network network,
            NullModel model,
            int[] communityOf,
            double[] penalties,
            SplittableRandom random,
            int level) {
        int[] order = visitingOrder(network, random);
        boolean moved = LocalMoving.run(network, model, communityOf, penalties, order);
        Blocks blocks = Refinement.run(network, model, communityOf, order);
        if (blocks.count() == network.movable() || level == MAX_LEVELS) {
            return moved;
        }
        Network coarse = Aggregation.of(network, blocks);
        int[] coarseCommunityOf = coarseCommunities(communityOf, blocks, coarse);
        double[] coarsePenalties = coarsePenalties(penalties, blocks, coarse, coarseCommunityOf);
        if (!improve(coarse, model, coarseCommunityOf, coarsePenalties, random, level + 1)) {
            return moved;
        }
        for (int node = 0; node < network.movable(); node++) {
            communityOf[node] = coarseCommunityOf[blocks.parent(node)];
        }
        return true;
    }

    static int[] coarseCommunities(int[] communityOf, Blocks blocks, Network coarse) {
        int[] coarseCommunityOf = new int[coarse.size()];
        for (int node = 0; node < communityOf.length; node++) {
            coarseCommunityOf[blocks.parent(node)] = communityOf[node];
        }
        return coarseCommunityOf;
    }

    static double[] coarsePenalties(double[] penalties, Blocks blocks, Network coarse, int[] coarseCommunityOf) {
        double[] sums = new double[coarse.movable()];
        for (int node = 0; node < penalties.length; node++) {
            sums[blocks.parent(node)] += BLOCK_DISCOUNT * penalties[node];
        }
        for (int block = 0; block < sums.length; block++) {
            sums[block] = limitedPenalty(sums[block], coarse.weightWithin(block, coarseCommunityOf));
        }
        return sums;
    }

    static int[] visitingOrder(Network network, SplittableRandom random) {
        return shuffledInRuns(network.movable(), SHUFFLED_RUN, random);
    }

    /** The numbers from 0 to {@code nodes - 1} in a random order. */
    public static int[] shuffledNodes(int nodes, SplittableRandom random) {
        return shuffledInRuns(nodes, nodes, random);
    }

    private static int[] shuffledInRuns(int nodes, int run, SplittableRandom random) {
        int[] order = new int[nodes];
        for (int node = 0; node < nodes; node++) {
            int place = node % run;
            int other = node - place + (int) ((Integer.toUnsignedLong(random.nextInt()) * (place + 1)) >>> 32);
            order[node] = order[other];
            order[other] = node;
        }
        return order;
    }
}
