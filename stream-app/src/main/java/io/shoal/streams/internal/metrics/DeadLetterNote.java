package io.shoal.streams.internal.metrics;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a record was dead-lettered and, where that is known, its place in the input.
 *
 * @param time when it was dead-lettered, in epoch milliseconds
 */
public record DeadLetterNote(
        long time,
        String reason,
        @Nullable String topic,
        @Nullable Integer partition,
        @Nullable Long offset) {
    public static final int MAX_KEPT = 20;

    private static final int MAX_REASON_LENGTH = 1000;
    private static final int MAX_TOPIC_LENGTH = 249;
    private static final Comparator<DeadLetterNote> NEWEST_FIRST = Comparator.comparingLong(DeadLetterNote::time)
            .thenComparing(DeadLetterNote::offset, Comparator.nullsFirst(Comparator.naturalOrder()))
            .reversed();

    /** {@code place} is a topic, a partition and an offset. Anything else is dropped: others may write dead letters. */
    public static DeadLetterNote of(long time, String reason, List<String> place) {
        String cut = reason.length() <= MAX_REASON_LENGTH ? reason : reason.substring(0, MAX_REASON_LENGTH) + "...";
        boolean placed = place.size() == 3
                && place.get(0).length() <= MAX_TOPIC_LENGTH
                && isNumber(place.get(1), 9)
                && isNumber(place.get(2), 18);
        return placed
                ? new DeadLetterNote(time, cut, place.get(0), Integer.valueOf(place.get(1)), Long.valueOf(place.get(2)))
                : new DeadLetterNote(time, cut, null, null, null);
    }

    /** As many as are kept, newest first. */
    public static List<DeadLetterNote> latest(Collection<DeadLetterNote> notes) {
        return notes.stream().sorted(NEWEST_FIRST).limit(MAX_KEPT).toList();
    }

    private static boolean isNumber(String text, int maxDigits) {
        return !text.isEmpty()
                && text.length() <= maxDigits
                && text.chars().allMatch(digit -> digit >= '0' && digit <= '9');
    }
}
