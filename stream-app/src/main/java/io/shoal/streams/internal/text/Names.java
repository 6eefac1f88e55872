package io.shoal.streams.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Takes the names of fields and columns apart. */
public final class Names {
    private Names() {}

    /** FromNodeId, from_node_id and "From node ID" all have the same three words. */
    public static List<String> words(String name) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= name.length(); at++) {
            boolean gap = at == name.length() || !Character.isLetterOrDigit(name.charAt(at));
            if (gap || (at > start && beginsWord(name.charAt(at - 1), name.charAt(at)))) {
                if (at > start) {
                    words.add(name.substring(start, at).toLowerCase(Locale.ROOT));
                }
                start = gap ? at + 1 : at;
            }
        }
        return words;
    }

    private static boolean beginsWord(char previous, char next) {
        return Character.isDigit(previous) != Character.isDigit(next)
                || (Character.isLowerCase(previous) && Character.isUpperCase(next));
    }
}
