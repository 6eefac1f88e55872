package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.text.Names;
import io.shoal.streams.internal.text.SafeText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Compares the names of columns and attributes whatever their case, spacing and punctuation. */
final class ColumnNames {
    private static final int MAX_LISTED = 8;

    private ColumnNames() {}

    /** The letters and digits, in lower case. */
    static String key(String name) {
        return String.join("", Names.words(name));
    }

    static List<String> keys(List<String> names) {
        List<String> keys = new ArrayList<>();
        for (String name : names) {
            keys.add(key(name));
        }
        return keys;
    }

    /** The first column whose name has the first of these words that any has; -1 if none has any. */
    static int withWord(List<String> names, List<String> wanted) {
        for (String word : wanted) {
            for (int index = 0; index < names.size(); index++) {
                if (Names.words(names.get(index)).contains(word)) {
                    return index;
                }
            }
        }
        return -1;
    }

    /** Whether some cell of the first row is a word that stands over a column of numbers or dates. */
    static boolean headsNumbers(List<String> first, List<List<String>> others) {
        for (int index = 0; index < first.size(); index++) {
            String cell = first.get(index);
            if (cell.isEmpty() || Sample.isNumber(cell) || Times.isDate(cell) || Weights.isPlaceholder(cell)) {
                continue;
            }
            List<String> below = Sample.column(others, index);
            if (Sample.allNumbers(below) || (!below.isEmpty() && Times.isDate(below.get(0)))) {
                return true;
            }
        }
        return false;
    }

    /** The first few names, for a message. */
    static String list(Collection<String> names) {
        List<String> shown = new ArrayList<>();
        for (String name : names) {
            if (shown.size() == MAX_LISTED) {
                return String.join(", ", shown) + " and " + (names.size() - MAX_LISTED) + " more";
            }
            shown.add(SafeText.quoted(name));
        }
        return String.join(", ", shown);
    }
}
