package io.shoal.model.internal.shards;

import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.alerts.Alerts;
import io.shoal.model.internal.changes.ChangeTracker;
import io.shoal.model.internal.changes.Communities;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.model.internal.state.GraphState;
import io.shoal.model.internal.state.Journal;
import io.shoal.model.internal.state.RecordSink;
import io.shoal.model.internal.state.StateException;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * All that the coordinator stores: the vertices' names, the last published batch, and the size of the open one.
 *
 * <p>Names and communities go into a {@link Journal}. The rest is its attachment, whose version 1 is the version and
 * then the fields of this class from {@code shards} to {@code savedAlerts}.
 */
public final class CoordinatorState {
    private static final int VERSION = 1;

    private final GraphSettings settings;
    private final Journal journal;
    private final GraphState state;

    private final int shards;
    private long starts;
    private int openEvents;
    private boolean listedOnceOpenEnds = true;
    private long time;
    private int vertexCount;
    private long edges;
    private double weight;
    private byte[] savedAlerts = new byte[0];

    private Alerts alerts;
    private boolean unsaved;

    CoordinatorState(GraphSettings settings, int shards, Journal journal) {
        this.settings = settings;
        this.shards = shards;
        this.journal = journal;
        state = journal.state();
        if (state.attachment().length > 0) {
            read(new ByteReader(state.attachment()));
        }
        starts++;
        alerts = Alerts.withoutEdges(settings, vertices());
        try {
            alerts.restore(savedAlerts);
        } catch (IllegalArgumentException e) {
            throw StateException.damaged(String.valueOf(e.getMessage()));
        }
        journal.follow();
        makeRoom();
    }

    /** The names. Those that the open batch brought have no community yet. */
    public VertexIndex names() {
        return vertices().names();
    }

    /** As last published. A batch that empties the graph replaces them. */
    public Communities communities() {
        return state.communities();
    }

    /** The figures at the end of the last published batch. */
    public Change.Batch summary() {
        return new Change.Batch(
                state.events(),
                vertexCount,
                edges,
                weight,
                communities().labels().count(),
                state.modularity());
    }

    public long lastSeq() {
        return state.lastSeq();
    }

    /** The greatest event time of the published batches, or 0 before any. */
    public long time() {
        return time;
    }

    /** False after {@code remove-graph}, until an edge returns. */
    public boolean listed() {
        return state.listed();
    }

    /** The names and the greatest time so far, as a graph with no edges. */
    LiveGraph vertices() {
        return state.graph();
    }

    Alerts alerts() {
        return alerts;
    }

    /** How often this graph's coordinator has started, this time included. */
    long starts() {
        return starts;
    }

    /** The events that the shards have been sent and that no published batch counts. */
    int openEvents() {
        return openEvents;
    }

    /** Notes a batch that the shards have been sent. */
    void open(int events, boolean listedAfterwards) {
        openEvents = events;
        listedOnceOpenEnds = listedAfterwards;
        makeRoom();
        unsaved = true;
    }

    /** Makes the next save store the count of starts, as it must before a round's number is known to others. */
    void noteRound() {
        unsaved = true;
    }

    BatchResult publish(WorkingPartition working) {
        IntList gone = working.publishTo(communities().labels());
        List<Change> changes = new ArrayList<>();
        new ChangeTracker(communities(), settings.minSize(), names()::name).endBatch(changes, journal.communityLog());
        gone.forEach(this::release);
        changes.addAll(
                alerts.endBatch(communities(), working.modularity(), working.edges(), working.takeChangedShare()));
        long firstSeq = lastSeq() + 1;
        state.endBatch(
                state.events() + openEvents, firstSeq + changes.size(), working.modularity(), listedOnceOpenEnds);
        openEvents = 0;
        time = vertices().time();
        vertexCount = working.vertices();
        edges = working.edges();
        weight = working.totalWeight();
        changes.add(summary());
        if (edges == 0) {
            state.releaseMemory();
            journal.follow();
            alerts = Alerts.withoutEdges(settings, vertices());
        }
        savedAlerts = alerts.save();
        unsaved = true;
        return new BatchResult(firstSeq, time, changes);
    }

    void save(RecordSink sink) {
        if (unsaved) {
            state.attach(write());
            journal.save(sink);
            unsaved = false;
        }
    }

    private void release(int vertex) {
        if (names().contains(vertex)) {
            names().release(vertex);
            journal.released(vertex);
        }
    }

    private void makeRoom() {
        communities().labels().ensureCapacity(vertices().slots());
    }

    private byte[] write() {
        ByteWriter out = new ByteWriter();
        out.writeCount(VERSION);
        out.writeCount(shards);
        out.writeCount(starts);
        out.writeCount(openEvents);
        out.writeCount(listedOnceOpenEnds ? 1 : 0);
        out.writeSigned(time);
        out.writeCount(vertexCount);
        out.writeCount(edges);
        out.writeDouble(weight);
        out.writeBytes(savedAlerts);
        return out.toByteArray();
    }

    private void read(ByteReader in) {
        WireFormat.checkVersion(in, VERSION, "the stored state of a sharded graph");
        int storedShards = WireFormat.readInt(in);
        if (storedShards != shards) {
            throw new StateException(
                    "the stored graph has " + storedShards + " shards, but the settings give it " + shards);
        }
        starts = in.readCount();
        openEvents = WireFormat.readInt(in);
        listedOnceOpenEnds = in.readCount(1) == 1;
        time = in.readSigned();
        vertexCount = WireFormat.readInt(in);
        edges = in.readCount();
        weight = in.readDouble();
        savedAlerts = in.readBytes();
    }
}
