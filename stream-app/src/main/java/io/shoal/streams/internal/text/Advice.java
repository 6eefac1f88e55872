package io.shoal.streams.internal.text;

/** What the commands and the processor suggest in the same words. */
public final class Advice {
    private Advice() {}

    /** Names the flag, for a place such as "this graph". */
    public static String hiddenGroups(String where) {
        return "at resolution 1, communities of " + where + " join smaller groups; --resolution auto tells them apart";
    }
}
