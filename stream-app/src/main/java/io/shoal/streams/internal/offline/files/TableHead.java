package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.text.SafeText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What stands above a table's data, and the shape of the table.
 *
 * @param names the header's cells; empty if there is no header
 * @param lastLine the last line of the title and header
 * @param titleLines how many lines were taken for a title
 * @param comments the first comment lines, without their marks
 * @param rows the first data rows; empty where a well-known header made it needless to wait for them
 * @param zeek whether it is a Zeek log
 */
record TableHead(
        char delimiter,
        List<String> names,
        long lastLine,
        int titleLines,
        List<String> comments,
        List<List<String>> rows,
        boolean zeek) {
    private static final int MAX_TITLE_LINES = 30;
    private static final int MAX_KEPT_COMMENTS = 100;

    /** How to tell a header from data. */
    interface HeaderRule {
        /** Whether these can only be the names of columns. */
        boolean isKnown(List<String> cells);

        /** Whether the first row is a header, judged by how it differs from the others. */
        boolean standsApart(List<String> first, List<List<String>> others);
    }

    static TableHead find(Input input, @Nullable Character delimiter, @Nullable Boolean header, HeaderRule rule) {
        TableHead zeek = Boolean.FALSE.equals(header) ? null : ZeekHeader.find(input.lines());
        return zeek == null ? new Finder(input.lines(), delimiter, header, rule).find() : zeek;
    }

    /** About so many of the first data rows. Ask before any is read. */
    List<List<String>> firstRows(Lines lines, int count) {
        if (!rows.isEmpty()) {
            return rows;
        }
        Lines ahead = lines.ahead((int) (lastLine - lines.number()) + count, FileLimits.MAX_LINE_BYTES);
        return Sample.of(ahead, delimiter).stream()
                .filter(line -> line.number() > lastLine)
                .map(Sample.Line::cells)
                .toList();
    }

    /** The number of columns that the header names, or that the widest of the first rows has. */
    int width() {
        int width = names.size();
        for (int row = 0; names.isEmpty() && row < rows.size(); row++) {
            width = Math.max(width, rows.get(row).size());
        }
        return width;
    }

    /** For example "CSV with a header". */
    String describe() {
        if (zeek) {
            return "a Zeek log";
        }
        String kind = switch (delimiter) {
            case ',' -> "CSV";
            case '\t' -> "TSV";
            case ';' -> "semicolon-separated text";
            case Row.SPACES -> "space-separated text";
            default -> "text separated by " + SafeText.quoted("" + delimiter);
        };
        String title =
                titleLines == 0 ? "" : " under a title of " + titleLines + (titleLines == 1 ? " line" : " lines");
        boolean mayBeHeader = names.isEmpty()
                && !rows.isEmpty()
                && !Sample.isNumber(rows.get(0).get(0));
        String doubt =
                mayBeHeader ? " (" + SafeText.quoted(rows.get(0).get(0)) + " starts the data; see --header)" : "";
        return kind + (names.isEmpty() ? " with no header" : " with a header") + title + doubt;
    }

    private static final class Finder {
        private final Lines lines;
        private final @Nullable Boolean header;
        private final HeaderRule rule;
        private final List<String> comments = new ArrayList<>();
        private @Nullable Character delimiter;

        Finder(Lines lines, @Nullable Character delimiter, @Nullable Boolean header, HeaderRule rule) {
            this.lines = lines;
            this.delimiter = delimiter;
            this.header = header;
            this.rule = rule;
        }

        TableHead find() {
            skipPreamble();
            TableHead known = null;
            if (!Boolean.FALSE.equals(header)) {
                // The usual file is settled by its first two lines, so a live pipe need not supply more.
                known = knownHeader(2);
                known = known == null || known.titleLines() > 0 ? knownHeader(MAX_TITLE_LINES) : known;
            }
            return known == null ? guess(delimiter == null ? Sample.delimiter(lines) : delimiter) : known;
        }

        /** Passes blank lines, plain comments and the line by which Excel names its delimiter. */
        private void skipPreamble() {
            for (Lines next = peek(1); next.next(); next = peek(1)) {
                String text = next.text().strip();
                if (next.startsWithCommentMark()) {
                    String comment = text.replaceFirst("^[#%/]+", "");
                    if (!comment.isEmpty()
                            && Character.isLetterOrDigit(comment.charAt(0))
                            && !isCommentedHeader(comment)) {
                        return;
                    }
                    if (comments.size() < MAX_KEPT_COMMENTS) {
                        comments.add(comment.strip());
                    }
                } else if (text.regionMatches(true, 0, "sep=", 0, 4)
                        && next.text().length() == 5) {
                    char named = next.text().charAt(4);
                    delimiter = delimiter == null && named < 128 && named != '"' ? Character.valueOf(named) : delimiter;
                } else if (!text.isEmpty() && !next.isCodeFence()) {
                    return;
                }
                lines.next();
            }
        }

        private boolean isCommentedHeader(String comment) {
            return rule.isKnown(words(comment));
        }

        private @Nullable TableHead knownHeader(int lineCount) {
            for (char candidate : delimiter == null ? Sample.DELIMITERS : List.of(delimiter)) {
                List<Sample.Line> rows = Sample.of(peek(lineCount), candidate);
                for (int index = 0;
                        index < rows.size()
                                && !startsWithNumbers(rows.get(index).cells());
                        index++) {
                    List<String> cells = rows.get(index).cells();
                    List<String> below =
                            index + 1 < rows.size() ? rows.get(index + 1).cells() : cells;
                    // R numbers its rows, in a column that it gives no name.
                    boolean numbered = below.size() == cells.size() + 1
                            && isNumberedByR(rows.get(index).number());
                    // A title is words between spaces too, and may well speak of a source and a target.
                    boolean fits = candidate != Row.SPACES || numbered || cells.size() <= below.size();
                    if (fits && rule.isKnown(cells) && !isAmongData(rows, index)) {
                        List<String> names = new ArrayList<>(numbered ? List.of("") : List.of());
                        names.addAll(cells);
                        return new TableHead(
                                candidate, names, rows.get(index).number(), index, comments, List.of(), false);
                    }
                }
            }
            return null;
        }

        /** In a graph of words, "from to" is an edge like those above and below it. */
        private static boolean isAmongData(List<Sample.Line> rows, int index) {
            List<String> cells = rows.get(index).cells();
            for (Sample.Line above : rows.subList(0, index)) {
                String first = above.cells().get(0);
                if (above.cells().size() == cells.size()
                        && !first.isEmpty()
                        && rows.subList(index, rows.size()).stream()
                                .anyMatch(line -> line.cells().contains(first))) {
                    return true;
                }
            }
            return false;
        }

        private boolean isNumberedByR(long headerLine) {
            Lines next = peek((int) (headerLine - lines.number()) + 1);
            String last = "";
            while (next.next()) {
                last = next.text();
            }
            return last.startsWith("\"1\"");
        }

        private TableHead guess(char chosen) {
            List<Sample.Line> sample = Sample.of(lines.sample(), chosen);
            int width = Sample.usualWidth(sample);
            int first = 0;
            while (first < Math.min(MAX_TITLE_LINES, sample.size() - 1) && isTitle(sample, first, width)) {
                first++;
            }
            List<List<String>> rows = new ArrayList<>();
            for (Sample.Line line : sample.subList(first, sample.size())) {
                rows.add(line.cells());
            }
            long lastLine = first == 0 ? 0 : sample.get(first - 1).number();
            if (rows.isEmpty()) {
                return new TableHead(chosen, List.of(), lastLine, first, comments, rows, false);
            }
            List<List<String>> others = rows.subList(1, rows.size());
            List<String> commented = commentedHeader(width);
            if (header == null ? commented.isEmpty() && rule.standsApart(rows.get(0), others) : header) {
                return new TableHead(chosen, rows.get(0), sample.get(first).number(), first, comments, others, false);
            }
            return new TableHead(chosen, commented, lastLine, first, comments, rows, false);
        }

        /** SNAP and NumPy write the header as a comment. */
        private List<String> commentedHeader(int width) {
            for (int index = comments.size() - 1; index >= 0 && header == null; index--) {
                List<String> words = words(comments.get(index));
                // In "source to target" the middle word is prose, not a column.
                boolean prose = words.contains("to") && !words.contains("from");
                if (words.size() == width && !prose && rule.isKnown(words)) {
                    return words;
                }
            }
            return List.of();
        }

        private static boolean isTitle(List<Sample.Line> sample, int index, int width) {
            List<String> cells = sample.get(index).cells();
            if (width < 2 || cells.size() < 2) {
                return width >= 2;
            }
            if (startsWithNumbers(cells)) {
                // The size line of a Matrix Market file that has lost its banner.
                return index == 0
                        && cells.size() == 3
                        && width == 2
                        && cells.get(0).equals(cells.get(1));
            }
            int numeric = 0;
            for (Sample.Line line : sample) {
                numeric += startsWithNumbers(line.cells()) ? 1 : 0;
            }
            List<String> below = sample.get(index + 1).cells();
            return 2 * numeric > sample.size() && (cells.size() != width || !startsWithNumbers(below));
        }

        private static boolean startsWithNumbers(List<String> cells) {
            return cells.size() >= 2 && Sample.allNumbers(cells.subList(0, 2));
        }

        private static List<String> words(String comment) {
            return List.of(comment.strip().split("[\\s,;|]+"));
        }

        private Lines peek(int lineCount) {
            return lines.ahead(lineCount, FileLimits.MAX_LINE_BYTES + 2);
        }
    }
}
