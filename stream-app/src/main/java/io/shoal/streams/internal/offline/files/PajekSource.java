package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.text.SafeText;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Events from a Pajek network: edges and arcs one to a line, as lists of neighbours, or as a matrix. */
final class PajekSource implements EdgeSource {
    private enum Section {
        NONE,
        VERTICES,
        PAIRS,
        LISTS,
        MATRIX,
        /** A partition, a vector or the like, in a project file. */
        OTHER
    }

    private final Input input;
    private final Lines lines;
    private final Row row;
    private final Declarations declarations;
    private final EdgeAttributes attributes;
    private Section section = Section.NONE;
    private long vertices = -1;
    /** In a two-mode network, the size of the first mode; otherwise 0. */
    private long firstMode;

    private boolean isArcs;
    private long matrixCells;
    private int cell;
    private int cells;

    PajekSource(Input input, Declarations declarations, EdgeAttributes attributes) {
        this.input = input;
        this.declarations = declarations;
        lines = input.lines();
        row = new Row(lines, Row.SPACES);
        this.attributes = attributes;
    }

    @Override
    public @Nullable List<Update> next() {
        try {
            while (cell < cells || nextLine()) {
                attributes.start();
                List<Update> updates =
                        section == Section.PAIRS ? pair() : section == Section.LISTS ? neighbour() : entry();
                if (updates != null) {
                    return updates;
                }
            }
            return null;
        } catch (BadEventException e) {
            throw lines.badRow(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public long line() {
        return lines.number();
    }

    @Override
    public Datum fields() {
        return attributes.fields();
    }

    @Override
    public String describe() {
        return "Pajek";
    }

    /** Moves to the next line that holds edges. */
    private boolean nextLine() {
        while (lines.next()) {
            if (lines.isBlank() || lines.startsWithCommentMark() || lines.isCodeFence()) {
                continue;
            }
            if (lines.buffer()[lines.firstVisible()] == '*') {
                if (!startSection(lines.text().strip().split("[\\s:]+", 4))) {
                    return false;
                }
            } else if (section == Section.VERTICES) {
                vertex(lines.text().strip().split("\\s+", 2));
            } else if (section != Section.NONE && section != Section.OTHER) {
                row.split();
                cell = section == Section.LISTS ? 1 : 0;
                cells = row.size();
                if (cell < cells) {
                    return true;
                }
            }
        }
        requireWholeMatrix();
        if (vertices < 0 && (section == Section.NONE || section == Section.OTHER)) {
            throw input.failure("found no network: in Pajek's format one begins with *Vertices");
        }
        return false;
    }

    /** False if a second network begins. */
    private boolean startSection(String[] words) {
        requireWholeMatrix();
        String name = words[0].toLowerCase(Locale.ROOT);
        switch (name) {
            case "*network", "*vertices" -> {
                if (name.equals("*vertices") && section == Section.OTHER) {
                    return true;
                }
                if (vertices >= 0) {
                    input.noteLine("another network begins; only the first is read");
                    return false;
                }
                section = name.equals("*network") ? Section.NONE : Section.VERTICES;
                vertices = section == Section.NONE ? -1 : count(words.length > 1 ? words[1] : "");
                firstMode = section == Section.VERTICES && words.length > 2 && words[2].matches("\\d+")
                        ? count(words[2])
                        : 0;
            }
            case "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix" -> {
                section =
                        name.equals("*matrix") ? Section.MATRIX : name.endsWith("list") ? Section.LISTS : Section.PAIRS;
                matrixCells = 0;
                isArcs = name.startsWith("*arcs") || (section == Section.MATRIX && firstMode == 0);
            }
            case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy", "*description" ->
                section = Section.OTHER;
            default ->
                throw lines.failure("Pajek has no section " + SafeText.quoted(words[0]) + " that Shoal can read");
        }
        return true;
    }

    /** Labels are read by hand, since Pajek has no way to write a quote inside one and its files hold them anyway. */
    private void vertex(String[] numberAndRest) {
        String id = id(numberAndRest[0]);
        if (numberAndRest.length == 2) {
            String rest = numberAndRest[1];
            int closing =
                    rest.startsWith("\"") ? (rest + " ").replace('\t', ' ').indexOf("\" ", 1) : -1;
            declarations.vertexAttribute(
                    id, "label", closing > 0 ? rest.substring(1, closing) : rest.split("\\s", 2)[0]);
        }
    }

    private List<Update> pair() {
        cell = cells;
        // What follows the ends is a weight, or else how to draw the edge (c Red) or when it exists ([1-4]).
        String third = row.text(2);
        boolean weighted = Sample.isNumber(third) || Weights.isPlaceholder(third);
        return edge(id(row.text(0)), id(row.text(1)), weighted ? third : "");
    }

    private List<Update> neighbour() {
        return edge(id(row.text(0)), id(row.text(cell++)), "");
    }

    private @Nullable List<Update> entry() {
        if (matrixCells >= matrixSize()) {
            throw lines.failure("the matrix has more entries than *Vertices allows");
        }
        long columns = vertices - firstMode;
        long index = matrixCells++;
        String weight = row.text(cell++);
        if (EventFields.isDecimal(weight) && Double.parseDouble(weight) == 0) {
            return null;
        }
        return edge(Long.toString(index / columns + 1), Long.toString(firstMode + index % columns + 1), weight);
    }

    private List<Update> edge(String source, String target, String weight) {
        // Many files have an empty *Arcs section, so only an arc shows a direction.
        declarations.direction(isArcs);
        attributes.put("weight", weight);
        return attributes.edge(source, target);
    }

    private long matrixSize() {
        return vertices < 0 ? 0 : (firstMode == 0 ? vertices : firstMode) * (vertices - firstMode);
    }

    private void requireWholeMatrix() {
        if (section == Section.MATRIX && matrixCells < matrixSize()) {
            throw lines.failure("the matrix ends after " + matrixCells + " of its " + matrixSize() + " entries");
        }
    }

    private String id(String text) {
        long number = count(text);
        if (vertices >= 0 && number > vertices) {
            throw lines.badRow("there is no vertex " + number + ": *Vertices declares " + vertices);
        }
        return Long.toString(number);
    }

    private int count(String text) {
        boolean digits =
                !text.isEmpty() && text.length() <= 9 && text.chars().allMatch(next -> next >= '0' && next <= '9');
        if (!digits) {
            String cause =
                    "expected a vertex number, but found " + (text.isEmpty() ? "nothing" : SafeText.quoted(text));
            throw lines.text().strip().startsWith("*") ? lines.failure(cause) : lines.badRow(cause);
        }
        return Integer.parseInt(text);
    }
}
