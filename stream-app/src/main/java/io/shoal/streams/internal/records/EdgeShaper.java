package io.shoal.streams.internal.records;

import static io.shoal.streams.internal.codec.BadEventException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.EdgeEvent;
import io.shoal.model.Operation;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.NegativeWeights;
import io.shoal.streams.internal.EndLabels;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.EventFields;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Makes the events of one record from the ends and weights that it gives, whatever its format: translates the op, cuts
 * lists, puts prefixes, and leaves out what is to be left out. Its methods throw {@link BadEventException}. An
 * instance serves one thread.
 */
public final class EdgeShaper {
    static final int MAX_EDGES = 10_000;

    /** With this, a record's events always fit one record between Shoal's tasks. */
    private static final int MAX_ID_BYTES = 400_000;

    private final RecordSettings settings;
    private final boolean rows;
    private final Set<String> excluded;
    private final @Nullable Pattern separators;
    private final ReadReport report;
    private final IdWatch ids;
    private final List<GraphEvent> events = new ArrayList<>();
    private EndLabels labels = EndLabels.NONE;
    private int taken;
    private int edges;
    private long idBytes;

    public EdgeShaper(RecordSettings settings, ReadReport report) {
        this.settings = settings;
        this.report = report;
        rows = !settings.idFields().isEmpty();
        excluded = settings.excludedVertices();
        separators = settings.listSeparators().isEmpty()
                ? null
                : Pattern.compile(settings.listSeparators()
                        .codePoints()
                        .mapToObj(character -> String.format("\\x{%x}", character))
                        .collect(Collectors.joining("", "[", "]")));
        ids = new IdWatch(report);
    }

    /** Says what the fields or columns of the two ends are called. */
    public void nameSides(String source, String target) {
        if (settings.sourcePrefix().equals(settings.targetPrefix())) {
            ids.nameSides(source, target);
        }
    }

    /** Begins a record, and forgets what a bad one has left. */
    public void start() {
        events.clear();
        taken = 0;
        edges = 0;
        idBytes = 0;
    }

    public Operation operation(String value) {
        Operation mapped = settings.opMap().get(value);
        try {
            return mapped == null ? EventFields.operation(value) : mapped;
        } catch (BadEventException e) {
            throw new BadEventException(e.getMessage() + "; --op-map says what other values mean");
        }
    }

    /** How many ends the op needs: both, the source, or none. A row is removed by its id alone. */
    public int endsOf(Operation operation) {
        return switch (operation) {
            case REMOVE_GRAPH -> 0;
            case REMOVE_VERTEX -> 1;
            case REMOVE -> rows ? 0 : 2;
            case ADD, SET, SUBTRACT -> 2;
        };
    }

    /** Whether an end that is there but empty or null means no edge, rather than a bad record. */
    public boolean allowsEmptyEnds() {
        return rows || separators != null;
    }

    /** The labels of the edges that follow. */
    public void label(EndLabels next) {
        labels = next;
    }

    /** Takes an edge as the record gives it. An end that the op does not need is ignored. */
    public void add(String graph, Operation operation, String source, String target, double weight, long time) {
        if (rows && (operation == Operation.SUBTRACT || operation == Operation.REMOVE_VERTEX)) {
            throw new BadEventException("each record is a row, so op must be add, set, remove or remove-graph, but is "
                    + EventFields.name(operation));
        }
        if (rows && operation == Operation.REMOVE) {
            return;
        }
        if (weight < 0) {
            addNegative(graph, operation, source, target, weight, time);
        } else if (separators == null || endsOf(operation) == 0) {
            addOne(graph, operation, source, target, weight, time, labels);
        } else {
            List<String> sources = ListIds.items(separators, source);
            List<String> targets = endsOf(operation) == 1 ? List.of("") : ListIds.items(separators, target);
            if (sources.isEmpty() || targets.isEmpty()) {
                noEdge();
            }
            // One label cannot stand for several ids.
            EndLabels own = new EndLabels(
                    sources.size() == 1 ? labels.source() : "", targets.size() == 1 ? labels.target() : "");
            for (String one : sources) {
                targets.forEach(other -> addOne(graph, operation, one, other, weight, time, own));
            }
        }
    }

    /** The record has no edge here, and need not have one. */
    public void noEdge() {
        report.skipped(Skip.NO_EDGE);
    }

    /** The record's events since the last call. */
    public List<GraphEvent> take() {
        int from = taken;
        taken = events.size();
        return taken == from + 1 ? List.of(events.get(from)) : List.copyOf(events.subList(from, taken));
    }

    static BadEventException tooManyEdges() {
        return new BadEventException("the record gives more than the limit of 10,000 edges");
    }

    private void addNegative(
            String graph, Operation operation, String source, String target, double weight, long time) {
        if (settings.negativeWeights() == NegativeWeights.SKIP) {
            report.skipped(Skip.NEGATIVE);
        } else if (settings.negativeWeights() == NegativeWeights.SUBTRACT && operation == Operation.ADD) {
            add(graph, Operation.SUBTRACT, source, target, -weight, time);
        } else {
            String number = BigDecimal.valueOf(weight).stripTrailingZeros().toPlainString();
            throw new BadEventException(
                    "weight must be from 0 to 1e100, but is " + quote(number) + ", which is negative; "
                            + (operation == Operation.ADD && !rows
                                    ? "see --negative-weights skip or subtract"
                                    : "see --negative-weights skip"));
        }
    }

    private void addOne(
            String graph, Operation operation, String source, String target, double weight, long time, EndLabels own) {
        if (++edges > MAX_EDGES) {
            throw tooManyEdges();
        }
        EdgeEvent event = EventFields.event(
                operation,
                prefixed(settings.sourcePrefix(), source),
                prefixed(settings.targetPrefix(), target),
                weight,
                time);
        if (!excluded.isEmpty() && (excluded.contains(event.source()) || excluded.contains(event.target()))) {
            report.skipped(Skip.EXCLUDED);
            return;
        }
        ids.watch(source, target);
        events.add(new GraphEvent(graph, event, own));
        // One edge is far below the limit, so the usual record is not measured.
        if (events.size() > 1) {
            idBytes += bytes(events.get(events.size() - 1)) + (events.size() == 2 ? bytes(events.get(0)) : 0);
            if (idBytes > MAX_ID_BYTES) {
                throw new BadEventException(
                        "the ids and labels of the record's edges come to more than the limit of 400,000 bytes");
            }
        }
    }

    private static int bytes(GraphEvent edge) {
        return (edge.graph()
                        + edge.event().source()
                        + edge.event().target()
                        + edge.labels().source()
                        + edge.labels().target())
                .getBytes(UTF_8)
                .length;
    }

    /** An empty id stays empty, and is refused. */
    private static String prefixed(String prefix, String id) {
        return prefix.isEmpty() || id.isEmpty() ? id : prefix + id;
    }
}
