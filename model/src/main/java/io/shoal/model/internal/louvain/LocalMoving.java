package io.shoal.model.internal.louvain;

import io.shoal.model.internal.graph.Volumes;

/**
 * Moves nodes to their best communities until none gains. After the first round only the neighbours of a moved node are
 * looked at again (Traag, Waltman and van Eck, 2019), so the time is close to linear in the arcs.
 */
public final class LocalMoving {
    /** Every move gains, so the queue empties; this stops it even where wildly mixed weights defeat that argument. */
    private static final int MAX_VISITS_PER_NODE = 200;

    private LocalMoving() {}

    /**
     * Improves a partition in place. A node that is best alone gets a community number above all those in use.
     *
     * @param communityOf by node, fixed ones included
     * @param penalties by movable node, what it must gain to move; set to 0 once it has
     * @param order the movable nodes, in the order of the first round
     * @return whether any node moved
     */
    public static boolean run(Network network, NullModel model, int[] communityOf, double[] penalties, int[] order) {
        int communityLimit = 0;
        for (int node = 0; node < network.size(); node++) {
            communityLimit = Math.max(communityLimit, communityOf[node] + 1);
        }
        Volumes communities = new Volumes(communityLimit);
        for (int node = 0; node < network.size(); node++) {
            communities.add(communityOf[node], network.volumes, node);
        }
        MoveChooser chooser = new MoveChooser(communityLimit);
        NodeQueue queue = new NodeQueue(order, network.size());
        boolean moved = false;
        for (long visits = (long) MAX_VISITS_PER_NODE * order.length; visits > 0 && !queue.isEmpty(); visits--) {
            int node = queue.remove();
            int best = choose(network, model, communityOf, penalties[node], node, communities, chooser);
            if (best == communityOf[node]) {
                continue;
            }
            if (best == MoveChooser.ALONE) {
                best = communityLimit++;
                communities.ensureCapacity(communityLimit);
                chooser.ensureCapacity(communityLimit);
            }
            communities.subtract(communityOf[node], network.volumes, node);
            communities.add(best, network.volumes, node);
            communityOf[node] = best;
            penalties[node] = 0;
            moved = true;
            queue.addOutsiders(network, node, communityOf);
        }
        return moved;
    }

    private static int choose(
            Network network,
            NullModel model,
            int[] communityOf,
            double penalty,
            int node,
            Volumes communities,
            MoveChooser chooser) {
        for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
            chooser.addArc(communityOf[network.neighbours[arc]], network.weights[arc]);
        }
        Volumes own = network.volumes;
        return chooser.choose(communityOf[node], own.out(node), own.in(node), penalty, communities, model);
    }

    /** A ring that holds each movable node at most once. */
    private static final class NodeQueue {
        private final int[] ring;
        private final boolean[] idle;
        private int head;
        private int size;

        NodeQueue(int[] order, int nodes) {
            ring = order.clone();
            size = ring.length;
            // Fixed nodes never become idle, so they are never added.
            idle = new boolean[nodes];
        }

        boolean isEmpty() {
            return size == 0;
        }

        int remove() {
            int node = ring[head];
            head = head + 1 == ring.length ? 0 : head + 1;
            size--;
            idle[node] = true;
            return node;
        }

        void addOutsiders(Network network, int node, int[] communityOf) {
            for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
                int neighbour = network.neighbours[arc];
                if (idle[neighbour] && communityOf[neighbour] != communityOf[node]) {
                    idle[neighbour] = false;
                    ring[(head + size++) % ring.length] = neighbour;
                }
            }
        }
    }
}
