package io.shoal.streams.internal.codec;

import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalLong;

/** Writes change events as JSON. The same change always gives the same bytes. An instance serves one thread. */
public final class ChangeEncoder {
    /** The value of every event's {@code v}. */
    public static final int VERSION = 1;

    /** The longest event. With its key and Kafka's framing, a record stays within 512 kB. */
    public static final int MAX_BYTES = 511_000;

    private final JsonBuffer json = new JsonBuffer();

    /** One event, with no line end. The change at index i of a batch has the seq {@code firstSeq + i}. */
    public byte[] encode(String graph, long seq, long time, Change change) {
        return write(graph, seq, time, change).toBytes();
    }

    /** Writes a batch as JSON Lines, one call per line: give it a buffered stream. */
    public void writeLines(String graph, BatchResult batch, OutputStream out) throws IOException {
        long seq = batch.firstSeq();
        for (Change change : batch.changes()) {
            write(graph, seq++, batch.time(), change).raw("\n").writeTo(out);
        }
    }

    /** The key of a vertex in the memberships topic. Graph names hold no slash, so the first one divides it. */
    public static String membershipKey(String graph, String vertex) {
        return graph + "/" + vertex;
    }

    /** The value of a vertex in the memberships topic; {@code seq} is that of the event that moved it. */
    public byte[] membership(String graph, String vertex, long community, long seq) {
        start(graph, seq).raw(",\"vertex\":").string(vertex);
        return json.raw(",\"community\":").number(community).raw("}").toBytes();
    }

    private JsonBuffer start(String graph, long seq) {
        json.clear().raw("{\"v\":").number(VERSION).raw(",\"graph\":").string(graph);
        return json.raw(",\"seq\":").number(seq);
    }

    private JsonBuffer write(String graph, long seq, long time, Change change) {
        start(graph, seq).raw(",\"time\":").number(time).raw(",\"type\":");
        if (change instanceof Change.Moved moved) {
            moved(moved);
        } else if (change instanceof Change.Batch batch) {
            batch(batch);
        } else if (change instanceof Change.Confirmed confirmed) {
            json.raw("\"confirmed\",\"change\":");
            lifecycle(confirmed.change());
            json.raw(",\"since\":").number(confirmed.since());
        } else if (change instanceof Change.Alert alert) {
            alert(alert);
        } else {
            lifecycle(change);
        }
        return json.raw("}");
    }

    private void lifecycle(Change change) {
        if (change instanceof Change.Born born) {
            lifecycle("born", born.community(), born.size());
        } else if (change instanceof Change.Split split) {
            lifecycle("split", split.community(), split.size())
                    .raw(",\"from\":")
                    .number(split.from());
        } else if (change instanceof Change.Died died) {
            lifecycle("died", died.community(), 0);
        } else if (change instanceof Change.Merged merged) {
            lifecycle("merged", merged.community(), 0).raw(",\"into\":").number(merged.into());
        } else if (change instanceof Change.Grew grew) {
            lifecycle("grew", grew.community(), grew.size());
            json.raw(",\"previousSize\":").number(grew.previousSize());
        } else if (change instanceof Change.Shrank shrank) {
            lifecycle("shrank", shrank.community(), shrank.size());
            json.raw(",\"previousSize\":").number(shrank.previousSize());
        } else {
            throw new IllegalStateException("no JSON form for " + change.getClass());
        }
    }

    private void moved(Change.Moved moved) {
        json.raw("\"moved\",\"from\":");
        community(moved.from());
        json.raw(",\"to\":");
        community(moved.to());
        if (!vertices(moved.vertices())) {
            throw new IllegalStateException("a moved event is longer than " + MAX_BYTES + " bytes");
        }
    }

    private void batch(Change.Batch batch) {
        json.raw("\"batch\",\"events\":").number(batch.events());
        json.raw(",\"vertices\":").number(batch.vertices());
        json.raw(",\"edges\":").number(batch.edges());
        json.raw(",\"weight\":").decimal(batch.weight());
        json.raw(",\"communities\":").number(batch.communities());
        json.raw(",\"modularity\":").decimal(batch.modularity());
        batch.resolution().ifPresent(resolution -> json.raw(",\"resolution\":").decimal(resolution));
        batch.evidence().ifPresent(evidence -> json.raw(",\"evidence\":").decimal(evidence));
    }

    private JsonBuffer lifecycle(String type, long community, int size) {
        return json.string(type)
                .raw(",\"community\":")
                .number(community)
                .raw(",\"size\":")
                .number(size);
    }

    private void alert(Change.Alert alert) {
        json.raw("\"alert\",\"kind\":").string(alert.kind());
        json.raw(",\"score\":").decimal(alert.score());
        json.raw(",\"reason\":").string(alert.reason());
        if (alert.community().isPresent()) {
            json.raw(",\"community\":").number(alert.community().getAsLong());
        }
        if (alert.community().isPresent() || !alert.vertices().isEmpty()) {
            // An alert names some of its vertices, so those that do not fit may be left out.
            vertices(alert.vertices());
        }
    }

    private void community(OptionalLong id) {
        if (id.isPresent()) {
            json.number(id.getAsLong());
        } else {
            json.raw("null");
        }
    }

    /** Writes the vertices that fit, and says whether all did. */
    private boolean vertices(List<String> vertices) {
        json.raw(",\"vertices\":[");
        int written = 0;
        for (; written < vertices.size(); written++) {
            int before = json.size();
            json.raw(written == 0 ? "" : ",").string(vertices.get(written));
            if (json.size() + "]}".length() > MAX_BYTES) {
                json.truncate(before);
                break;
            }
        }
        json.raw("]");
        return written == vertices.size();
    }
}
