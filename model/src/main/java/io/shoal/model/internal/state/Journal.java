package io.shoal.model.internal.state;

import static io.shoal.model.internal.state.RecordHeader.Compaction.NO_SWEEP;

import io.shoal.model.internal.changes.CommunityLog;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.state.RecordHeader.Compaction;
import java.util.Arrays;
import java.util.List;

/**
 * Stores a graph as a log of records that compacts itself.
 *
 * <p>Entries state what is, not what changed: this edge has that weight, this vertex is in that community. So the log
 * needs no separate snapshot. Once it holds half as much again as the live graph, a <em>sweep</em> restates the graph
 * vertex by vertex, a little with each save and in among the new entries. When the sweep ends, the records from before
 * it began are no longer needed. Stored size and restore time thus follow the live graph, and no save is much larger
 * than its batches.
 */
public final class Journal {
    private static final double SWEEP_AT = 1.5;

    /** A small graph is not swept until its log holds this many entries more. */
    private static final int SLACK_ENTRIES = 1024;

    /** Entries restated for each new one. */
    private static final int SWEEP_PACE = 4;

    /** Name, membership and stay, and its community's reported size and lineage. */
    private static final int ENTRIES_PER_VERTEX = 5;

    /** A graph that has shrunk has mostly free slots, and passing over them is work too. */
    private static final int MAX_SLOTS_PER_ENTRY = 256;

    private static final int MAX_DELETES_PER_SAVE = 20_000;

    private final GraphState state;
    private final EntryBuffer buffer = new EntryBuffer();
    private long oldest;
    private long next;
    private long base;
    private long sweepStart;
    private int sweptVertices;
    private long entriesSinceBase;
    private long entriesSinceSweepStart;
    private byte[] savedAttachment;
    private boolean startsOver;

    Journal(GraphState state, long oldest, long next, Compaction compaction, long entries, long sweepEntries) {
        this.state = state;
        this.oldest = oldest;
        this.next = next;
        base = compaction.base();
        sweepStart = compaction.sweepStart();
        sweptVertices = compaction.sweptVertices();
        entriesSinceBase = entries;
        entriesSinceSweepStart = sweepEntries;
        savedAttachment = state.attachment();
    }

    public GraphState state() {
        return state;
    }

    /** Starts to log the state's graph. Call again whenever an emptied graph is replaced. */
    public void follow() {
        state.graph().logTo(buffer);
        if (state.isEmpty()) {
            buffer.drain();
            startsOver = true;
        }
    }

    /** Logs that a slot is free. Only {@link StorageScope#VERTICES} needs this, as it has no edges to tell by. */
    public void released(int vertex) {
        buffer.named(vertex, "");
    }

    public CommunityLog communityLog() {
        return buffer;
    }

    public void save(RecordSink sink) {
        boolean restating = startsOver;
        if (startsOver) {
            base = next;
            sweepStart = NO_SWEEP;
            entriesSinceBase = 0;
            startsOver = false;
        } else if (sweepStart == NO_SWEEP && entriesSinceBase > SWEEP_AT * liveEntries() + SLACK_ENTRIES) {
            sweepStart = next;
            sweptVertices = 0;
            entriesSinceSweepStart = 0;
            restating = true;
        }
        if (restating || !Arrays.equals(state.attachment(), savedAttachment)) {
            savedAttachment = state.attachment();
            buffer.attach(savedAttachment);
        }
        boolean swept = sweepStart != NO_SWEEP && sweep();
        long entries = buffer.entries();
        List<byte[]> runs = buffer.drain();
        entries += (long) RecordFormat.HEADER_ENTRIES * runs.size();
        entriesSinceBase += entries;
        entriesSinceSweepStart += entries;
        if (swept) {
            base = sweepStart;
            sweepStart = NO_SWEEP;
            entriesSinceBase = entriesSinceSweepStart;
        }
        write(runs, sink);
    }

    private long liveEntries() {
        LiveGraph graph = state.graph();
        return graph.edgeCount()
                + graph.contributionCount()
                + (long) ENTRIES_PER_VERTEX * graph.names().size()
                + savedAttachment.length / RecordFormat.ENTRY_BYTES;
    }

    /** Restates the next few vertices, and returns whether those were the last. */
    private boolean sweep() {
        long goal = (SWEEP_PACE + 1) * (buffer.entries() + RecordFormat.HEADER_ENTRIES);
        long end = Math.min(state.slots(), sweptVertices + MAX_SLOTS_PER_ENTRY * goal);
        for (; sweptVertices < end && buffer.entries() < goal; sweptVertices++) {
            state.restate(sweptVertices, buffer);
        }
        return sweptVertices >= state.slots();
    }

    private void write(List<byte[]> runs, RecordSink sink) {
        RecordHeader header = new RecordHeader(
                RecordHeader.Shape.of(state.settings()),
                state.counters(),
                new Compaction(base, sweepStart, sweptVertices),
                state.slots());
        for (byte[] run : runs) {
            sink.put(next++, RecordFormat.seal(header, run));
        }
        for (int deletes = 0; oldest < base && deletes < MAX_DELETES_PER_SAVE; deletes++) {
            sink.delete(oldest++);
        }
    }
}
