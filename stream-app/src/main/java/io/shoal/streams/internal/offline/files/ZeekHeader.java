package io.shoal.streams.internal.offline.files;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The head of a Zeek log: lines that begin with #, one of which names the tab-separated fields. */
final class ZeekHeader {
    private static final String FIELDS = "#fields\t";
    private static final int MAX_LINES = 10;

    private ZeekHeader() {}

    /** Null if the coming lines are no such head. */
    static @Nullable TableHead find(Lines lines) {
        Lines first = lines.ahead(1, FileLimits.MAX_LINE_BYTES);
        if (!first.next()
                || !(first.text().startsWith("#separator ") || first.text().startsWith(FIELDS))) {
            return null;
        }
        for (Lines head = lines.ahead(MAX_LINES, FileLimits.MAX_LINE_BYTES); head.next(); ) {
            List<String> names = names(head.text());
            if (!names.isEmpty()) {
                return new TableHead('\t', names, head.number(), 0, List.of(), List.of(), true);
            }
        }
        return null;
    }

    /** The names on a line; none unless it is the line that has them. */
    static List<String> names(String line) {
        return line.startsWith(FIELDS)
                ? List.of(line.substring(FIELDS.length()).strip().split("\t", -1))
                : List.of();
    }
}
