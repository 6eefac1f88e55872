package io.shoal.streams.internal.api.query;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** A stretch of a ranking. Finding it takes linear time however deep it lies, because the rest is left unsorted. */
public record Page(int offset, int limit) {
    static Page first(int limit) {
        return new Page(0, limit);
    }

    /** The rank after this page's last. */
    public int end() {
        return (int) Math.min(Integer.MAX_VALUE, (long) offset + limit);
    }

    /** This page of the numbers below {@code count}. */
    int[] select(int count, IntComparator order) {
        return select(IntStream.range(0, count).toArray(), order);
    }

    /** This page of the items, which it rearranges. The order must have no ties. */
    int[] select(int[] items, IntComparator order) {
        int from = Math.min(offset, items.length);
        int to = Math.min(end(), items.length);
        divide(items, 0, from, order);
        divide(items, from, to, order);
        IntArrays.quickSort(items, from, to, order);
        return Arrays.copyOfRange(items, from, to);
    }

    /** Quickselect: of the items from {@code start} on, the least end up before {@code border}. */
    private static void divide(int[] items, int start, int border, IntComparator order) {
        int low = start;
        int high = items.length;
        while (low < border && border < high) {
            IntArrays.swap(items, ThreadLocalRandom.current().nextInt(low, high), high - 1);
            int pivot = items[high - 1];
            int smaller = low;
            for (int index = low; index < high - 1; index++) {
                if (order.compare(items[index], pivot) < 0) {
                    IntArrays.swap(items, index, smaller++);
                }
            }
            IntArrays.swap(items, smaller, high - 1);
            if (smaller < border) {
                low = smaller + 1;
            } else {
                high = smaller;
            }
        }
    }
}
