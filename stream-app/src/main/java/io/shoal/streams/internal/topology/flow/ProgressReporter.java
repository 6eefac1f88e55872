package io.shoal.streams.internal.topology.flow;

import io.shoal.model.GraphSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.topology.flow.InputProgress.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells the graphs' tasks how far one partition of the input has been read, and when there is a backlog to merge.
 *
 * <p>A backlog shows as a task's first records, as a long lag, or as records that came at once and cover more time than
 * partitions may differ by. Live input shows none of these, so nothing is asked of Kafka and nothing waits.
 */
public final class ProgressReporter {
    private static final Logger LOG = LoggerFactory.getLogger(ProgressReporter.class);
    private static final long BUSY_GAP_MILLIS = 500;
    private static final long QUIET_MILLIS = 200;

    /** While it is held back, so that it is not given up for dead. */
    private static final long HEARTBEAT_MILLIS = 5000;

    private static final long BACKLOG_RECORDS = 10_000;
    private static final long ENDS_TIMEOUT_MILLIS = 2000;
    private static final long ENDS_RETRY_MILLIS = 10_000;

    private final ConsumerTap tap;
    private final TopicPartition input;
    private final long toleranceMillis;
    private final long firstRecords;
    private final Consumer<InputProgress> broadcast;

    private int partitions;
    private int generation;
    private List<Long> ends = List.of();
    private long askAgainAt;
    private long position;
    private long records;
    private long clock = GraphEvent.UNTIMED;
    private long earliest = Long.MAX_VALUE;
    private long latest = GraphEvent.UNTIMED;
    private boolean hasRead;
    private long flushedAt;
    private @Nullable InputProgress told;
    private long toldAt;

    public ProgressReporter(
            ConsumerTap tap,
            TopicPartition input,
            GraphSettings graph,
            int batchSize,
            Consumer<InputProgress> broadcast) {
        this.tap = tap;
        this.input = input;
        firstRecords = Math.min(batchSize, BACKLOG_RECORDS);
        this.broadcast = broadcast;
        toleranceMillis = InputProgress.toleranceMillis(graph);
        partitions = tap.partitions(input.topic());
        generation = tap.generation();
    }

    /** A record has been read. The time is that of its events, if it has any. */
    public void read(long offset, long time) {
        position = offset + 1;
        records++;
        hasRead = true;
        if (time != GraphEvent.UNTIMED) {
            earliest = Math.min(earliest, time);
            latest = Math.max(latest, time);
        }
    }

    /** What goes with events that are sent now. May first broadcast the ends. */
    public InputProgress withEvents() {
        boolean passedEnd = input.partition() >= ends.size() || position > ends.get(input.partition());
        if (partitions > 1
                && passedEnd
                && (ends.isEmpty() || isLeap() || tap.lag(input, position) > BACKLOG_RECORDS)
                && System.currentTimeMillis() >= askAgainAt) {
            ends = askEnds();
            broadcast.accept(new InputProgress(Kind.ENDS, input.partition(), position, clock(), ends));
        }
        boolean first = records < firstRecords && tap.lag(input, position) > Backpressure.LEAST_BACKLOG;
        return progress(first ? Kind.FIRST_EVENTS : Kind.EVENTS, position);
    }

    /** All that has been read has been sent. */
    public void flushed() {
        if (!hasRead) {
            return;
        }
        clock = clock();
        earliest = Long.MAX_VALUE;
        latest = GraphEvent.UNTIMED;
        hasRead = false;
        flushedAt = System.currentTimeMillis();
        if (told == null || told.kind() != Kind.BUSY || flushedAt - toldAt >= BUSY_GAP_MILLIS) {
            tell(progress(busy(), position));
        }
    }

    /** Whether there is something to {@link #report} although no records come. */
    public boolean isDue(boolean heldBack) {
        return due(heldBack) != null;
    }

    public void report(boolean heldBack) {
        InputProgress due = due(heldBack);
        if (due != null) {
            tell(due);
        }
    }

    /** As they were last asked for; none before that. */
    public List<Long> ends() {
        return ends;
    }

    private @Nullable InputProgress due(boolean heldBack) {
        // A graph's task that has moved needs a record before it may go by the clock.
        if (generation != tap.generation()) {
            generation = tap.generation();
            partitions = tap.partitions(input.topic());
            told = null;
        }
        long now = System.currentTimeMillis();
        if (hasRead || now - flushedAt < QUIET_MILLIS) {
            return null;
        }
        long reached = tap.position(input, position).orElse(0);
        InputProgress due = progress(heldBack ? busy() : Kind.QUIET, reached);
        return reached > 0 && (!due.equals(told) || (heldBack && now - toldAt >= HEARTBEAT_MILLIS)) ? due : null;
    }

    private void tell(InputProgress progress) {
        told = progress;
        toldAt = System.currentTimeMillis();
        broadcast.accept(progress);
    }

    /** A few records do not show which graphs a partition has. */
    private Kind busy() {
        return records < firstRecords ? Kind.QUIET : Kind.BUSY;
    }

    private boolean isLeap() {
        return latest != GraphEvent.UNTIMED && latest - Math.max(clock, earliest) > toleranceMillis;
    }

    private long clock() {
        return latest == GraphEvent.UNTIMED ? clock : latest;
    }

    private InputProgress progress(Kind kind, long reached) {
        return new InputProgress(kind, input.partition(), reached, clock(), List.of());
    }

    /** Not through the consumer, whose request would queue behind a fetch that waits for records. */
    private List<Long> askEnds() {
        Map<TopicPartition, OffsetSpec> wanted = new LinkedHashMap<>();
        for (int partition = 0; partition < partitions; partition++) {
            wanted.put(new TopicPartition(input.topic(), partition), OffsetSpec.latest());
        }
        ListOffsetsResult answer = tap.admin()
                .listOffsets(wanted, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs((int)
                                ENDS_TIMEOUT_MILLIS));
        List<Long> found = new ArrayList<>();
        for (TopicPartition partition : wanted.keySet()) {
            try {
                found.add(Cluster.await(answer.partitionResult(partition)).offset());
            } catch (KafkaException e) {
                LOG.debug("Kafka does not say where {} ends, so nothing waits for it.", partition, e);
                askAgainAt = System.currentTimeMillis() + ENDS_RETRY_MILLIS;
                found.add(0L);
            }
        }
        return found;
    }
}
