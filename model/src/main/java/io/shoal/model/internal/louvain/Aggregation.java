package io.shoal.model.internal.louvain;

import io.shoal.model.internal.graph.Volumes;
import java.util.Arrays;

/** Builds the next level's network, with a node for each block. One pass over the arcs. */
public final class Aggregation {
    private static final int END = -1;

    private final Network network;
    private final int blockCount;
    private final Volumes volumes;
    private final int[] parents;
    private final int[] firstMember;
    private final int[] nextMember;
    private final Network.Builder builder;
    private final SparseSums sums;
    private int block;

    Aggregation(Network network, Blocks blocks) {
        this.network = network;
        blockCount = blocks.count();
        int size = blockCount + network.size() - network.movable();
        volumes = new Volumes(size);
        parents = new int[network.size()];
        firstMember = new int[size];
        nextMember = new int[network.size()];
        Arrays.fill(firstMember, END);
        for (int node = network.size() - 1; node >= 0; node--) {
            int parent = blocks.parent(node);
            parents[node] = parent;
            volumes.add(parent, network.volumes, node);
            nextMember[node] = firstMember[parent];
            firstMember[parent] = node;
        }
        builder = new Network.Builder(blockCount, (int) Math.min(network.arcCount(), (long) blockCount * size));
        sums = new SparseSums(size);
    }

    public static Network of(Network network, Blocks blocks) {
        Aggregation aggregation = new Aggregation(network, blocks);
        aggregation.advance(Long.MAX_VALUE);
        return aggregation.result();
    }

    /** Takes whole blocks until it has read so many arcs or is done. Returns how many it has read. */
    long advance(long arcs) {
        long read = 0;
        for (; !isDone() && read < arcs; block++) {
            for (int node = firstMember[block]; node != END; node = nextMember[node]) {
                addArcs(node);
                read += network.cost(node);
            }
            endBlock();
        }
        return read;
    }

    boolean isDone() {
        return block == blockCount;
    }

    Network result() {
        return builder.build(volumes, firstMember.length);
    }

    private void addArcs(int node) {
        for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
            sums.add(parents[network.neighbours[arc]], network.weights[arc]);
        }
    }

    private void endBlock() {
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
