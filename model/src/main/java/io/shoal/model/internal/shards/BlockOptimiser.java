package io.shoal.model.internal.shards;

import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.louvain.SparseSums;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * Finds better communities for the blocks of a {@link BlockList} while every other vertex stays put: one pass of {@link
 * Leiden} on a network with a movable node for each block and a fixed one for the rest of each community. A shard
 * repairs with it, and the coordinator decides between proposals with it. The time follows the blocks' arcs.
 */
final class BlockOptimiser {
    // Both hold one more than the node, and are all zero between calls.
    private int[] nodeByVertex = IntArrays.EMPTY_ARRAY;
    private int[] nodeByLabel = IntArrays.EMPTY_ARRAY;

    private final IntArrayList fixedLabels = new IntArrayList();

    /**
     * Returns, by block, the label of its best community. Communities that do not exist yet are -1, -2 and so on.
     *
     * @param labelOf by vertex
     * @param communities by label
     */
    int[] improve(BlockList blocks, IntUnaryOperator labelOf, Volumes communities, NullModel model, long seed) {
        int movable = blocks.size();
        int[] homes = new int[movable];
        double[] penalties = new double[movable];
        for (int block = 0; block < movable; block++) {
            homes[block] = fixed(labelOf.applyAsInt(blocks.firstVertex(block)));
            penalties[block] = blocks.penalty(block);
            markMembers(blocks, block, block + 1);
        }
        Network.Builder builder = addArcs(blocks, labelOf);

        int size = movable + fixedLabels.size();
        Volumes volumes = new Volumes(size);
        int[] communityOf = IntArrays.setLength(homes, size);
        for (int fixed = 0; fixed < fixedLabels.size(); fixed++) {
            volumes.add(movable + fixed, communities, fixedLabels.getInt(fixed));
            communityOf[movable + fixed] = fixed;
        }
        for (int block = 0; block < movable; block++) {
            volumes.add(block, blocks.volumes(), block);
            volumes.subtract(movable + homes[block], blocks.volumes(), block);
        }
        Leiden.improve(builder.build(volumes, size), model, communityOf, penalties, new SplittableRandom(seed));

        int[] labels = new int[movable];
        for (int block = 0; block < movable; block++) {
            int community = communityOf[block];
            labels[block] =
                    community < fixedLabels.size() ? fixedLabels.getInt(community) : fixedLabels.size() - 1 - community;
            markMembers(blocks, block, 0);
        }
        fixedLabels.forEach(label -> nodeByLabel[label] = 0);
        fixedLabels.clear();
        return labels;
    }

    private Network.Builder addArcs(BlockList blocks, IntUnaryOperator labelOf) {
        int movable = blocks.size();
        Network.Builder builder = new Network.Builder(movable, blocks.arcCount());
        SparseSums sums = new SparseSums(movable);
        for (int block = 0; block < movable; block++) {
            for (int arc = blocks.firstArc(block); arc < blocks.firstArc(block + 1); arc++) {
                int neighbour = blocks.neighbour(arc);
                int node = neighbour < nodeByVertex.length ? nodeByVertex[neighbour] - 1 : -1;
                if (node < 0) {
                    node = movable + fixed(labelOf.applyAsInt(neighbour));
                    sums.ensureCapacity(node + 1);
                }
                sums.add(node, blocks.weight(arc));
            }
            for (int index = 0; index < sums.size(); index++) {
                builder.addArc(sums.keyAt(index), sums.sum(sums.keyAt(index)));
            }
            sums.clear();
            builder.endNode();
        }
        return builder;
    }

    private void markMembers(BlockList blocks, int block, int mark) {
        for (int index = blocks.firstMember(block); index < blocks.firstMember(block + 1); index++) {
            int vertex = blocks.member(index);
            nodeByVertex = IntArrays.grow(nodeByVertex, vertex + 1);
            nodeByVertex[vertex] = mark;
        }
    }

    /** A community's place among the fixed nodes, which it is given on first sight. */
    private int fixed(int label) {
        nodeByLabel = IntArrays.grow(nodeByLabel, label + 1);
        if (nodeByLabel[label] == 0) {
            fixedLabels.add(label);
            nodeByLabel[label] = fixedLabels.size();
        }
        return nodeByLabel[label] - 1;
    }
}
