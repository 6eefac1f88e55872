package io.shoal.model.internal.shards;

import io.shoal.model.internal.changes.Labels;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/** Carries out on the {@link WorkingPartition} what a round has found, and notes whom that unsettles. */
final class MoveApplier implements ShardDelta.Reader {
    private final WorkingPartition working;
    private final Labels labels;
    private IntLinkedOpenHashSet frontier = new IntLinkedOpenHashSet();
    private List<ShardDelta.VertexChange> changedVertices = new ArrayList<>();

    MoveApplier(WorkingPartition working) {
        this.working = working;
        labels = working.labels();
    }

    @Override
    public void totalsChanged(ShardDelta.TotalsChange totals) {
        working.update(totals);
    }

    @Override
    public void vertexChanged(ShardDelta.VertexChange change) {
        int label = labels.of(change.vertex());
        working.update(change);
        changedVertices.add(change);
        if (label != Labels.NONE) {
            working.repairs().weightChanged(label, change.changed());
        }
    }

    @Override
    public void innerEdgeRemoved(int first, int second) {
        working.forest().edgeRemoved(first, second);
    }

    /**
     * Counts the report's changes towards the renewed vertices, once new vertices have found their communities.
     *
     * @param real false for a report that gave every edge as a change, after a reset
     */
    void countRenewals(boolean real) {
        if (real) {
            changedVertices.forEach(change ->
                    working.repairs().renewed().weightChanged(change.vertex(), change.changed(), change.arcs()));
        }
        changedVertices = new ArrayList<>();
    }

    /** Moves blocks to the labels that a {@link MoveArbiter} chose. */
    void apply(BlockList blocks, int[] destinations) {
        Int2IntOpenHashMap newLabels = new Int2IntOpenHashMap();
        IntArrayList moved = new IntArrayList();
        for (int block = 0; block < blocks.size(); block++) {
            int to = destinations[block];
            if (to != labels.of(blocks.firstVertex(block))) {
                move(blocks, block, to >= 0 ? to : newLabels.computeIfAbsent(to, unused -> working.newLabel()));
                moved.add(block);
            }
        }
        moved.forEach((int block) -> addNeighboursToFrontier(blocks, block));
    }

    /** The vertices that may now be better off in another community. What one batch leaves waits for the next. */
    IntList takeFrontier() {
        IntList taken = new IntArrayList(frontier);
        frontier = new IntLinkedOpenHashSet();
        return taken;
    }

    private void move(BlockList blocks, int block, int to) {
        int from = labels.of(blocks.firstVertex(block));
        CommunityForest forest = working.forest();
        int parent = -1;
        for (int arc = blocks.firstArc(block); arc < blocks.firstArc(block + 1); arc++) {
            int neighbour = blocks.neighbour(arc);
            int label = labels.of(neighbour);
            if (label == from) {
                working.addInner(-blocks.edges(arc), -blocks.weight(arc));
            } else if (label == to) {
                working.addInner(blocks.edges(arc), blocks.weight(arc));
                parent = parent < 0 || forest.depth(neighbour) < forest.depth(parent) ? neighbour : parent;
            }
        }
        working.move(blocks.members(block), to);
        // A larger block does not say which of its members an arc is from, so it waits for the check.
        if (blocks.memberCount(block) == 1 && parent >= 0) {
            forest.attach(blocks.firstVertex(block), parent);
        }
        working.repairs().volumeChanged(from, blocks.volumes().both(block));
        working.repairs().volumeChanged(to, blocks.volumes().both(block));
    }

    private void addNeighboursToFrontier(BlockList blocks, int block) {
        int label = labels.of(blocks.firstVertex(block));
        for (int arc = blocks.firstArc(block); arc < blocks.firstArc(block + 1); arc++) {
            if (labels.of(blocks.neighbour(arc)) != label) {
                frontier.add(blocks.neighbour(arc));
            }
        }
    }
}
