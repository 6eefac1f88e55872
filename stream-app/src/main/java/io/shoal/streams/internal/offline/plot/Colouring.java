package io.shoal.streams.internal.offline.plot;

import io.shoal.model.internal.offline.quality.Partition;
import it.unimi.dsi.fastutil.ints.IntIntPair;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** The group of each vertex and the colour of each group, for one panel. */
final class Colouring {
    static final int NO_GROUP = -1;

    private static final String GREY = "#c8c8c8";
    private static final List<String> FIRST_COLOURS = List.of(
            "#2f6fb7", "#ef8a17", "#2e9e5b", "#d43d51", "#8a5cc2", "#17b3c1", "#e2c11c", "#8c5a3c", "#ee86c0",
            "#9cc74a", "#1f3a68", "#7d1f4f");

    private final IntUnaryOperator groupOf;
    private final IntUnaryOperator colourOf;

    private Colouring(IntUnaryOperator groupOf, IntUnaryOperator colourOf) {
        this.groupOf = groupOf;
        this.colourOf = colourOf;
    }

    static Colouring of(Partition partition) {
        return new Colouring(partition::community, community -> community);
    }

    /** Gives each true label the colour of the community it shares most vertices with, unless that is taken. */
    static Colouring matched(int[] labels, Partition partition) {
        Map<IntIntPair, Integer> shared = new LinkedHashMap<>();
        for (int vertex = 0; vertex < labels.length; vertex++) {
            if (labels[vertex] != NO_GROUP) {
                shared.merge(IntIntPair.of(labels[vertex], partition.community(vertex)), 1, Integer::sum);
            }
        }
        int[] colours = new int[labels.length];
        Arrays.setAll(colours, label -> partition.count() + label);
        BitSet taken = new BitSet();
        shared.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .forEachOrdered(pair -> {
                    if (colours[pair.leftInt()] >= partition.count() && !taken.get(pair.rightInt())) {
                        colours[pair.leftInt()] = pair.rightInt();
                        taken.set(pair.rightInt());
                    }
                });
        return new Colouring(vertex -> labels[vertex], label -> colours[label]);
    }

    int group(int vertex) {
        return groupOf.applyAsInt(vertex);
    }

    String colour(int group) {
        if (group == NO_GROUP) {
            return GREY;
        }
        int number = colourOf.applyAsInt(group);
        if (number < FIRST_COLOURS.size()) {
            return FIRST_COLOURS.get(number);
        }
        // Hues a golden angle apart, at three lightnesses.
        double hue = number * 2.39996;
        int lightness = 110 + 35 * (number % 3);
        return String.format(
                Locale.ROOT,
                "#%02x%02x%02x",
                channel(lightness, hue),
                channel(lightness, hue + 2 * Math.PI / 3),
                channel(lightness, hue + 4 * Math.PI / 3));
    }

    private static int channel(int lightness, double angle) {
        return lightness + (int) (75 * Math.cos(angle));
    }
}
