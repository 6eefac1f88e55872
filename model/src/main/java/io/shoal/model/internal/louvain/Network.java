package io.shoal.model.internal.louvain;

import io.shoal.model.internal.graph.Volumes;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * A frozen, self-contained input to Louvain's phases, in compressed rows. A node is a vertex or a block of them.
 *
 * <p>The first {@link #movable()} nodes may change community. Any after those are <em>fixed</em>: each stands for a
 * whole community outside the region at hand, which nodes may join. Fixed nodes have a volume but list no arcs.
 * Direction and self-loops show in the volumes alone, since no gain depends on them otherwise: an arc stands at both
 * its movable ends, and two nodes may be linked more than once.
 */
public final class Network {
    final int[] firstArc;
    final int[] neighbours;
    final double[] weights;
    final Volumes volumes;

    private final int movable;
    private final int size;

    private Network(Builder builder, Volumes volumes, int size) {
        firstArc = builder.firstArc;
        neighbours = builder.neighbours;
        weights = builder.weights;
        movable = builder.nodes;
        this.volumes = volumes;
        this.size = size;
    }

    /** A movable node's arcs run from here to just before the first arc of {@code node + 1}. */
    public int firstArc(int node) {
        return firstArc[node];
    }

    public int neighbour(int arc) {
        return neighbours[arc];
    }

    public double weight(int arc) {
        return weights[arc];
    }

    /** The work of visiting a movable node: one more than its arcs, so that a node with none counts too. */
    int cost(int node) {
        return 1 + firstArc[node + 1] - firstArc[node];
    }

    /** The weight of a movable node's arcs to the other nodes of its community. */
    double weightWithin(int node, int[] communityOf) {
        double weight = 0;
        for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
            weight += communityOf[neighbours[arc]] == communityOf[node] ? weights[arc] : 0;
        }
        return weight;
    }

    /** By node; not to be changed. */
    public Volumes volumes() {
        return volumes;
    }

    public int movable() {
        return movable;
    }

    /** Movable and fixed nodes together. */
    public int size() {
        return size;
    }

    public int arcCount() {
        return firstArc[movable];
    }

    /**
     * Modularity times the total weight, less what self-loops add to every partition alike. For a network with no fixed
     * nodes.
     */
    public double score(int[] communityOf, NullModel model) {
        Blocks communities = Blocks.of(communityOf, movable);
        Volumes sums = new Volumes(communities.count());
        double score = 0;
        for (int node = 0; node < movable; node++) {
            sums.add(communities.parent(node), volumes, node);
            for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
                score += communityOf[neighbours[arc]] == communityOf[node] ? weights[arc] / 2 : 0;
            }
        }
        for (int community = 0; community < communities.count(); community++) {
            score -= model.share(sums.out(community)) * sums.in(community)
                    - model.relief(sums.out(community), sums.in(community));
        }
        return score;
    }

    /** Takes the arcs of node 0, then those of node 1, and so on. */
    public static final class Builder {
        private final int[] firstArc;
        private int[] neighbours;
        private double[] weights;
        private int nodes;
        private int arcs;

        public Builder(int movable, int expectedArcs) {
            firstArc = new int[movable + 1];
            neighbours = new int[expectedArcs];
            weights = new double[expectedArcs];
        }

        /** Adds an arc of positive weight from the node at hand to another node. */
        public void addArc(int neighbour, double weight) {
            if (arcs == neighbours.length) {
                neighbours = IntArrays.grow(neighbours, arcs + 1);
                weights = DoubleArrays.grow(weights, arcs + 1);
            }
            neighbours[arcs] = neighbour;
            weights[arcs++] = weight;
        }

        /**
         * As {@link #addArc}, but adds to the arc at a position if that is one from the node at hand to this neighbour.
         * Returns the position to pass next time.
         */
        public int addOrMergeArc(int position, int neighbour, double weight) {
            if (position >= firstArc[nodes] && position < arcs && neighbours[position] == neighbour) {
                weights[position] += weight;
                return position;
            }
            addArc(neighbour, weight);
            return arcs - 1;
        }

        public void endNode() {
            firstArc[++nodes] = arcs;
        }

        /** Ends the network at {@code size} nodes with these volumes; those that were not listed are fixed. */
        public Network build(Volumes volumes, int size) {
            return new Network(this, volumes, size);
        }
    }
}
