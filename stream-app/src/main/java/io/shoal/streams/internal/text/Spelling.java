package io.shoal.streams.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a mistyped one was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** The known name that is fewest edits away, if any is near enough to be a likely typo. */
    private static Optional<String> nearest(String typed, Collection<String> known) {
        return nearest(typed, known, Math.min(3, Math.max(1, typed.length() / 4)));
    }

    /** The known name that is fewest edits away, if any is within {@code maxDistance} edits. */
    public static Optional<String> nearest(String typed, Collection<String> known, int maxDistance) {
        return known.stream()
                .filter(name -> Math.abs(name.length() - typed.length()) <= maxDistance
                        && editDistance(typed, name) <= maxDistance)
                .min(Comparator.<String>comparingInt(name -> editDistance(typed, name))
                        .thenComparing(name -> name));
    }

    /** The end of a message: "; did you mean NAME?", or nothing. A name that was only cut short is found too. */
    public static String hint(String typed, Collection<String> known) {
        return nearest(typed, known)
                .or(() -> known.stream()
                        .filter(name -> typed.length() > 3 && name.startsWith(typed))
                        .sorted()
                        .findFirst())
                .map(name -> "; did you mean " + name + "?")
                .orElse("");
    }

    /** Edit distance, ignoring case, in which swapping two neighbours is one edit. */
    private static int editDistance(String typed, String name) {
        String from = typed.toLowerCase(Locale.ROOT);
        String to = name.toLowerCase(Locale.ROOT);
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int row = 0; row <= from.length(); row++) {
            for (int column = 0; column <= to.length(); column++) {
                if (row == 0 || column == 0) {
                    cost[row][column] = row + column;
                    continue;
                }
                int replace = cost[row - 1][column - 1] + (from.charAt(row - 1) == to.charAt(column - 1) ? 0 : 1);
                int best = Math.min(replace, 1 + Math.min(cost[row - 1][column], cost[row][column - 1]));
                boolean swapped = row > 1
                        && column > 1
                        && from.charAt(row - 1) == to.charAt(column - 2)
                        && from.charAt(row - 2) == to.charAt(column - 1);
                cost[row][column] = swapped ? Math.min(best, cost[row - 2][column - 2] + 1) : best;
            }
        }
        return cost[from.length()][to.length()];
    }
}
