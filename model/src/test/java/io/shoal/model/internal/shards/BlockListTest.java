package io.shoal.model.internal.shards;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.NullModel;
import it.unimi.dsi.fastutil.ints.IntList;
import org.junit.jupiter.api.Test;

/** Vertices 0 and 1 are linked, and each has a penalty of 1 and an edge to vertex 2 in another community. */
class BlockListTest {
    private static final int HOME = 0;
    private static final int OTHER = 1;

    @Test
    void aBlockMovesForALittleLessThanTheSumOfItsPenalties() {
        assertThat(destination(IntList.of(0, 1), 0.9)).isEqualTo(OTHER);
        assertThat(destination(IntList.of(0, 1), 0.87)).isEqualTo(HOME);
    }

    @Test
    void aLoneVertexKeepsItsWholePenalty() {
        assertThat(union(IntList.of(0), 0.9).penalty(0)).isEqualTo(1);
    }

    /** At resolution 0 a move gains just the weight of its edges. */
    private static int destination(IntList chosen, double weightOutside) {
        return new BlockOptimiser()
                .improve(
                        union(chosen, weightOutside),
                        vertex -> vertex == 2 ? OTHER : HOME,
                        new Volumes(2),
                        NullModel.of(1, false, 0),
                        1)[0];
    }

    private static BlockList union(IntList chosen, double weightOutside) {
        BlockList singles = new BlockList();
        for (int vertex = 0; vertex < 2; vertex++) {
            singles.addMember(vertex);
            singles.addArc(1 - vertex, 5, 1);
            singles.addArc(2, weightOutside, 1);
            singles.endBlock(5 + weightOutside, 5 + weightOutside, 1);
        }
        BlockList united = new BlockList();
        united.addUnion(singles, chosen, vertex -> vertex != 2);
        return united;
    }
}
