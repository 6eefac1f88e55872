package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.offline.files.ReadOptions.DateStyle;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Dates such as 2026/1/5, 05.01.2026 10:00, 1/5/26 3:00 PM and Mon, 05 Jan 2026 10:00:00 GMT. The time of day is cut
 * out first, wherever it stands; what is left must be a year, a month and a day.
 */
final class WrittenDate {
    private static final int MAX_LENGTH = 64;
    /** As in POSIX, a two-digit year from this one on is in the 1900s. */
    private static final int PIVOT_YEAR = 69;

    private static final Pattern CLOCK = Pattern.compile(
            "(?:T|(?<=\\d{4}):|\\bAT |(?<![\\d:]))(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?"
                    + "\\h*(?:(?<half>[AP])\\.?M\\.?)?\\h*(?:UTC|GMT|Z)?(?<offset>[+-]\\d\\d?(?::?\\d\\d)?)?(?: UTC)?");
    private static final Pattern GAPS = Pattern.compile("(?<=\\d)(?:ST|ND|RD|TH)\\b\\W*|[\\h,./年月日-]+");
    private static final Pattern DAY_AND_MONTH = Pattern.compile("\\d\\d?[/-]\\d\\d?[/-]\\d");

    private WrittenDate() {}

    /** Whether the date starts with two numbers of which either could be the day. With dots, the day is first. */
    static boolean needsOrder(String text) {
        return DAY_AND_MONTH.matcher(text).lookingAt();
    }

    /** Epoch milliseconds, in UTC if no offset is given; null if the text is no date in this order. */
    static @Nullable Long millis(String text, DateStyle order) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        String upper = text.toUpperCase(Locale.ROOT);
        Matcher clock = CLOCK.matcher(upper);
        boolean timed = clock.find();
        try {
            LocalDate date =
                    date(timed ? upper.substring(0, clock.start()) + " " + upper.substring(clock.end()) : upper, order);
            if (date == null) {
                return null;
            }
            String offset = timed ? clock.group("offset") : null;
            return date.atTime(timed ? time(clock) : LocalTime.MIDNIGHT)
                    .toInstant(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset))
                    .toEpochMilli();
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static LocalTime time(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        if (clock.group("half") != null && hour <= 12) {
            hour = hour % 12 + (clock.group("half").equals("P") ? 12 : 0);
        }
        String second = clock.group("second");
        String fraction = clock.group("fraction");
        return LocalTime.of(
                hour,
                Integer.parseInt(clock.group("minute")),
                second == null ? 0 : Integer.parseInt(second),
                fraction == null ? 0 : Integer.parseInt((fraction + "00").substring(0, 3)) * 1_000_000);
    }

    private static @Nullable LocalDate date(String text, DateStyle order) {
        List<String> numbers = new ArrayList<>();
        int month = 0;
        for (String word : GAPS.split(text.strip(), -1)) {
            if (!word.isEmpty() && word.length() <= 4 && word.chars().allMatch(next -> next >= '0' && next <= '9')) {
                numbers.add(word);
            } else if (month == 0 && named(word, Month.values()) > 0) {
                month = named(word, Month.values());
            } else if (!word.isEmpty() && named(word, DayOfWeek.values()) == 0) {
                return null;
            }
        }
        if (numbers.size() != (month == 0 ? 3 : 2)) {
            return null;
        }
        boolean yearFirst = numbers.get(0).length() == 4;
        String year = numbers.remove(yearFirst ? 0 : numbers.size() - 1);
        if (year.length() != 2 && year.length() != 4) {
            return null;
        }
        if (month == 0) {
            month = Integer.parseInt(numbers.remove(yearFirst || order == DateStyle.MDY ? 0 : 1));
        }
        int number = Integer.parseInt(year);
        int century = year.length() == 4 ? 0 : number >= PIVOT_YEAR ? 1900 : 2000;
        return LocalDate.of(century + number, month, Integer.parseInt(numbers.get(0)));
    }

    /** The place, from 1, of the English name that the word abbreviates; 0 if there is none. */
    private static int named(String word, Enum<?>[] names) {
        for (int index = 0; word.length() >= 3 && index < names.length; index++) {
            if (names[index].name().startsWith(word)) {
                return index + 1;
            }
        }
        return 0;
    }
}
