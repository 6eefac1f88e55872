package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.offline.files.ReadOptions.DateStyle;
import io.shoal.streams.internal.text.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads one file's times: those that an event may have, and dates as people and spreadsheets write them. */
final class Times {
    private static final long DAY_MILLIS = 86_400_000;
    /** Spreadsheets count days from the end of 1899. */
    private static final int SPREADSHEET_DAYS_AT_EPOCH = 25_569;

    private enum Numbers {
        EPOCH,
        COMPACT_DATES,
        SPREADSHEET_DAYS
    }

    private final boolean namedDate;
    private final Supplier<List<String>> upcoming;
    private final Consumer<String> notes;
    private @Nullable DateStyle order;
    private @Nullable Numbers numbers;

    /**
     * Starts on a column.
     *
     * @param name what the file calls it
     * @param upcoming the next times, which are asked for only to settle a doubt
     */
    Times(@Nullable DateStyle style, String name, Supplier<List<String>> upcoming, Consumer<String> notes) {
        order = style == DateStyle.DMY || style == DateStyle.MDY ? style : null;
        numbers = style == DateStyle.DAYS ? Numbers.SPREADSHEET_DAYS : style == DateStyle.EPOCH ? Numbers.EPOCH : null;
        this.namedDate = ColumnNames.key(name).contains("date");
        this.upcoming = upcoming;
        this.notes = notes;
    }

    /** Whether the text is a date in some spelling other than a plain number. */
    static boolean isDate(String text) {
        if (text.length() < 6 || EventFields.isDecimal(text)) {
            return false;
        }
        return WrittenDate.millis(text, DateStyle.DMY) != null || WrittenDate.millis(text, DateStyle.MDY) != null;
    }

    /** Whether the text is a date such as 20260105, perhaps with six more digits for the time of day. */
    static boolean isCompactDate(String text) {
        return (text.length() == 8 || text.length() == 14)
                && text.matches("(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(([01]\\d|2[0-3])([0-5]\\d){2})?");
    }

    /** Whether a plain number is now known to be an epoch time. */
    boolean numbersAreEpochs() {
        return numbers == Numbers.EPOCH;
    }

    /** Epoch milliseconds, or throws {@link BadEventException}. */
    long parse(String cell) {
        String text = cell.strip();
        if (EventFields.isDecimal(text)) {
            return number(text);
        }
        try {
            return EventFields.time(text);
        } catch (BadEventException notIso) {
            return Sample.isNumber(text) && EventFields.isDecimal(text.replace(',', '.'))
                    ? number(text.replace(',', '.'))
                    : written(text);
        }
    }

    private long number(String text) {
        numbers = numbers == null ? kindOfNumbers(text) : numbers;
        return switch (numbers) {
            case EPOCH -> EventFields.time(text);
            case COMPACT_DATES -> {
                if (!isCompactDate(text)) {
                    throw new BadEventException(
                            "timestamp must be a date such as 20260105, like those above it, but is "
                                    + SafeText.quoted(text));
                }
                yield EventFields.time(text.substring(0, 8) + "T" + (text.length() > 8 ? text.substring(8) : "00"));
            }
            case SPREADSHEET_DAYS -> {
                double days = Double.parseDouble(text);
                if (!(days >= 0 && days < 1e6)) {
                    throw new BadEventException(
                            "timestamp must be a count of days, like those above it, but is " + SafeText.quoted(text));
                }
                yield Math.round((days - SPREADSHEET_DAYS_AT_EPOCH) * DAY_MILLIS);
            }
        };
    }

    private Numbers kindOfNumbers(String first) {
        if (allAre(first, Times::isCompactDate)) {
            notes.accept(
                    "times such as " + first + " are read as year, month and day; --dates epoch says they are not");
            return Numbers.COMPACT_DATES;
        }
        // Seconds since the start of a study can be just as large, but are whole.
        if ((namedDate || first.indexOf('.') > 0) && allAre(first, value -> value.matches("[2-5]\\d{4}([.,]\\d+)?"))) {
            if (!namedDate) {
                throw new BadEventException(
                        "the time " + SafeText.quoted(first) + " may be a spreadsheet's count of days"
                                + " or a count of seconds; say which with --dates days or --dates epoch");
            }
            notes.accept(
                    "dates such as " + first + " are read as a spreadsheet's days; --dates epoch says they are not");
            return Numbers.SPREADSHEET_DAYS;
        }
        return Numbers.EPOCH;
    }

    private boolean allAre(String text, Predicate<String> kind) {
        return kind.test(text) && upcoming.get().stream().allMatch(value -> value.isEmpty() || kind.test(value));
    }

    private long written(String text) {
        if (order == null && isDate(text) && WrittenDate.needsOrder(text)) {
            order = settle(text);
        }
        Long millis = WrittenDate.millis(text, order == null ? DateStyle.DMY : order);
        if (millis != null) {
            return millis;
        }
        throw new BadEventException(
                isDate(text)
                        ? "the file's dates have the " + (order == DateStyle.DMY ? "day" : "month") + " first, which "
                                + SafeText.quoted(text) + " does not fit; --dates sets the order"
                        : "timestamp must be a date, such as 2026-01-05T10:00:00Z, with its zone as UTC or an offset, or an"
                                + " epoch number, but is " + SafeText.quoted(text));
    }

    private DateStyle settle(String text) {
        List<String> dates = new ArrayList<>(List.of(text));
        dates.addAll(upcoming.get());
        for (String date : dates) {
            boolean dayFirst = WrittenDate.millis(date, DateStyle.DMY) != null;
            if (dayFirst != (WrittenDate.millis(date, DateStyle.MDY) != null)) {
                notes.accept("dates have the " + (dayFirst ? "day" : "month") + " first, as " + SafeText.quoted(date)
                        + " shows");
                return dayFirst ? DateStyle.DMY : DateStyle.MDY;
            }
        }
        throw new BadEventException("cannot tell whether " + SafeText.quoted(text)
                + " has the day or the month first; say which with --dates dmy or --dates mdy");
    }
}
