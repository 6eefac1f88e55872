package io.shoal.model.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.junit.jupiter.api.Test;

class VertexArraysTest {
    @Test
    void noTwoGroupsGrowWithinAFewPercentOfEachOther() {
        IntArrayList lengths = new IntArrayList();
        for (VertexArrays group : VertexArrays.values()) {
            for (int length = group.lengthFor(10_000); length < 500_000_000; length = group.lengthFor(length + 1)) {
                assertThat(group.lengthFor(length + 1) / (double) length).isBetween(1.49, 1.51);
                lengths.add(length);
            }
        }
        lengths.sort(null);

        for (int index = 1; index < lengths.size(); index++) {
            assertThat(lengths.getInt(index) / (double) lengths.getInt(index - 1))
                    .isGreaterThan(1.04);
        }
    }
}
