package io.shoal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Folds one graph's changes as a consumer would, and holds them against the input. The tests of both engines use it,
 * with Kafka and without.
 *
 * <p>Each batch is checked as it ends, in time that follows its changes: {@code seq}, the order of its events, its
 * moves, its ids, its lifecycle events and its confirmations. {@link #assertMatchesInput} adds what needs the whole
 * graph.
 */
public final class EventOracle {
    /** Null stands for outside the graph. */
    private record Flow(Long from, Long to) {}

    private final SlowGraph graph;
    private final ConfirmationOracle confirmations;
    private final List<EdgeEvent> input = new ArrayList<>();
    private final List<Change> openBatch = new ArrayList<>();
    private final Map<String, Long> communityOf = new HashMap<>();
    private final Map<Long, Integer> sizes = new HashMap<>();
    private final Map<Long, Integer> reportedSizes = new HashMap<>();
    private final Set<Long> retired = new HashSet<>();
    private Change.Batch summary = new Change.Batch(0, 0, 0, 0, 0, 0);
    private int minSize;
    private int recounted;
    private long lastSeq;
    private long time;
    private long moves;

    public EventOracle(GraphSettings settings) {
        minSize = settings.minSize();
        graph = new SlowGraph(settings);
        confirmations = new ConfirmationOracle(settings);
    }

    /** For changes that began under a release which confirmed nothing. */
    public void ignoreWaits() {
        confirmations.ignoreWaits();
    }

    /** For a restart with another setting. */
    public void changeMinSize(int newMinSize) {
        minSize = newMinSize;
    }

    /** Takes a batch and what came of it, and checks everything. */
    public void check(List<EdgeEvent> batch, BatchResult result) {
        batch.forEach(this::expect);
        add(result);
        assertThat(summary.events()).as("events").isEqualTo(input.size());
        assertMatchesInput();
    }

    /** Takes the next input event. */
    public void expect(EdgeEvent event) {
        input.add(event);
    }

    /** Takes the next batch's changes. */
    public void add(BatchResult result) {
        long seq = result.firstSeq();
        for (Change change : result.changes()) {
            add(seq++, result.time(), change);
        }
    }

    /** Takes the next change event. */
    public void add(long seq, long eventTime, Change change) {
        assertThat(seq).as("seq").isEqualTo(++lastSeq);
        if (change instanceof Change.Batch batch) {
            assertThat(batch.events()).as("events").isGreaterThanOrEqualTo(summary.events());
            endBatch(batch.events(), eventTime);
            summary = batch;
            time = eventTime;
        } else {
            openBatch.add(change);
        }
    }

    /** Checks the last batch's partition and figures against a plain recount of as much input as it claims. */
    public void assertMatchesInput() {
        assertThat(summary.events()).as("events").isLessThanOrEqualTo(input.size());
        graph.apply(input.subList(recounted, (int) summary.events()));
        recounted = (int) summary.events();

        assertThat(time).as("time").isEqualTo(recounted == 0 ? 0 : graph.time());
        assertThat(communityOf.keySet().equals(graph.vertices()))
                .as("the folded vertices are those of the input")
                .isTrue();
        assertThat(summary.vertices()).as("vertices").isEqualTo(communityOf.size());
        assertThat(summary.edges()).as("edges").isEqualTo(graph.edges());
        assertThat(summary.weight()).as("weight").isCloseTo(graph.weight(), within(1e-9 * graph.weight()));
        assertThat(summary.communities()).as("communities").isEqualTo(sizes.size());
        assertThat(graph.pieces(communityOf)).as("connected pieces").isEqualTo(sizes.size());
        assertThat(summary.modularity()).as("modularity").isCloseTo(graph.modularity(communityOf), within(1e-8));
        assertThat(summary.evidence().isPresent())
                .isEqualTo(summary.resolution().isPresent());
        summary.evidence()
                .ifPresent(evidence -> graph.evidence(communityOf)
                        .ifPresent(
                                recount -> assertThat(evidence).as("evidence").isCloseTo(recount, within(1e-5))));
    }

    /** As of the last batch. */
    public Map<String, Long> communityOf() {
        return Collections.unmodifiableMap(communityOf);
    }

    public Change.Batch summary() {
        return summary;
    }

    /** How many input events it has been told of. */
    public int expected() {
        return input.size();
    }

    /** Moves from one community to another so far. */
    public long moves() {
        return moves;
    }

    private void endBatch(long events, long eventTime) {
        assertThat(openBatch.stream()
                        .map(change -> !(change instanceof Change.Moved))
                        .toList())
                .as("moves come first")
                .isSorted();
        Map<Flow, Integer> flows = fold();
        Map<Long, Integer> oldSizes = resize(flows);
        List<Change> lifecycle = openBatch.stream()
                .filter(change -> !(change instanceof Change.Moved
                        || change instanceof Change.Alert
                        || change instanceof Change.Confirmed))
                .toList();
        assertThat(lifecycle).containsExactlyInAnyOrderElementsOf(lifecycleDue(flows, oldSizes));
        confirmations.endBatch(openBatch, oldSizes.keySet(), sizes, events, eventTime);
        openBatch.clear();
    }

    private Map<Flow, Integer> fold() {
        Map<Flow, Integer> flows = new HashMap<>();
        Set<String> seen = new HashSet<>();
        for (Change change : openBatch) {
            if (change instanceof Change.Moved moved) {
                Long from = moved.from().isPresent() ? moved.from().getAsLong() : null;
                Long to = moved.to().isPresent() ? moved.to().getAsLong() : null;
                assertThat(to).isNotEqualTo(from);
                assertThat(retired.contains(to)).as("id %s is used again", to).isFalse();
                assertThat(moved.vertices()).hasSizeBetween(1, 1000);
                for (String vertex : moved.vertices()) {
                    Long old = to == null ? communityOf.remove(vertex) : communityOf.put(vertex, to);
                    if (!seen.add(vertex) || !Objects.equals(old, from)) {
                        throw new AssertionError(vertex + " moves twice, or from " + from + " but was in " + old);
                    }
                }
                flows.merge(new Flow(from, to), moved.vertices().size(), Integer::sum);
                moves += from == null || to == null ? 0 : moved.vertices().size();
            }
        }
        return flows;
    }

    /** Returns the old size of each community that changed, and adds those who stayed in it to the flows. */
    private Map<Long, Integer> resize(Map<Flow, Integer> flows) {
        Map<Long, Integer> oldSizes = new HashMap<>();
        flows.keySet().stream()
                .flatMap(flow -> Stream.of(flow.from, flow.to))
                .filter(Objects::nonNull)
                .forEach(id -> oldSizes.put(id, sizes.getOrDefault(id, 0)));
        Map<Long, Integer> stayers = new HashMap<>(oldSizes);
        flows.forEach((flow, count) -> stayers.computeIfPresent(flow.from, (id, size) -> size - count));
        stayers.forEach((id, count) -> flows.put(new Flow(id, id), count));

        sizes.keySet().removeAll(oldSizes.keySet());
        flows.forEach((flow, count) -> {
            if (flow.to != null && count > 0) {
                sizes.merge(flow.to, count, Integer::sum);
            }
        });
        return oldSizes;
    }

    private List<Change> lifecycleDue(Map<Flow, Integer> flows, Map<Long, Integer> oldSizes) {
        Map<Long, Long> mainDestinations = new HashMap<>();
        Map<Long, Long> announcedMainOrigins = new HashMap<>();
        flows.forEach((flow, count) -> {
            boolean between = flow.from != null && flow.to != null && count > 0;
            boolean mostOfOld = between && 2 * count > oldSizes.get(flow.from);
            boolean mostOfNew = between && 2 * count > sizes.get(flow.to);
            if (mostOfOld && mostOfNew) {
                assertThat(flow.to).as("the id of a community that lives on").isEqualTo(flow.from);
            }
            if (mostOfOld) {
                mainDestinations.put(flow.from, flow.to);
            }
            if (mostOfNew && reportedSizes.containsKey(flow.from)) {
                announcedMainOrigins.put(flow.to, flow.from);
            }
        });

        List<Change> due = new ArrayList<>();
        for (long id : oldSizes.keySet()) {
            int size = sizes.getOrDefault(id, 0);
            Integer reported = reportedSizes.get(id);
            if (size == 0) {
                retired.add(id);
                Long into = mainDestinations.get(id);
                if (reportedSizes.remove(id) != null) {
                    due.add(into == null ? new Change.Died(id) : new Change.Merged(id, into));
                }
            } else if (reported == null && size >= minSize) {
                Long from = announcedMainOrigins.get(id);
                due.add(from == null ? new Change.Born(id, size) : new Change.Split(id, size, from));
                reportedSizes.put(id, size);
            } else if (reported != null && Math.abs(size - reported) >= Math.max(minSize, reported / 5.0)) {
                due.add(size > reported ? new Change.Grew(id, size, reported) : new Change.Shrank(id, size, reported));
                reportedSizes.put(id, size);
            }
        }
        return due;
    }
}
