package io.shoal.streams.internal.topology;

import io.shoal.model.EdgeEvent;
import io.shoal.model.Operation;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.model.internal.state.StateException;
import io.shoal.streams.internal.EndLabels;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.records.Update;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes and reads a run of {@link Parcel}s. An event is a count that holds its operation and flags, its graph unless it
 * is that of the event before, two ids, the weight unless it is 1, and its time less the one before unless that is 0.
 * Two labels follow if it has any.
 * A parcel of one event and no more is that event. Any other starts with {@link #GROUP}; then follow its updates, each
 * with its row, when it was written and its events, and its original.
 */
final class ParcelCodec {
    /** Stored by their place in this list, which therefore only ever grows at its end. */
    static final List<Operation> OPERATIONS = List.of(
            Operation.ADD,
            Operation.SET,
            Operation.REMOVE,
            Operation.REMOVE_VERTEX,
            Operation.REMOVE_GRAPH,
            Operation.SUBTRACT);

    private static final int OPERATION_BITS = 0x0f;
    private static final int GROUP = OPERATION_BITS;
    private static final int HAS_GRAPH = 0x10;
    private static final int HAS_WEIGHT = 0x20;
    private static final int HAS_TIME = 0x40;
    private static final int HAS_LABELS = 0x80;
    private static final int MAX_FLAGS = 0xff;

    private static final int HAS_ROW = 1;
    private static final int HAS_WRITTEN = 2;

    private String graph;
    private long time;

    /** For one run, whose events are of this graph until one says otherwise. */
    ParcelCodec(String graph) {
        this.graph = graph;
    }

    void write(Parcel parcel, ByteWriter out) {
        Update first = parcel.updates().get(0);
        Original original = parcel.original();
        if (parcel.updates().size() == 1
                && first.row() == null
                && first.events().size() == 1
                && original == null) {
            write(first.events().get(0), out);
            return;
        }
        out.writeCount(GROUP);
        out.writeCount(parcel.updates().size());
        for (Update update : parcel.updates()) {
            String row = update.row();
            out.writeCount((row == null ? 0 : HAS_ROW) | (update.written() == 0 ? 0 : HAS_WRITTEN));
            if (row != null) {
                out.writeString(row);
            }
            if (update.written() != 0) {
                out.writeCount(update.written());
            }
            out.writeCount(update.events().size());
            update.events().forEach(event -> write(event, out));
        }
        out.writeCount(original == null ? 0 : 1);
        if (original != null) {
            original.writeTo(out);
        }
    }

    /** Throws {@link StateException}, or another for an event that is not valid. */
    Parcel read(ByteReader in) {
        int flags = in.readCount(MAX_FLAGS);
        if (flags != GROUP) {
            return Parcel.of(readEvent(flags, in));
        }
        List<Update> updates = new ArrayList<>();
        for (int left = in.readCount(Integer.MAX_VALUE); left > 0; left--) {
            int parts = in.readCount(HAS_ROW | HAS_WRITTEN);
            String row = (parts & HAS_ROW) == 0 ? null : in.readString();
            long written = (parts & HAS_WRITTEN) == 0 ? 0 : in.readCount();
            List<GraphEvent> events = new ArrayList<>();
            for (int count = in.readCount(Integer.MAX_VALUE); count > 0; count--) {
                events.add(readEvent(in.readCount(MAX_FLAGS), in));
            }
            updates.add(new Update(row, List.copyOf(events), written));
        }
        if (updates.isEmpty()) {
            throw StateException.damaged("a parcel is empty");
        }
        return new Parcel(updates, in.readCount(1) == 0 ? null : Original.read(in));
    }

    /** As a parcel of this event alone. */
    void write(GraphEvent next, ByteWriter out) {
        EdgeEvent event = next.event();
        int flags = (next.graph().equals(graph) ? 0 : HAS_GRAPH)
                | (event.weight() == 1 ? 0 : HAS_WEIGHT)
                | (event.time() == time ? 0 : HAS_TIME)
                | (next.labels().isEmpty() ? 0 : HAS_LABELS);
        out.writeCount(OPERATIONS.indexOf(event.operation()) | flags);
        if ((flags & HAS_GRAPH) != 0) {
            graph = next.graph();
            out.writeString(graph);
        }
        out.writeString(event.source());
        out.writeString(event.target());
        if ((flags & HAS_WEIGHT) != 0) {
            out.writeDouble(event.weight());
        }
        if ((flags & HAS_TIME) != 0) {
            out.writeSigned(event.time() - time);
            time = event.time();
        }
        if ((flags & HAS_LABELS) != 0) {
            out.writeString(next.labels().source());
            out.writeString(next.labels().target());
        }
    }

    private GraphEvent readEvent(int flags, ByteReader in) {
        Operation operation = OPERATIONS.get(flags & OPERATION_BITS);
        graph = (flags & HAS_GRAPH) != 0 ? EventFields.graph(in.readString()) : graph;
        String source = in.readString();
        String target = in.readString();
        double weight = (flags & HAS_WEIGHT) != 0 ? in.readWeight() : 1;
        time += (flags & HAS_TIME) != 0 ? in.readSigned() : 0;
        EndLabels labels = (flags & HAS_LABELS) != 0 ? new EndLabels(in.readString(), in.readString()) : EndLabels.NONE;
        return new GraphEvent(graph, new EdgeEvent(operation, source, target, weight, time), labels);
    }
}
