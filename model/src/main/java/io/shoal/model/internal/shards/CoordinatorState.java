package io.shoal.model.internal.shards;

import io.shoal.model.BatchResult;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.alerts.Alerts;
import io.shoal.model.internal.engine.PublishedGraph;
import io.shoal.model.internal.engine.PublishedGraph.Restored;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.model.internal.state.GraphState;
import io.shoal.model.internal.state.Journal;
import io.shoal.model.internal.state.RecordSink;
import io.shoal.model.internal.state.Scale;
import io.shoal.model.internal.state.StateException;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * All that the coordinator stores: the vertices' names, the last published batch, and the size of the open one.
 *
 * <p>Names and communities go into a {@link Journal}. The rest is its attachment, whose version 1 is the version and
 * then the values of {@link #write}.
 */
final class CoordinatorState {
    private static final int VERSION = 1;

    private final Journal journal;
    private final GraphState state;

    private final PublishedGraph published;
    private final int shards;
    private long starts;
    private int openEvents;
    private boolean listedOnceOpenEnds = true;
    private byte[] savedAlerts;
    private boolean unsaved;

    CoordinatorState(GraphSettings settings, int shards, Journal journal) {

        this.shards = shards;
        this.journal = journal;
        state = journal.state();
        Restored restored = state.attachment().length == 0
                ? new Restored(0, 0, 0, 0, new byte[0])
                : read(new ByteReader(state.attachment()));
        published = new PublishedGraph(state, journal, vertices -> Alerts.withoutEdges(settings, vertices), restored);
        savedAlerts = restored.alerts();
        starts++;
        makeRoom();
    }

    PublishedGraph published() {
        return published;
    }

    /** Of the last published batch. */
    Scale scale() {
        return state.scale();
    }

    /** The names and the greatest time so far, as a graph with no edges. */
    LiveGraph vertices() {
        return state.graph();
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
        IntList gone = working.publishTo(published.communities().labels());
        BatchResult result = published.closeBatch(
                openEvents, listedOnceOpenEnds, working.takeTotals(), () -> gone.forEach(this::release));
        openEvents = 0;
        savedAlerts = published.alerts().save();
        unsaved = true;
        return result;
    }

    void save(RecordSink sink) {
        if (unsaved) {
            state.attach(write());
            journal.save(sink);
            unsaved = false;
        }
    }

    private void release(int vertex) {
        if (published.names().contains(vertex)) {
            published.names().release(vertex);
            journal.released(vertex);
        }
    }

    private void makeRoom() {
        published.communities().labels().ensureCapacity(vertices().slots());
    }

    private byte[] write() {
        ByteWriter out = new ByteWriter();
        out.writeCount(VERSION);
        out.writeCount(shards);
        out.writeCount(starts);
        out.writeCount(openEvents);
        out.writeCount(listedOnceOpenEnds ? 1 : 0);
        out.writeSigned(published.time());
        out.writeCount(published.summary().vertices());
        out.writeCount(published.summary().edges());
        out.writeDouble(published.summary().weight());
        out.writeBytes(savedAlerts);
        return out.toByteArray();
    }

    private Restored read(ByteReader in) {
        WireFormat.checkVersion(in, VERSION, "the stored state of a sharded graph");
        int storedShards = WireFormat.readInt(in);
        if (storedShards != shards) {
            throw new StateException(
                    "the stored graph has " + storedShards + " shards, but the settings give it " + shards);
        }
        starts = in.readCount();
        openEvents = WireFormat.readInt(in);
        listedOnceOpenEnds = in.readCount(1) == 1;
        return new Restored(in.readSigned(), WireFormat.readInt(in), in.readCount(), in.readDouble(), in.readBytes());
    }
}
