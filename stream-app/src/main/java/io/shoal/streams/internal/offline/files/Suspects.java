package io.shoal.streams.internal.offline.files;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells by its values that a column is unlikely to hold an end of the edges. */
final class Suspects {
    /** In fewer rows, any column may be unique or constant by chance. */
    private static final int TELLING_ROWS = 5;

    /** Seconds or milliseconds, from 2001 to 2033. */
    private static final Pattern EPOCH_TIME = Pattern.compile("1\\d{9}(\\d{3}|[.,]\\d+)?");

    private Suspects() {}

    /** What is wrong with a column as an end, to follow its name in a message; null if nothing. */
    static @Nullable String fault(List<String> values, List<String> otherEnd) {
        // Ids can look like such numbers, but then those of the other end do too.
        if (areDates(values) || (areNumericDates(values) && otherEnd.stream().noneMatch(Suspects::isNumericDate))) {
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

    /** Dates such as 20260105, or epoch times in the order of a log, either way round. */
    private static boolean areNumericDates(List<String> values) {
        return !values.isEmpty()
                && values.stream().allMatch(Suspects::isNumericDate)
                && (values.stream().allMatch(Times::isCompactDate)
                        || values.equals(values.stream().sorted().toList())
                        || values.equals(values.stream()
                                .sorted(Comparator.reverseOrder())
                                .toList()));
    }

    private static boolean isNumericDate(String value) {
        return Times.isCompactDate(value) || EPOCH_TIME.matcher(value).matches();
    }

    private static boolean isConstant(List<String> values) {
        return values.size() >= TELLING_ROWS && values.stream().allMatch(values.get(0)::equals);
    }
}
