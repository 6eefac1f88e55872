package io.shoal.streams.internal.codec;

import io.shoal.model.EdgeEvent;
import io.shoal.model.Operation;
import io.shoal.streams.internal.EndLabels;
import io.shoal.streams.internal.GraphEvent;
import java.time.Instant;

/**
 * Writes an edge event as the JSON of the input topic, leaving out defaults. An instance serves one thread.
 */
public final class EdgeEncoder {
    private final JsonBuffer json = new JsonBuffer();
    private final FieldNames fields;

    public EdgeEncoder(FieldNames fields) {
        this.fields = fields;
    }

    /** Encodes an event. Without its time, it takes the timestamp of the record that carries it. */
    public byte[] encode(GraphEvent graphEvent, boolean withTime) {
        EdgeEvent event = graphEvent.event();
        json.clear();
        if (event.operation() != Operation.ADD) {
            field(fields.op()).string(EventFields.name(event.operation()));
        }
        if (!event.source().isEmpty()) {
            field(fields.source()).string(event.source());
        }
        if (!event.target().isEmpty()) {
            field(fields.target()).string(event.target());
        }
        if (event.weight() != 1) {
            field(fields.weight()).decimal(event.weight());
        }
        if (withTime && Timestamps.readsAsMillis(event.time())) {
            field(fields.timestamp()).number(event.time());
        } else if (withTime) {
            field(fields.timestamp()).string(Instant.ofEpochMilli(event.time()).toString());
        }
        if (!graphEvent.graph().equals(GraphEvent.DEFAULT_GRAPH)) {
            field(fields.graph()).string(graphEvent.graph());
        }
        EndLabels labels = graphEvent.labels();
        label(fields.labels().source(), labels.source());
        if (labels.source().isEmpty()
                || !fields.labels().target().equals(fields.labels().source())) {
            label(fields.labels().target(), labels.target());
        }
        return json.raw("}").toBytes();
    }

    /** A field that is also a part of the event has been written already. */
    private void label(String name, String label) {
        if (!label.isEmpty() && !name.isEmpty() && !fields.inOrder().contains(name)) {
            field(name).string(label);
        }
    }

    private JsonBuffer field(String name) {
        return json.raw(json.size() == 0 ? "{" : ",").string(name).raw(":");
    }
}
