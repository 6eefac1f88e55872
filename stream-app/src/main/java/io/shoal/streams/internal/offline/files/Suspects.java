package io.shoal.streams.internal.offline.files;

import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells by its values that a column is unlikely to hold an end of the edges. */
final class Suspects {
    /** In fewer rows, any column may be unique or constant by chance. */
    private static final int TELLING_ROWS = 5;

    private Suspects() {}

    /** What is wrong with a column as an end, to follow its name in a message; null if nothing. */
    static @Nullable String fault(List<String> values) {
        if (areDates(values)) {
            return "holds dates";
        }
        if (isConstant(values)) {
            return "is the same in every row";
        }
        return values.size() >= TELLING_ROWS && new HashSet<>(values).size() == values.size()
                ? "is different in every row"
                : null;
    }

    /** Whether a column could be an end in a suspect's place. Fractions are measures, never ids. */
    static boolean isCandidate(List<String> values) {
        return !values.isEmpty()
                && !areDates(values)
                && !isConstant(values)
                && values.stream().noneMatch(value -> value.matches("[+-]?\\d*[.,]\\d+([eE][+-]?\\d+)?"));
    }

    static boolean areDates(List<String> values) {
        return !values.isEmpty() && values.stream().allMatch(Times::isDate);
    }

    private static boolean isConstant(List<String> values) {
        return values.size() >= TELLING_ROWS && values.stream().allMatch(values.get(0)::equals);
    }
}
