package io.shoal.model.internal.offline.quality;

import io.shoal.model.internal.louvain.Blocks;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Each vertex in exactly one community. Communities are numbered from 0, largest first and then by first member, so
 * two partitions that group alike are equal. Immutable.
 */
public final class Partition {
    private final int[] communityOf;
    private final int[] sizes;

    private Partition(int[] communityOf, int[] sizes) {
        this.communityOf = communityOf;
        this.sizes = sizes;
    }

    /** Groups vertices by label. Labels are small numbers from 0, and may have gaps. */
    public static Partition of(int... labels) {
        Blocks groups = Blocks.of(labels, labels.length);
        int[] groupSizes = new int[groups.count()];
        for (int vertex = 0; vertex < labels.length; vertex++) {
            groupSizes[groups.parent(vertex)]++;
        }
        int[] largestFirst = IntStream.range(0, groups.count()).toArray();
        IntArrays.stableSort(largestFirst, (left, right) -> Integer.compare(groupSizes[right], groupSizes[left]));
        int[] ranks = new int[groups.count()];
        for (int rank = 0; rank < ranks.length; rank++) {
            ranks[largestFirst[rank]] = rank;
        }
        return new Partition(
                IntStream.range(0, labels.length)
                        .map(vertex -> ranks[groups.parent(vertex)])
                        .toArray(),
                Arrays.stream(largestFirst).map(group -> groupSizes[group]).toArray());
    }

    public int vertices() {
        return communityOf.length;
    }

    public int count() {
        return sizes.length;
    }

    public int community(int vertex) {
        return communityOf[vertex];
    }

    public int size(int community) {
        return sizes[community];
    }

    /** A copy of each vertex's community. */
    public int[] labels() {
        return communityOf.clone();
    }

    /** The members of each community, in ascending order. */
    public int[][] members() {
        int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        int[] filled = new int[sizes.length];
        for (int vertex = 0; vertex < communityOf.length; vertex++) {
            members[communityOf[vertex]][filled[communityOf[vertex]]++] = vertex;
        }
        return members;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Partition partition && Arrays.equals(communityOf, partition.communityOf);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(communityOf);
    }

    @Override
    public String toString() {
        return Arrays.toString(communityOf);
    }
}
