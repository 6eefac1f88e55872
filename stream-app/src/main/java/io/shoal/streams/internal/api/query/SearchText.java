package io.shoal.streams.internal.api.query;

import java.text.Normalizer;
import java.util.Locale;

/** What somebody searches for, held against ids and labels without regard to case, accents, spaces and punctuation. */
final class SearchText {
    /** How well a text matches, the best first. */
    enum Match {
        WHOLE,
        /** It holds what was typed, punctuation and all. So {@code 10.1.1} finds 10.1.1.7 before 101.1.0.7. */
        PART_AS_TYPED,
        PART,
        NONE
    }

    private static final int FIRST_ACCENT = 0x300;
    private static final int LAST_ACCENT = 0x36F;
    private static final int ASCII = 128;

    private final String typed;
    private final String folded;
    private final StringBuilder scratch = new StringBuilder();

    SearchText(String text) {
        typed = text.toLowerCase(Locale.ROOT);
        fold(text);
        folded = scratch.toString();
    }

    Match match(String text) {
        if (folded.isEmpty()) {
            return text.toLowerCase(Locale.ROOT).contains(typed) ? Match.PART_AS_TYPED : Match.NONE;
        }
        fold(text);
        if (scratch.indexOf(folded) < 0) {
            return Match.NONE;
        }
        if (scratch.length() == folded.length()) {
            return Match.WHOLE;
        }
        return text.toLowerCase(Locale.ROOT).contains(typed) ? Match.PART_AS_TYPED : Match.PART;
    }

    private void fold(String text) {
        // Through upper case, so that ß is ss and both Greek sigmas are one.
        String plain = isAscii(text)
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFKD).toUpperCase(Locale.ROOT);
        scratch.setLength(0);
        for (int index = 0; index < plain.length(); ) {
            int character = plain.codePointAt(index);
            index += Character.charCount(character);
            if (counts(character)) {
                scratch.appendCodePoint(Character.toLowerCase(character));
            }
        }
    }

    /** Beyond ASCII, symbols such as emoji count, and so do the marks that many scripts write vowels with. */
    private static boolean counts(int character) {
        if (character < ASCII || Character.isLetterOrDigit(character)) {
            return Character.isLetterOrDigit(character);
        }
        int type = Character.getType(character);
        return type == Character.OTHER_SYMBOL
                || type == Character.COMBINING_SPACING_MARK
                || (type == Character.NON_SPACING_MARK && (character < FIRST_ACCENT || character > LAST_ACCENT));
    }

    private static boolean isAscii(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (text.charAt(index) >= ASCII) {
                return false;
            }
        }
        return true;
    }
}
