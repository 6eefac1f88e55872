package io.shoal.streams.internal.cli.terminal;

import io.shoal.model.Change;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.codec.ChangeEvent;
import io.shoal.streams.internal.codec.EventFilter;
import io.shoal.streams.internal.text.SafeText;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Tells changes to a person, a line each, after the event time. A batch can move thousands of vertices, so only its
 * first moves are told and the rest are counted, unless a filter has chosen them.
 */
public final class Narrator implements ChangePrinter {
    private static final int MOVES_TOLD = 5;

    private static final Duration BRIEF_SUMMARY_INTERVAL = Duration.ofSeconds(5);
    private static final String RED = "\033[1;31m";
    private static final String BOLD = "\033[1m";
    private static final String FAINT = "\033[2m";
    private static final String PLAIN = "\033[0m";

    private final PrintStream out;
    private final Detail detail;
    private final EventFilter filter;
    private final boolean colour;
    private final LongSupplier clock;
    private final DateTimeFormatter timeFormat;
    private final KnownMembers members = new KnownMembers();
    private final Map<String, OpenBatch> openBatches = new HashMap<>();
    private final Map<String, ChangeEvent> untoldSummaries = new LinkedHashMap<>();
    private long lastSummaries;

    Narrator(PrintStream out, Detail detail, EventFilter filter, boolean colour, ZoneId zone, LongSupplier clock) {
        this.out = out;
        this.detail = detail;
        this.filter = filter;
        this.colour = colour;
        this.clock = clock;
        timeFormat = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(zone);
        lastSummaries = clock.getAsLong();
    }

    public static Narrator onStandardOutput(Detail detail) {
        return onStandardOutput(detail, EventFilter.NONE);
    }

    public static Narrator onStandardOutput(Detail detail, EventFilter filter) {
        return new Narrator(
                System.out,
                detail,
                filter,
                StandardStreams.outputTakesColour(),
                ZoneId.systemDefault(),
                System::nanoTime);
    }

    @Override
    public void print(byte[] record) {
        ChangeEvent event = ChangeDecoder.decode(record);
        Change change = event.change();
        if (change instanceof Change.Moved moved) {
            members.follow(event.graph(), moved);
        }
        if (!detail.shows(change) || !filter.passes(change)) {
            return;
        }
        if (!filter.isEmpty()) {
            tell(event);
            return;
        }
        if (change instanceof Change.Moved moved) {
            OpenBatch batch = openBatches.computeIfAbsent(event.graph(), graph -> new OpenBatch());
            if (++batch.moves <= MOVES_TOLD) {
                tell(event);
            } else {
                batch.untoldVertices += moved.vertices().size();
            }
            return;
        }
        OpenBatch batch = openBatches.remove(event.graph());
        if (batch != null && batch.untoldVertices > 0) {
            line(event, "", Sentences.count(batch.untoldVertices, "more vertex moves.", "more vertices move."));
        }
        if (detail != Detail.ALL && change instanceof Change.Batch) {
            untoldSummaries.put(event.graph(), event);
            tellSummaries(false);
        } else {
            tell(event);
        }
    }

    @Override
    public void flush(boolean last) {
        tellSummaries(last);
        out.flush();
    }

    private void tellSummaries(boolean now) {
        if (now || clock.getAsLong() - lastSummaries >= BRIEF_SUMMARY_INTERVAL.toNanos()) {
            untoldSummaries.values().forEach(this::tell);
            untoldSummaries.clear();
            lastSummaries = clock.getAsLong();
        }
    }

    private void tell(ChangeEvent event) {
        Change change = event.change();
        Sentences.of(change, members.ofNewCommunity(event.graph(), change), filter.verticesIn(change))
                .ifPresent(sentence -> line(event, style(change), sentence));
    }

    private void line(ChangeEvent event, String style, String sentence) {
        String time = timeFormat.format(Instant.ofEpochMilli(event.time()));
        String graph = event.graph().equals(GraphEvent.DEFAULT_GRAPH) ? "" : "[" + SafeText.of(event.graph()) + "] ";
        out.print(styled(FAINT, time) + "  " + graph + styled(style, sentence) + "\n");
    }

    private String styled(String style, String text) {
        return colour && !style.isEmpty() ? style + text + PLAIN : text;
    }

    private static String style(Change change) {
        if (change instanceof Change.Alert) {
            return RED;
        }
        if (change instanceof Change.Confirmed) {
            return BOLD;
        }
        return change instanceof Change.Batch ? FAINT : "";
    }

    /** The moves of a graph's current batch so far. */
    private static final class OpenBatch {
        private int moves;
        private long untoldVertices;
    }
}
