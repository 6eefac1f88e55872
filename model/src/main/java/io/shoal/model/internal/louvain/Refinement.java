package io.shoal.model.internal.louvain;

import io.shoal.model.internal.graph.Volumes;

/**
 * Divides each community into connected blocks, so that the next level can move parts of it. This is Leiden's
 * refinement (Traag, Waltman and van Eck, 2019), except that a node joins its best block rather than a random good one;
 * the order of the visits supplies the chance. One pass over the arcs.
 */
final class Refinement {
    private final Network network;
    private final NullModel model;
    private final int[] communityOf;
    private final int[] blockOf;
    private final boolean[] joined;
    private final Volumes blockVolumes;
    private final MoveChooser chooser;
    private final int[] order;
    private int next;

    Refinement(Network network, NullModel model, int[] communityOf, int[] order) {
        this.order = order;
        this.network = network;
        this.model = model;
        this.communityOf = communityOf;
        int nodes = network.movable();
        blockOf = new int[nodes];
        joined = new boolean[nodes];
        blockVolumes = new Volumes(nodes);
        chooser = new MoveChooser(nodes);
        for (int node = 0; node < nodes; node++) {
            blockOf[node] = node;
            blockVolumes.add(node, network.volumes, node);
        }
    }

    static Blocks run(Network network, NullModel model, int[] communityOf, int[] order) {
        Refinement refinement = new Refinement(network, model, communityOf, order);
        refinement.advance(Long.MAX_VALUE);
        return refinement.result();
    }

    /** Visits nodes until it has read so many arcs or is done. Returns how many it has read. */
    long advance(long arcs) {
        long read = 0;
        for (; !isDone() && read < arcs; next++) {
            int node = order[next];
            // A node that others have joined stays, which is what keeps each block connected.
            if (!joined[node]) {
                joinBestBlock(node);
                read += network.cost(node);
            }
        }
        return read;
    }

    boolean isDone() {
        return next == order.length;
    }

    Blocks result() {
        return Blocks.of(blockOf, network.movable());
    }

    private void joinBestBlock(int node) {
        int community = communityOf[node];
        for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
            int neighbour = network.neighbours[arc];
            if (neighbour < blockOf.length && communityOf[neighbour] == community) {
                chooser.addArc(blockOf[neighbour], network.weights[arc]);
            }
        }
        int best = chooser.choose(node, network.volumes.out(node), network.volumes.in(node), 0, blockVolumes, model);
        if (best != node) {
            blockOf[node] = best;
            joined[best] = true;
            blockVolumes.add(best, network.volumes, node);
        }
    }
}
