package io.shoal.streams.internal.offline.files;

import io.shoal.streams.ShoalException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The first rows of a table as text, and what can be told from them about its shape. */
final class Sample {
    /** In order of preference: a file with semicolons may well have commas in its numbers. */
    static final List<Character> DELIMITERS = List.of('\t', ';', ',', '|', Row.SPACES);

    record Line(long number, List<String> cells) {}

    private Sample() {}

    /** The rows, up to the first that is malformed. Lines with a comment mark count only if there are no others. */
    static List<Line> of(Lines lines, char delimiter) {
        List<Line> rows = new ArrayList<>();
        List<Line> marked = new ArrayList<>();
        Row row = new Row(lines, delimiter);
        try {
            while (lines.next()) {
                if (lines.isCodeFence()) {
                    continue;
                }
                boolean mark = lines.startsWithCommentMark();
                if (mark && (!rows.isEmpty() || lines.text().contains("\""))) {
                    continue;
                }
                row.split();
                if (row.filled() > 0) {
                    (mark ? marked : rows).add(new Line(lines.number(), row.texts()));
                }
            }
        } catch (ShoalException e) {
            // Either this is the wrong delimiter, or the fault is reported when reading comes to it.
            return rows;
        }
        return rows.isEmpty() ? marked : rows;
    }

    /** The delimiter that splits the most of the coming lines. */
    static char delimiter(Lines lines) {
        char best = ',';
        int maxSplit = 0;
        for (char delimiter : DELIMITERS) {
            int split = 0;
            for (Line line : of(lines.sample(), delimiter)) {
                split += line.cells().size() >= 2 && (delimiter == Row.SPACES || !hidesColumns(line.cells())) ? 1 : 0;
            }
            // Spaces split a title as well, so they must do clearly better than a real delimiter.
            if (split > (delimiter == Row.SPACES ? 2 * maxSplit : maxSplit)) {
                best = delimiter;
                maxSplit = split;
            }
        }
        return best;
    }

    /** The commonest number of cells; of two that are equally common, the greater. */
    static int usualWidth(List<Line> rows) {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = 0;
        int most = 0;
        for (Line line : rows) {
            int width = line.cells().size();
            int count = counts.merge(width, 1, Integer::sum);
            if (count > most || (count == most && width > usual)) {
                usual = width;
                most = count;
            }
        }
        return usual;
    }

    /** The cells of a column that hold something. */
    static List<String> column(List<List<String>> rows, int index) {
        List<String> values = new ArrayList<>();
        for (List<String> row : rows) {
            if (index < row.size() && !row.get(index).isEmpty()) {
                values.add(row.get(index));
            }
        }
        return values;
    }

    /** Whether the text is a number in any spelling, as 12, -0.5, 1e3 and 1.250,75 are. */
    static boolean isNumber(String text) {
        boolean digit = false;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            boolean afterExponent = at > 0 && Character.toLowerCase(text.charAt(at - 1)) == 'e';
            if (Character.isDigit(next)) {
                digit = true;
            } else if (!(".,\u00a0\u202f".indexOf(next) >= 0
                    || ((next == '-' || next == '+') && (at == 0 || afterExponent))
                    || ((next == 'e' || next == 'E') && digit && at + 1 < text.length()))) {
                return false;
            }
        }
        return digit;
    }

    static boolean allNumbers(List<String> values) {
        for (String value : values) {
            if (!isNumber(value)) {
                return false;
            }
        }
        return !values.isEmpty();
    }

    /**
     * Whether the first cell is itself a row with spaces between its columns, as in "1 2 0,5" or "a b {'x': 1, ...".
     */
    private static boolean hidesColumns(List<String> cells) {
        String first = cells.get(0);
        if (first.indexOf(' ') < 0 && first.indexOf('\t') < 0) {
            return false;
        }
        return first.matches("\\d+\\s+\\d+(\\s.*)?|\\S+\\s+\\S+\\s+\\{.*")
                || (first.matches("\\S+\\s+\\S+\\s+\\d+") && cells.get(1).matches("\\d+(\\s+\\d+)?"));
    }
}
