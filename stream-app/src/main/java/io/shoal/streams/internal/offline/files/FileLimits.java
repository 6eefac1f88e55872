package io.shoal.streams.internal.offline.files;

/** What bounds the memory and the stack that one piece of a file can take. */
final class FileLimits {
    /** Of a line, a row, or a word or string where lines mean nothing. */
    static final int MAX_LINE_BYTES = 1 << 20;

    /** Of the columns in a row, and of the attributes of a vertex or an edge. */
    static final int MAX_CELLS = 16_384;

    static final int MAX_DEPTH = 100;
    static final String TOO_DEEP = "the nesting is deeper than the limit of 100 levels";
    static final String TOO_MANY_ATTRIBUTES = "a vertex or an edge has more than the limit of 16,384 attributes";

    private FileLimits() {}
}
