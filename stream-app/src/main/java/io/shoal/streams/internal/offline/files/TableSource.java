package io.shoal.streams.internal.offline.files;

import io.shoal.model.Operation;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.records.EdgeShaper;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.text.SafeText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Records from CSV, TSV and edge lists. For the common row it allocates the two ids and a few small objects. */
final class TableSource implements EdgeSource {
    private static final int MAX_DESCRIBED = 10;
    private static final Datum TWICE = new Datum.Unreadable("appears twice");

    private final Input input;
    private final TableLayout layout;
    private final Table table;
    private final Row row;
    private final Weights weights;
    private final Times times;
    private final EdgeAttributes attributes;
    private final EventDefaults defaults;
    private final int sourceCell;
    private final int targetCell;
    private final int weightCell;
    private final int timeCell;
    private final int opCell;
    private final int graphCell;
    private final int attributesCell;
    private final Declarations declarations;
    private final Shaping shaping;
    private final EdgeShaper shaper;
    private final Supplier<Datum> fields = this::fields;
    private final Runnable edges = this::addEdges;
    private long rowsRead;
    private int directionCell;
    private String graph;
    private boolean notedEmptyWeight;

    TableSource(
            Input input,
            ReadOptions options,
            Declarations declarations,
            EventDefaults defaults,
            EdgeAttributes attributes,
            Shaping shaping) {
        this.shaping = shaping;
        shaper = shaping.shaper();
        this.defaults = defaults;
        graph = defaults.graph();
        this.input = input;
        this.declarations = declarations;
        layout = TableLayout.of(input, options, declarations);
        List<Column> columns = layout.columns();
        sourceCell = columns.indexOf(Column.SOURCE);
        targetCell = columns.indexOf(Column.TARGET);
        weightCell = columns.indexOf(Column.WEIGHT);
        timeCell = columns.indexOf(Column.TIMESTAMP);
        opCell = columns.indexOf(Column.OP);
        graphCell = columns.indexOf(Column.GRAPH);
        attributesCell = columns.indexOf(Column.ATTRIBUTES);
        directionCell = ColumnNames.keys(layout.head().names()).indexOf("type");
        table = new Table(input, layout.head());
        row = table.row();
        weights = new Weights(options.decimal(), layout.head().delimiter() == ';', () -> table.upcoming(weightCell));
        times = new Times(options.dates(), layout.name(timeCell), () -> table.upcoming(timeCell), input::note);
        this.attributes = attributes;
        if (!layout.head().names().isEmpty()) {
            attributes.forgetChosenNames();
            shaper.nameSides(layout.name(sourceCell), layout.name(targetCell));
        }
        if (shaping.mapsOps() && opCell < 0 && layout.head().width() > 0) {
            throw input.failure("--op-map needs a column of ops; name it, as in --columns op=NAME");
        }
    }

    @Override
    public @Nullable List<Update> next() {
        if (!table.next()) {
            noteCountLine();
            return null;
        }
        rowsRead++;
        if (!layout.openEnded()) {
            table.requireWidth(layout.columns().size(), ", or say which columns to read with --columns");
        }
        try {
            return shaping.updates(fields, edges);
        } catch (BadEventException e) {
            throw input.lines().badRow(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public long line() {
        return input.lines().number();
    }

    @Override
    public Datum fields() {
        Map<String, Datum> cells = new LinkedHashMap<>();
        for (int cell = 0, count = Math.max(row.size(), layout.head().names().size()); cell < count; cell++) {
            cells.merge(layout.fieldName(cell), Shaping.field(row.text(cell)), (first, second) -> TWICE);
        }
        return new Datum.Struct(cells);
    }

    @Override
    public boolean hasTimeColumn() {
        return timeCell >= 0;
    }

    @Override
    public TableLayout layout() {
        return layout;
    }

    @Override
    public String describe() {
        List<String> parts = new ArrayList<>();
        List<String> ignored = new ArrayList<>();
        for (int cell = 0; cell < layout.columns().size(); cell++) {
            Column column = layout.columns().get(cell);
            String name = layout.name(cell);
            if (column == Column.IGNORED && name.isEmpty()) {
                parts.add("column " + (cell + 1) + " ignored");
            } else if (column == Column.IGNORED) {
                ignored.add(name);
            } else if (name.isEmpty() || name.equalsIgnoreCase(column.toString())) {
                parts.add(column.toString());
            } else {
                parts.add(column + " from " + SafeText.quoted(name));
            }
        }
        ignored.removeIf(shaping::reads);
        return layout.head().describe() + ": "
                + String.join(", ", parts.subList(0, Math.min(parts.size(), MAX_DESCRIBED)))
                + (ignored.isEmpty() ? "" : "; ignoring " + ColumnNames.list(ignored) + " (see --columns)")
                + (attributesCell < 0 ? "" : attributes.describe())
                + (layout.dynamic() ? "; a weight of -1 removes the edge" : "");
    }

    /** Only the end of the file can show that its first row counted the others. */
    private void noteCountLine() {
        List<List<String>> rows = layout.head().rows();
        if (!layout.head().names().isEmpty() || rows.size() < 2 || rows.get(0).size() != 2) {
            return;
        }
        String vertices = rows.get(0).get(0);
        if (rows.get(0).get(1).equals(Long.toString(rowsRead - 1)) && EventFields.isDigits(vertices, 15)) {
            Set<String> ids = new HashSet<>(Sample.column(rows.subList(1, rows.size()), 0));
            ids.addAll(Sample.column(rows.subList(1, rows.size()), 1));
            if (ids.size() <= Long.parseLong(vertices)) {
                input.note("the first line was read as an edge, but may count " + vertices + " vertices and the "
                        + (rowsRead - 1) + " edges below it; if so, use --header yes " + Column.flag(layout.columns()));
            }
        }
    }

    private void addEdges() {
        Operation operation = row.isEmpty(opCell) ? Operation.ADD : operation();
        int ends = shaper.endsOf(operation);
        if (shaper.allowsEmptyEnds() && ((ends > 0 && isBlank(sourceCell)) || (ends > 1 && isBlank(targetCell)))) {
            shaper.noEdge();
            return;
        }
        String source = ends > 0 ? id(sourceCell, Column.SOURCE) : "";
        String target = ends > 1 ? id(targetCell, Column.TARGET) : "";
        if (layout.bipartite()) {
            source = Sides.row(source);
            target = Sides.column(target);
        }
        if (directionCell >= 0) {
            readDirection();
        }
        if (layout.dynamic() && row.text(weightCell).equals("-1")) {
            operation = Operation.REMOVE;
        }
        if (graphCell >= 0) {
            readGraph();
        }
        if (attributesCell >= 0) {
            addWithAttributes(operation, source, target);
            return;
        }
        double weight = weightCell < 0 || operation == Operation.REMOVE ? 1 : weight(operation);
        long time = row.isEmpty(timeCell) ? untimed() : defaults.timed(time());
        try {
            shaper.add(graph, operation, source, target, weight, time);
        } catch (BadEventException e) {
            throw weight < 0 ? withWayOut(e, weightCell) : e;
        }
    }

    /** A row that stops short of the cell is malformed, not blank. */
    private boolean isBlank(int cell) {
        return cell < row.size() && row.isEmpty(cell);
    }

    /** The dictionary gives the weight and the time that the other cells do not. */
    private void addWithAttributes(Operation operation, String source, String target) {
        attributes.start();
        PythonDictionary.read(row.text(attributesCell), attributes);
        Double weight = null;
        if (operation == Operation.REMOVE) {
            weight = 1.0;
        } else if (!row.isEmpty(weightCell)) {
            weight = weight(operation);
        }
        attributes.add(graph, operation, source, target, weight, row.isEmpty(timeCell) ? null : time());
    }

    private Operation operation() {
        try {
            return shaping.operation(row.text(opCell));
        } catch (BadEventException e) {
            throw withWayOut(e, opCell);
        }
    }

    private void readGraph() {
        String name = row.isEmpty(graphCell) ? defaults.graph() : row.text(graphCell);
        try {
            graph = name.equals(graph) ? graph : EventFields.graph(name);
        } catch (BadEventException e) {
            throw withWayOut(e, graphCell);
        }
    }

    private String id(int cell, Column end) {
        if (row.isEmpty(cell)) {
            throw new BadEventException("the row has no " + end + " in column " + (cell + 1) + ": "
                    + SafeText.quoted(input.lines().text())
                    + (row.size() == 1
                            ? "; if its columns are not told apart, name the --delimiter or --format"
                            : "; --skip-bad-rows passes over such rows"));
        }
        return row.text(cell);
    }

    private double weight(Operation operation) {
        long whole = row.digits(weightCell);
        if (whole >= 0) {
            return (double) whole;
        }
        if (row.isEmpty(weightCell)) {
            if (!notedEmptyWeight && (operation == Operation.ADD || operation == Operation.SET)) {
                notedEmptyWeight = true;
                input.noteLine("no weight; a row without one counts 1");
            }
            return 1;
        }
        try {
            return weights.parse(row.text(weightCell));
        } catch (BadEventException e) {
            throw withWayOut(e, weightCell);
        }
    }

    private long untimed() {
        long time = defaults.untimed();
        if (timeCell >= 0) {
            defaults.tellOfUntimed(effect -> input.noteLine("no timestamp; a row without one " + effect));
        }
        return time;
    }

    private long time() {
        long whole = row.digits(timeCell);
        if (whole >= 0 && times.numbersAreEpochs()) {
            return EventFields.time(whole);
        }
        try {
            return times.parse(row.text(timeCell));
        } catch (BadEventException e) {
            throw withWayOut(e, timeCell);
        }
    }

    /** Gephi says of each edge whether it has a direction; the first speaks for all. */
    private void readDirection() {
        String type = row.text(directionCell);
        if (type.equalsIgnoreCase("directed") || type.equalsIgnoreCase("undirected")) {
            declarations.direction(type.equalsIgnoreCase("directed"));
        }
        directionCell = -1;
    }

    private BadEventException withWayOut(BadEventException fault, int cell) {
        return new BadEventException(fault.getMessage() + ". To read the file without column " + (cell + 1) + ", use "
                + Column.flag(layout.columns(), cell, Column.IGNORED));
    }
}
