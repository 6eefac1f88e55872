package io.shoal.model.internal.shards;

import io.shoal.model.internal.changes.Labels;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Carries out on the {@link WorkingPartition} what a round has found, and notes what follows from it in the {@link
 * PendingWork}.
 */
final class MoveApplier implements ShardDelta.Reader {
    private final WorkingPartition working;
    private final Labels labels;
    private final PendingWork pending;
    private List<ShardDelta.VertexChange> changedVertices = new ArrayList<>();

    MoveApplier(WorkingPartition working, PendingWork pending) {
        this.working = working;
        this.pending = pending;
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
            if (change.cut()) {
                pending.suspect(label);
            }
        }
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

    /** Gives each piece of a community but the largest a label of its own. Returns whether there were any. */
    boolean split(int label, UnionFind pieces) {
        int[] members = Arrays.copyOf(labels.members(label), labels.size(label));
        Int2IntOpenHashMap sizeByRoot = new Int2IntOpenHashMap();
        int largest = pieces.root(members[0]);
        for (int member : members) {
            int root = pieces.root(member);
            if (sizeByRoot.addTo(root, 1) >= sizeByRoot.get(largest)) {
                largest = root;
            }
        }
        if (sizeByRoot.size() == 1) {
            return false;
        }
        Int2IntOpenHashMap labelByRoot = new Int2IntOpenHashMap();
        for (int member : members) {
            int root = pieces.root(member);
            if (root != largest) {
                int piece = labelByRoot.computeIfAbsent(root, unused -> working.newLabel());
                working.move(member, piece);
                working.repairs().makeDue(piece);
            }
        }
        return true;
    }

    /** The members of some communities. */
    IntList members(IntList communities) {
        IntArrayList members = new IntArrayList();
        communities.forEach(
                (int label) -> members.addElements(members.size(), labels.members(label), 0, labels.size(label)));
        return members;
    }

    private void move(BlockList blocks, int block, int to) {
        int from = labels.of(blocks.firstVertex(block));
        int arcsLeft = 0;
        int arcsJoined = 0;
        for (int arc = blocks.firstArc(block); arc < blocks.firstArc(block + 1); arc++) {
            int label = labels.of(blocks.neighbour(arc));
            if (label == from) {
                working.addInner(-blocks.edges(arc), -blocks.weight(arc));
                arcsLeft++;
            } else if (label == to) {
                working.addInner(blocks.edges(arc), blocks.weight(arc));
                arcsJoined++;
            }
        }
        // Nothing can come apart by losing what hangs on one member, or by gaining a vertex that is linked to it.
        if (arcsLeft > 1) {
            pending.suspect(from);
        }
        if (blocks.memberCount(block) > 1 || (arcsJoined == 0 && labels.size(to) > 0)) {
            pending.suspect(to);
        }
        for (int index = blocks.firstMember(block); index < blocks.firstMember(block + 1); index++) {
            working.move(blocks.member(index), to);
        }
        working.repairs().volumeChanged(from, blocks.volumes().both(block));
        working.repairs().volumeChanged(to, blocks.volumes().both(block));
    }

    private void addNeighboursToFrontier(BlockList blocks, int block) {
        int label = labels.of(blocks.firstVertex(block));
        for (int arc = blocks.firstArc(block); arc < blocks.firstArc(block + 1); arc++) {
            if (labels.of(blocks.neighbour(arc)) != label) {
                pending.addToFrontier(blocks.neighbour(arc));
            }
        }
    }
}
