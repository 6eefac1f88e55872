package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.text.SafeText;

/** Reads the dictionary that NetworkX writes after each edge, such as <code>{'weight': 4, 'colour': 'red'}</code>. */
final class PythonDictionary {
    private PythonDictionary() {}

    /** Hands over the outermost entries. An empty text has none. */
    static void read(String text, EdgeAttributes attributes) {
        if (!text.isEmpty() && !(text.startsWith("{") && text.endsWith("}"))) {
            throw malformed(text);
        }
        int depth = 0;
        int entry = 1;
        int colon = -1;
        char quote = 0;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (quote != 0) {
                at += next == '\\' ? 1 : 0;
                quote = next == quote ? 0 : quote;
            } else if (next == '\'' || next == '"') {
                quote = next;
            } else if (next == ':' && depth == 1 && colon < 0) {
                colon = at;
            } else if (depth == 1 && (next == ',' || next == '}')) {
                if (colon >= 0) {
                    attributes.put(bare(text.substring(entry, colon)), bare(text.substring(colon + 1, at)));
                } else if (!text.substring(entry, at).isBlank()) {
                    throw malformed(text);
                }
                entry = at + 1;
                colon = -1;
            }
            if (quote == 0) {
                depth += "{[(".indexOf(next) >= 0 ? 1 : "}])".indexOf(next) >= 0 ? -1 : 0;
            }
        }
        if (depth != 0 || quote != 0) {
            throw malformed(text);
        }
    }

    /** A value without its quotes, and without the type that NumPy and pandas wrap it in, as in np.float64(2.5). */
    private static String bare(String written) {
        String value = written.strip();
        if ((value.startsWith("np.") || value.startsWith("Timestamp(")) && value.endsWith(")")) {
            value = value.substring(value.indexOf('(') + 1, value.length() - 1);
        }
        boolean quoted = value.length() >= 2 && (value.charAt(0) == '\'' || value.charAt(0) == '"');
        return quoted ? value.substring(1, value.length() - 1) : value.equals("None") ? "" : value;
    }

    private static BadEventException malformed(String text) {
        return new BadEventException("expected a dictionary such as {'weight': 2}, but found " + SafeText.quoted(text));
    }
}
