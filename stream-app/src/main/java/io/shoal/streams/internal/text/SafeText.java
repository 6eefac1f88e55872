package io.shoal.streams.internal.text;

/** Makes users' text safe to show: it cannot start a line, move the cursor or reverse the text around it. */
public final class SafeText {
    private static final int QUOTED_LENGTH = 60;

    private SafeText() {}

    /** The text with control characters written as escapes. Safe text comes back unchanged. */
    public static String of(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int index = 0; index < text.length(); index++) {
            char next = text.charAt(index);
            switch (next) {
                case '\n' -> safe.append("\\n");
                case '\r' -> safe.append("\\r");
                case '\t' -> safe.append("\\t");
                default -> safe.append(isUnsafe(next) ? String.format("\\u%04x", (int) next) : next);
            }
        }
        return safe.toString();
    }

    /** The text made safe, cut to 60 characters and put in single quotes, for use inside a message. */
    public static String quoted(String text) {
        boolean fits = text.codePointCount(0, text.length()) <= QUOTED_LENGTH;
        return "'" + of(fits ? text : text.substring(0, text.offsetByCodePoints(0, QUOTED_LENGTH)) + "...") + "'";
    }

    /** The text as one word of a POSIX shell, quoted if it has to be. */
    public static String forShell(String text) {
        return text.matches("[\\w.,=@:-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    private static boolean isUnsafe(char character) {
        // Line and paragraph separators, then the embeddings, overrides and isolates of writing direction.
        return Character.isISOControl(character)
                || (character >= 0x2028 && character <= 0x202e)
                || (character >= 0x2066 && character <= 0x2069);
    }
}
