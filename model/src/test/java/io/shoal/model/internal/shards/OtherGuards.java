package io.shoal.model.internal.shards;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.louvain.MoveChooser;

/** The usual ways to treat simultaneous moves, to measure {@link MoveArbiter#arbitration} against. */
final class OtherGuards {
    private OtherGuards() {}

    /** Every block goes where it would if no other moved. */
    static MoveArbiter none() {
        return (proposed, working, seed) -> wishes(proposed, working);
    }

    /**
     * Links each block to the community it wishes to join, where a block that is a whole community stands for it, and
     * makes one community of each connected component.
     */
    static MoveArbiter connectedComponents() {
        return (proposed, working, seed) -> {
            Labels labels = working.labels();
            int[] wishes = wishes(proposed, working);
            UnionFind components = new UnionFind();
            for (int block = 0; block < wishes.length; block++) {
                int home = labels.of(proposed.firstVertex(block));
                if (wishes[block] >= 0 && proposed.memberCount(block) == labels.size(home)) {
                    components.join(home, wishes[block]);
                }
            }
            int[] keepers = new int[labels.limit()];
            for (int label = 0; label < keepers.length; label++) {
                int root = components.root(label);
                keepers[root] =
                        label == root || labels.size(label) > labels.size(keepers[root]) ? label : keepers[root];
            }
            for (int block = 0; block < wishes.length; block++) {
                wishes[block] = wishes[block] < 0 ? wishes[block] : keepers[components.root(wishes[block])];
            }
            return wishes;
        };
    }

    private static int[] wishes(BlockList proposed, WorkingPartition working) {
        MoveChooser chooser = new MoveChooser(working.labels().limit());
        int[] wishes = new int[proposed.size()];
        for (int block = 0; block < wishes.length; block++) {
            for (int link = proposed.firstArc(block); link < proposed.firstArc(block + 1); link++) {
                chooser.addArc(working.labels().of(proposed.neighbour(link)), proposed.weight(link));
            }
            int best = chooser.choose(
                    working.labels().of(proposed.firstVertex(block)),
                    proposed.volumes().out(block),
                    proposed.volumes().in(block),
                    proposed.penalty(block),
                    working.volumes(),
                    working.model());
            wishes[block] = best == MoveChooser.ALONE ? -1 - block : best;
        }
        return wishes;
    }
}
