package io.shoal.streams.internal.offline.files;

import java.util.Locale;
import java.util.regex.Pattern;

/** The kinds of graph file. CSV, TSV and edge lists are all tables, and differ only in their delimiter. */
public enum Format {
    CSV,
    TSV,
    EDGELIST,
    JSONL,
    JSON,
    GML,
    GRAPHML,
    GEXF,
    PAJEK,
    MTX;

    private static final int SNIFFED_BYTES = 1 << 16;
    /** How a file begins, a pattern for what follows, and what it then is. */
    private static final String[][] FOREIGN_STARTS = {
        {"digraph", "\\b[^,;]*(\\{|$)", "Graphviz's DOT"},
        {"graph", "\\b[^,;\\[]*\\{(?![}'])", "Graphviz's DOT"},
        {"strict ", "(di)?graph\\b", "Graphviz's DOT"},
        {"dl", "(\\s*$|[\\s,]+n[rcm]?\\s*=)", "UCINET's DL"},
        {"nodedef>", "", "GUESS's GDF"},
        {"leda.graph", "", "LEDA's format"},
        {"p ", "(edge|sp|col) \\d+ \\d+", "the DIMACS format"},
    };

    /** Tells the format from the first lines. A file's name is a poor witness, and standard input has none. */
    static Format of(Lines lines) {
        Lines head = lines.ahead(1, SNIFFED_BYTES);
        for (int count = 1; ; count *= 2) {
            while (head.next()) {
                String line = head.text().strip();
                if (line.startsWith("%") && begins(line, "%%?matrixmarket")) {
                    return MTX;
                }
                if (!line.isEmpty() && !head.startsWithCommentMark() && !head.isCodeFence()) {
                    refuseForeign(line, head);
                    return isPajekAfterProse(lines) ? PAJEK : startingWith(line);
                }
            }
            if (head.number() < count) {
                return CSV;
            }
            head = lines.ahead(count * 2, SNIFFED_BYTES);
        }
    }

    /** Each of these would pass for a table of nonsense. */
    private static void refuseForeign(String line, Lines head) {
        if (line.contains("\0\0\0\0")) {
            throw head.failure("this is not text; if it is an archive, unpack it");
        }
        for (String[] foreign : FOREIGN_STARTS) {
            if (line.regionMatches(true, 0, foreign[0], 0, foreign[0].length())
                    && begins(line, foreign[0] + foreign[1])) {
                throw head.failure(
                        "this is " + foreign[2] + ", which Shoal does not read; export it as GraphML or CSV");
            }
        }
    }

    /** Pajek passes over any text above its first section. Only the name makes it worth waiting for more lines. */
    private static boolean isPajekAfterProse(Lines lines) {
        String name = lines.name().toLowerCase(Locale.ROOT);
        if (name.contains(".net") || name.contains(".paj")) {
            for (Lines head = lines.sample(); head.next(); ) {
                if (head.text().strip().regionMatches(true, 0, "*vertices", 0, "*vertices".length())) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Format startingWith(String line) {
        char first = line.charAt(0);
        if (first == '<' && begins(line, "<(\\?xml|!|(\\w+:)?(graphml|gexf|html)(\\s|>|$))")) {
            // The root element will tell GraphML from GEXF.
            return GRAPHML;
        }
        if (first == '{' && begins(line, "\\{\\s*([\"'}]|$|\\w+\\s*:)")) {
            return !line.endsWith("}") || begins(line, ".*?\"(nodes|links|edges)\"\\s*:\\s*\\[") ? JSON : JSONL;
        }
        if (first == '[' && begins(line, "\\[\\s*([\\[\\]{]|$)")) {
            return JSON;
        }
        if (first == '*' && begins(line, "\\*(vertices|network|arcs|edges|partition|vector|description)\\b")) {
            return PAJEK;
        }
        boolean gml = "gGcCvV".indexOf(first) >= 0
                && begins(line, "graph\\s*(\\[|$)|(creator|comment)\\s+\"|version\\s+(\"|[\\d.]+(\\s+graph\\b|$))");
        return gml ? GML : CSV;
    }

    private static boolean begins(String line, String pattern) {
        return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(line).lookingAt();
    }
}
