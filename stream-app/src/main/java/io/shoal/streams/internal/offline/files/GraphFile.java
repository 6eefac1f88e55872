package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.GraphEvent;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The events of a graph file of any format, read as they are asked for, by one thread.
 *
 * <p>Bad input is a {@code ShoalException} that names the file, the line and the cause.
 */
public final class GraphFile implements AutoCloseable {
    private final Input input;
    private final Declarations declarations;
    private final EventDefaults defaults;
    private final EdgeSource source;
    private final Consumer<String> untimedNote;
    private final Lookalikes lookalikes;
    private final @Nullable String attribute;
    private final @Nullable String nameBy;
    private @Nullable GraphEvent first;
    private @Nullable Boolean readAsDirected;
    private boolean ended;

    GraphFile(Input input, ReadOptions options, EventDefaults defaults, @Nullable String attribute) {
        this.defaults = defaults;
        this.input = input;
        this.attribute = attribute;
        nameBy = options.nameBy();
        untimedNote = effect -> input.note("some events have no timestamp; each of those " + effect);
        lookalikes = new Lookalikes(input);
        declarations = new Declarations(input);
        declarations.keep(attribute);
        declarations.keep(nameBy);
        EdgeSource byId = source(input, options, declarations, defaults);
        source = nameBy == null ? byId : new RenamedSource(input, byId, declarations, nameBy);
        first = source.next();
        ended = first == null;
        boolean labelled = nameBy == null && declarations.hasVertexAttribute("label");
        input.noteFormat(
                source.describe() + (labelled ? "; vertices go by id (--name-by label uses their labels)" : ""));
        if (ended) {
            input.note("there are no edges");
        }
    }

    /**
     * Opens a file and reads its first event.
     *
     * @param path a path, or {@code -} for standard input
     * @param attribute a vertex attribute to keep for {@link #vertexAttribute()}
     * @param notes hears how the file is being read, one line at a time
     */
    public static GraphFile open(
            String path,
            ReadOptions options,
            EventDefaults defaults,
            @Nullable String attribute,
            Consumer<String> notes) {
        Input input = Input.open(path, new Utf8Input.Choice(options.encoding(), true), notes);
        try {
            return new GraphFile(input, options, defaults, attribute);
        } catch (RuntimeException e) {
            input.close();
            throw e;
        }
    }

    /** The next event; null at the end. */
    public @Nullable GraphEvent next() {
        GraphEvent event = first;
        first = null;
        if (event == null && !ended) {
            event = source.next();
            ended = event == null;
        }
        if (hasTimes()) {
            defaults.tellOfUntimed(untimedNote);
        }
        if (event == null) {
            compareDirection();
        } else if (lookalikes.isWatching()) {
            lookalikes.watch(event.event());
        }
        return event;
    }

    /** Whether the file gives times, as far as it has been read. */
    public boolean hasTimes() {
        return defaults.sawTimed() || source.hasTimeColumn();
    }

    /** Whether the file has turned out to hold nothing more. */
    public boolean atEnd() {
        return ended;
    }

    /** Says how the caller treats the edges, so that the user gets a hint if the file declares otherwise. */
    public void readAs(boolean directed) {
        readAsDirected = directed;
        compareDirection();
    }

    /** The share of the file that has been read, from 0 to 1; NaN if its size is not known. Any thread may ask. */
    public double progress() {
        return input.progress();
    }

    /** The path, or "standard input". */
    public String name() {
        return input.name();
    }

    /** Each vertex's value of the attribute that was named on opening. Ask after the last event. */
    public Map<String, String> vertexAttribute() {
        if (attribute == null) {
            throw new IllegalStateException("no vertex attribute was asked for");
        }
        Map<String, String> byId = declarations.values(attribute);
        if (nameBy == null) {
            return byId;
        }
        Map<String, String> names = declarations.values(nameBy);
        Map<String, String> byName = new LinkedHashMap<>();
        byId.forEach((id, value) -> byName.put(names.getOrDefault(id, id), value));
        return byName;
    }

    @Override
    public void close() {
        input.close();
    }

    private void compareDirection() {
        Boolean declared = declarations.directed();
        if (declared != null && readAsDirected != null && !declared.equals(readAsDirected)) {
            readAsDirected = null;
            input.note(
                    declared
                            ? "it declares its edges directed, and is read as undirected; add --directed to keep their direction"
                            : "it declares its edges undirected; with --directed, each points the way it happens to be written");
        }
    }

    private static EdgeSource source(
            Input input, ReadOptions options, Declarations declarations, EventDefaults defaults) {
        Format format = options.format() == null ? Format.of(input.lines()) : options.format();
        boolean isTable = format == Format.CSV || format == Format.TSV || format == Format.EDGELIST;
        if (!isTable && !options.columns().places().isEmpty()) {
            throw input.failure("a list of columns fits only a table, and this is " + format
                    + "; choose by name, as in --columns weight=NAME, or leave a part out with --columns weight=-");
        }
        EdgeAttributes attributes = new EdgeAttributes(input, options, defaults);
        return switch (format) {
            case CSV, TSV, EDGELIST -> new TableSource(input, options, declarations, defaults, attributes);
            case JSONL -> new JsonLinesSource(input, options, defaults);
            case JSON -> new JsonSource(input, options, declarations, attributes);
            case GML -> new GmlSource(input, declarations, attributes);
            case GRAPHML, GEXF -> XmlCursor.source(input, declarations, attributes);
            case PAJEK -> new PajekSource(input, declarations, attributes);
            case MTX -> new MatrixMarketSource(input, declarations, attributes);
        };
    }
}
