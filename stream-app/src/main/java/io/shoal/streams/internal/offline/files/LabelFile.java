package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.text.SafeText;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a partition or true labels: a table with a vertex and its label in each row. */
public final class LabelFile {
    private static final List<String> VERTICES =
            List.of("vertex", "vertexid", "node", "nodeid", "id", "name", "user", "userid");
    /** Gephi's "Label" is a vertex's name, so it comes after the words that can only mean a group. */
    private static final List<String> LABELS = List.of(
            "community",
            "communityid",
            "cluster",
            "clusterid",
            "modularityclass",
            "partition",
            "module",
            "membership",
            "group",
            "class",
            "truth",
            "category",
            "department",
            "club",
            "target",
            "value",
            "label");

    private LabelFile() {}

    /**
     * Each vertex with its labels, both in the file's order. A vertex has several if it is in several rows.
     *
     * @param path a path, or {@code -} for standard input
     * @param fallback the encoding if it is not UTF-8, which is what Shoal itself writes; null to guess
     */
    public static Map<String, List<String>> read(String path, @Nullable Charset fallback, Consumer<String> notes) {
        try (Inputs inputs = Inputs.open(List.of(path), new Utf8Input.Choice(fallback, false), notes)) {
            return read(inputs);
        }
    }

    static Map<String, List<String>> read(Inputs inputs) {
        Map<String, List<String>> labels = new LinkedHashMap<>();
        for (Input input = inputs.next(); input != null; input = inputs.next()) {
            read(input, labels);
        }
        labels.replaceAll((vertex, own) -> own.size() == 1 ? own : List.copyOf(new LinkedHashSet<>(own)));
        return labels;
    }

    private static void read(Input input, Map<String, List<String>> labels) {
        if (Format.of(input.lines()) != Format.CSV) {
            throw input.failure("expected a table with a vertex and its label in each row");
        }
        TableHead head = TableHead.find(input, null, null, new Header());
        List<String> keys = ColumnNames.keys(head.names());
        int vertexCell = firstOf(VERTICES, keys, 0);
        int labelCell = firstOf(LABELS, keys, vertexCell == 0 ? 1 : 0);
        if (vertexCell == labelCell) {
            vertexCell = 1;
        }
        input.noteFormat(head.describe() + ": vertices in " + describe(head, vertexCell) + ", labels in "
                + describe(head, labelCell));
        Table table = new Table(input, head);
        Row row = table.row();
        while (table.next()) {
            table.requireWidth(
                    Math.max(2, keys.size()), ". Each row is one vertex and one label; further columns need a header");
            if (row.isEmpty(vertexCell) || row.size() < 2) {
                throw input.lines()
                        .failure("expected a vertex and its label, but found "
                                + SafeText.quoted(input.lines().text()));
            }
            if (!row.isEmpty(labelCell)) {
                labels.computeIfAbsent(row.text(vertexCell), vertex -> new ArrayList<>(1))
                        .add(row.text(labelCell));
            }
        }
    }

    private static int firstOf(List<String> wanted, List<String> keys, int otherwise) {
        for (String name : wanted) {
            if (keys.contains(name)) {
                return keys.indexOf(name);
            }
        }
        return otherwise;
    }

    private static String describe(TableHead head, int cell) {
        return cell < head.names().size() ? SafeText.quoted(head.names().get(cell)) : "column " + (cell + 1);
    }

    private static final class Header implements TableHead.HeaderRule {
        @Override
        public boolean isKnown(List<String> cells) {
            List<String> keys = ColumnNames.keys(cells);
            return !Collections.disjoint(keys, VERTICES) && !Collections.disjoint(keys, LABELS);
        }

        @Override
        public boolean standsApart(List<String> first, List<List<String>> others) {
            List<String> keys = ColumnNames.keys(first);
            boolean labelRecurs = first.size() > 1 && Sample.column(others, 1).contains(first.get(1));
            return !labelRecurs
                    && (ColumnNames.headsNumbers(first, others)
                            || !Collections.disjoint(keys, VERTICES)
                            || !Collections.disjoint(keys, LABELS));
        }
    }
}
