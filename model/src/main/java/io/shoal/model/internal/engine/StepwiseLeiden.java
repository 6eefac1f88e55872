package io.shoal.model.internal.engine;

import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.Blocks;
import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.LocalMoving;
import io.shoal.model.internal.louvain.MoveChooser;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.louvain.SparseSums;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One pass of {@link Leiden} that can stop after any node and go on later. It takes the large levels itself, and hands
 * the first small one to {@code Leiden}. Unlike there, a move has only those neighbours looked at again that are in the
 * same step.
 */
final class StepwiseLeiden {
    /** A whole pass, with all its levels, takes about as long as reading each arc this many times. */
    static final int READS_PER_ARC = 8;

    private static final int MAX_LEVELS = 48;

    /** Nodes are visited at random within runs this long, whose arcs stay in the cache. */
    private static final int SHUFFLED_RUN = 8192;

    private static final int END = -1;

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
    StepwiseLeiden(Network network, NullModel model, int[] communityOf, double[] penalties, SplittableRandom random) {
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
    long advance(long arcs) {
        long read = 0;
        while (!done && read < arcs) {
            read += phase.advance(arcs - read);
        }
        return read;
    }

    boolean isDone() {
        return done;
    }

    /** Of a movable node of the first level. */
    int communityOf(int node) {
        return communityOf[ancestors[node]];
    }

    private int[] shuffledNodes() {
        int[] order = new int[network.movable()];
        for (int first = 0; first < order.length; first += SHUFFLED_RUN) {
            int[] run = Leiden.shuffledNodes(Math.min(SHUFFLED_RUN, order.length - first), random);
            for (int index = 0; index < run.length; index++) {
                order[first + index] = first + run[index];
            }
        }
        return order;
    }

    /** One more than its arcs, so that a node with none is work too. */
    private int cost(int node) {
        return 1 + network.firstArc(node + 1) - network.firstArc(node);
    }

    private final class Moving implements Phase {
        private final int[] order = shuffledNodes();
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
                read += cost(order[next++]);
            }
            LocalMoving.run(network, model, communityOf, penalties, Arrays.copyOfRange(order, first, next));
            if (next == order.length) {
                phase = new Refining(order);
            }
            return read;
        }
    }

    private final class Refining implements Phase {
        private final int[] order;
        private final int[] blockOf = new int[network.movable()];
        private final boolean[] joined = new boolean[blockOf.length];
        private final Volumes blockVolumes = new Volumes(blockOf.length);
        private final MoveChooser chooser = new MoveChooser(blockOf.length);
        private int next;

        Refining(int[] order) {
            this.order = order;
            for (int node = 0; node < blockOf.length; node++) {
                blockOf[node] = node;
                blockVolumes.add(node, network.volumes(), node);
            }
        }

        @Override
        public long advance(long arcs) {
            long read = 0;
            for (; next < order.length && read < arcs; next++) {
                if (!joined[order[next]]) {
                    read += cost(order[next]);
                    joinBestBlock(order[next]);
                }
            }
            if (next == order.length) {
                Blocks blocks = Blocks.of(blockOf, blockOf.length);
                done = blocks.count() == blockOf.length || ++level == MAX_LEVELS;
                phase = new Aggregating(blocks);
            }
            return read;
        }

        private void joinBestBlock(int node) {
            for (int arc = network.firstArc(node); arc < network.firstArc(node + 1); arc++) {
                int other = network.neighbour(arc);
                if (other < blockOf.length && communityOf[other] == communityOf[node]) {
                    chooser.addArc(blockOf[other], network.weight(arc));
                }
            }
            Volumes own = network.volumes();
            blockOf[node] = chooser.choose(node, own.out(node), own.in(node), 0, blockVolumes, model);
            if (blockOf[node] != node) {
                joined[blockOf[node]] = true;
                blockVolumes.add(blockOf[node], own, node);
            }
        }
    }

    private final class Aggregating implements Phase {
        private final Blocks blocks;
        private final int[] firstMember;
        private final int[] nextMember = new int[network.size()];
        private final int[] coarseCommunityOf;
        private final double[] coarsePenalties;
        private final Volumes volumes;
        private final SparseSums sums;
        private final Network.Builder builder;
        private int block;

        Aggregating(Blocks blocks) {
            this.blocks = blocks;
            int size = blocks.count() + network.size() - network.movable();
            firstMember = new int[size];
            coarseCommunityOf = new int[size];
            coarsePenalties = new double[blocks.count()];
            volumes = new Volumes(size);
            sums = new SparseSums(size);
            builder = new Network.Builder(
                    blocks.count(), (int) Math.min(network.arcCount(), (long) blocks.count() * size));
            Arrays.fill(firstMember, END);
            for (int node = 0; node < nextMember.length; node++) {
                int parent = blocks.parent(node);
                coarseCommunityOf[parent] = communityOf[node];
                volumes.add(parent, network.volumes(), node);
                nextMember[node] = firstMember[parent];
                firstMember[parent] = node;
            }
        }

        @Override
        public long advance(long arcs) {
            long read = 0;
            for (; block < blocks.count() && read < arcs; block++) {
                double penalty = 0;
                for (int node = firstMember[block]; node != END; node = nextMember[node]) {
                    read += cost(node);
                    penalty += Leiden.BLOCK_DISCOUNT * penalties[node];
                    for (int arc = network.firstArc(node); arc < network.firstArc(node + 1); arc++) {
                        sums.add(blocks.parent(network.neighbour(arc)), network.weight(arc));
                    }
                }
                coarsePenalties[block] = Leiden.limitedPenalty(penalty, endBlock());
            }
            if (block == blocks.count()) {
                Arrays.setAll(ancestors, node -> blocks.parent(ancestors[node]));
                network = builder.build(volumes, firstMember.length);
                communityOf = coarseCommunityOf;
                penalties = coarsePenalties;
                phase = new Moving();
            }
            return read;
        }

        /** Returns the weight that ties the block to the rest of its community. */
        private double endBlock() {
            double tie = 0;
            for (int index = 0; index < sums.size(); index++) {
                int other = sums.keyAt(index);
                if (other != block) {
                    builder.addArc(other, sums.sum(other));
                    tie += coarseCommunityOf[other] == coarseCommunityOf[block] ? sums.sum(other) : 0;
                }
            }
            sums.clear();
            builder.endNode();
            return tie;
        }
    }
}
