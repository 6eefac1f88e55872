package io.shoal.streams.internal.cli.terminal;

import io.shoal.model.Change;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.codec.ChangeEvent;
import io.shoal.streams.internal.text.SafeText;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Tells changes to a person, a line each, after the event time. A batch can move thousands of vertices, so only its
 * first moves are told and the rest are counted. The brief form keeps to what a reader can follow as it happens.
 */
public final class Narrator implements ChangePrinter {
    private static final int MOVES_TOLD = 5;
    private static final int MEMBERS_KEPT = 3;
    private static final Duration BRIEF_SUMMARY_INTERVAL = Duration.ofSeconds(5);
    private static final String RED = "\033[1;31m";
    private static final String BOLD = "\033[1m";
    private static final String FAINT = "\033[2m";
    private static final String PLAIN = "\033[0m";

    private final PrintStream out;
    private final boolean brief;
    private final boolean colour;
    private final LongSupplier clock;
    private final DateTimeFormatter timeFormat;
    private final Map<String, OpenBatch> openBatches = new HashMap<>();
    private final Map<String, ChangeEvent> untoldSummaries = new LinkedHashMap<>();
    private long lastSummaries;

    Narrator(PrintStream out, boolean brief, boolean colour, ZoneId zone, LongSupplier clock) {
        this.out = out;
        this.brief = brief;
        this.colour = colour;
        this.clock = clock;
        timeFormat = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(zone);
        lastSummaries = clock.getAsLong();
    }

    /** Writes to standard output. If {@code brief}, it leaves out moves and changes of size, and sums up seldom. */
    public static Narrator onStandardOutput(boolean brief) {
        return new Narrator(
                System.out, brief, StandardStreams.outputTakesColour(), ZoneId.systemDefault(), System::nanoTime);
    }

    @Override
    public void print(byte[] record) {
        ChangeEvent event = ChangeDecoder.decode(record);
        Change change = event.change();
        OpenBatch batch = openBatches.computeIfAbsent(event.graph(), graph -> new OpenBatch());
        if (change instanceof Change.Moved moved) {
            batch.note(moved);
            if (!brief && batch.moves <= MOVES_TOLD) {
                tell(event, List.of());
            } else if (!brief) {
                batch.untoldVertices += moved.vertices().size();
            }
            return;
        }
        if (batch.untoldVertices > 0) {
            line(event, "", Sentences.count(batch.untoldVertices, "more vertex moves.", "more vertices move."));
            batch.untoldVertices = 0;
        }
        if (change instanceof Change.Batch) {
            openBatches.remove(event.graph());
        }
        if (brief && change instanceof Change.Batch) {
            untoldSummaries.put(event.graph(), event);
            tellSummaries(false);
        } else if (!brief || !(change instanceof Change.Grew || change instanceof Change.Shrank)) {
            tell(event, batch.membersOfNewCommunity(change));
        }
    }

    @Override
    public void flush(boolean last) {
        tellSummaries(last);
        out.flush();
    }

    private void tellSummaries(boolean now) {
        if (now || clock.getAsLong() - lastSummaries >= BRIEF_SUMMARY_INTERVAL.toNanos()) {
            untoldSummaries.values().forEach(summary -> tell(summary, List.of()));
            untoldSummaries.clear();
            lastSummaries = clock.getAsLong();
        }
    }

    private void tell(ChangeEvent event, List<String> members) {
        Sentences.of(event.change(), members).ifPresent(sentence -> line(event, style(event.change()), sentence));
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
        if (change instanceof Change.Split || change instanceof Change.Merged) {
            return BOLD;
        }
        return change instanceof Change.Batch ? FAINT : "";
    }

    /** What the moves of a graph's current batch have shown. */
    private static final class OpenBatch {
        private final Map<Long, List<String>> arrivals = new HashMap<>();
        private int moves;
        private long untoldVertices;

        void note(Change.Moved moved) {
            moves++;
            List<String> few = moved.vertices().stream().limit(MEMBERS_KEPT).toList();
            moved.to().ifPresent(to -> arrivals.merge(to, few, (old, next) -> next.size() > old.size() ? next : old));
        }

        List<String> membersOfNewCommunity(Change change) {
            if (change instanceof Change.Born born) {
                return arrivals.getOrDefault(born.community(), List.of());
            }
            return change instanceof Change.Split split
                    ? arrivals.getOrDefault(split.community(), List.of())
                    : List.of();
        }
    }
}
