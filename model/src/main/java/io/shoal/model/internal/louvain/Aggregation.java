package io.shoal.model.internal.louvain;

import io.shoal.model.internal.graph.Volumes;
import java.util.Arrays;

/** Builds the next level's network, with a node for each block. One pass over the arcs. */
public final class Aggregation {
    private static final int END = -1;

    private Aggregation() {}

    public static Network of(Network network, Blocks blocks) {
        int size = blocks.count() + network.size() - network.movable();
        Volumes volumes = new Volumes(size);
        int[] parents = new int[network.size()];
        int[] firstMember = new int[size];
        int[] nextMember = new int[network.size()];
        Arrays.fill(firstMember, END);
        for (int node = network.size() - 1; node >= 0; node--) {
            int parent = blocks.parent(node);
            parents[node] = parent;
            volumes.add(parent, network.volumes, node);
            nextMember[node] = firstMember[parent];
            firstMember[parent] = node;
        }

        int maxArcs = (int) Math.min(network.arcCount(), (long) blocks.count() * size);
        Network.Builder builder = new Network.Builder(blocks.count(), maxArcs);
        SparseSums sums = new SparseSums(size);
        for (int block = 0; block < blocks.count(); block++) {
            for (int node = firstMember[block]; node != END; node = nextMember[node]) {
                addArcs(network, node, parents, sums);
            }
            endBlock(block, sums, builder);
        }
        return builder.build(volumes, size);
    }

    private static void addArcs(Network network, int node, int[] parents, SparseSums sums) {
        for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
            sums.add(parents[network.neighbours[arc]], network.weights[arc]);
        }
    }

    private static void endBlock(int block, SparseSums sums, Network.Builder builder) {
        for (int index = 0; index < sums.size(); index++) {
            int neighbour = sums.keyAt(index);
            if (neighbour != block) {
                builder.addArc(neighbour, sums.sum(neighbour));
            }
        }
        sums.clear();
        builder.endNode();
    }
}
