package io.shoal.streams.internal.offline.files;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.records.ReadReport;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The events of one or more graph files of any format, read as they are asked for, by one thread.
 *
 * <p>Bad input is a {@code ShoalException} that names the file, the line and the cause.
 */
public final class GraphFile implements AutoCloseable {
    private final Inputs inputs;
    private final FileRecords records;
    private final EventFlow flow;
    private final FileReport report;
    private final EventDefaults defaults;
    private final Consumer<String> untimedNote;
    private final Lookalikes lookalikes;
    private @Nullable GraphEvent first;
    private @Nullable Boolean readAsDirected;
    private boolean ended;

    GraphFile(Inputs inputs, ReadOptions options, ReadRules rules, EventDefaults defaults, @Nullable String attribute) {
        this.inputs = inputs;
        this.defaults = defaults;
        report = new FileReport(inputs.name(), rules.skipBadRows(), inputs.notes());
        untimedNote = effect -> report.note("some events have no timestamp; each of those " + effect);
        lookalikes = new Lookalikes(report::note);
        Sources sources = new Sources(options, rules.records(), defaults, report.forRecords());
        records = new FileRecords(inputs, sources, attribute, options.nameBy());
        flow = new EventFlow(records, rules, defaults, report, options.dates() == ReadOptions.DateStyle.EPOCH);
        first = flow.next();
        ended = first == null;
        if (ended) {
            report.note("there are no edges");
        }
    }

    /** Opens one path, with no rules for its records. */
    public static GraphFile open(
            String path,
            ReadOptions options,
            EventDefaults defaults,
            @Nullable String attribute,
            Consumer<String> notes) {
        return open(List.of(path), options, ReadRules.PLAIN, defaults, attribute, notes);
    }

    /**
     * Opens files and reads their first event.
     *
     * @param paths files and folders, or {@code -} for standard input
     * @param attribute a vertex attribute to keep for {@link #vertexAttribute()}
     * @param notes hears how the files are being read, one line at a time, from any thread
     */
    public static GraphFile open(
            List<String> paths,
            ReadOptions options,
            ReadRules rules,
            EventDefaults defaults,
            @Nullable String attribute,
            Consumer<String> notes) {
        return closingOnFailure(
                paths, options, notes, inputs -> new GraphFile(inputs, options, rules, defaults, attribute));
    }

    /**
     * Opens files to be seen record by record, bad ones too. An event with no time is {@link GraphEvent#UNTIMED}.
     *
     * @param report hears what is skipped or doubted
     */
    public static FileRecords records(
            List<String> paths,
            ReadOptions options,
            RecordSettings settings,
            ReadReport report,
            Consumer<String> notes) {
        Sources sources = new Sources(options, settings, EventDefaults.forSending(GraphEvent.DEFAULT_GRAPH), report);
        return closingOnFailure(
                paths, options, notes, inputs -> new FileRecords(inputs, sources, null, options.nameBy()));
    }

    /** The next event; null at the end. */
    public @Nullable GraphEvent next() {
        GraphEvent event = first;
        first = null;
        if (event == null && !ended) {
            event = flow.next();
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
        return defaults.sawTimed() || records.hasTimeColumn();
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

    /** The share of the files that has been read, from 0 to 1; NaN if their size is not known. Any thread may ask. */
    public double progress() {
        return inputs.progress();
    }

    /** The path or "standard input", and how many more there are. */
    public String name() {
        return inputs.name();
    }

    /** Each vertex's value of the attribute that was named on opening. Ask after the last event. */
    public Map<String, String> vertexAttribute() {
        return records.vertexAttribute();
    }

    @Override
    public void close() {
        records.close();
    }

    private void compareDirection() {
        Boolean declared = records.declaresDirected();
        if (declared != null && readAsDirected != null && !declared.equals(readAsDirected)) {
            readAsDirected = null;
            report.note(
                    declared
                            ? "it declares its edges directed, and is read as undirected; add --directed to keep their direction"
                            : "it declares its edges undirected; with --directed, each points the way it happens to be written");
        }
    }

    private static <T> T closingOnFailure(
            List<String> paths, ReadOptions options, Consumer<String> notes, Function<Inputs, T> opening) {
        Inputs inputs = Inputs.open(paths, new Utf8Input.Choice(options.encoding(), true), notes);
        try {
            return opening.apply(inputs);
        } catch (RuntimeException e) {
            inputs.close();
            throw e;
        }
    }
}
