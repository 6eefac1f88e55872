package io.shoal.streams.internal.records;

/** A sign that the input is being read in a way that its owner did not mean. */
public enum Misread {
    /** A field was named, and no record has it. */
    MISSING_FIELD,
    /** No record passes the conditions. */
    NO_MATCH,
    /** Debezium's changes are read as if each were an event of its own. */
    UNWRAPPED_CHANGES,
    /** An event was outside the window when it arrived. */
    LATE,
    /** One event moved a graph's time on by a whole window. */
    TIME_JUMP,
    /** With a window, a time lies in 1970. */
    TIME_IN_1970,
    LIST_ID,
    NULL_ID,
    /** The two sides are named like different things, and share their numbers. */
    SHARED_NUMBERS
}
