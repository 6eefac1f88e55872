package io.shoal.streams.internal.topology;

import org.jspecify.annotations.Nullable;

/** What a stage passes on: its result, or a record for the dead-letter topic. */
public sealed interface Outcome<T> {
    record Done<T>(T value) implements Outcome<T> {}

    // The arrays only pass through on their way to a topic; nothing compares them.
    @SuppressWarnings("ArrayRecordComponent")
    record DeadLetter<T>(byte @Nullable [] key, byte @Nullable [] value) implements Outcome<T> {}
}
