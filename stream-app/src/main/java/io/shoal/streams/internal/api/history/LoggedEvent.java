package io.shoal.streams.internal.api.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.Change;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.codec.ChangeEvent;
import io.shoal.streams.internal.codec.EventFilter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** A committed change event, kept as JSON with the little that is needed to file it. */
public final class LoggedEvent {
    /** About what the objects around the JSON take. */
    private static final int OVERHEAD_BYTES = 240;

    private static final long[] NO_COMMUNITIES = {};

    private final String graph;
    private final long seq;
    private final String type;
    private final long[] communities;
    private final Change.@Nullable Batch summary;
    private final byte[] json;

    private LoggedEvent(ChangeEvent event, byte[] json) {
        Change change = event.change();
        graph = event.graph();
        seq = event.seq();
        type = change instanceof ChangeDecoder.Unknown unknown
                ? unknown.type()
                : change.getClass().getSimpleName().toLowerCase(Locale.ROOT);
        // Moves are most of all events, and no history is filed by them.
        communities = change instanceof Change.Moved ? NO_COMMUNITIES : EventFilter.communitiesOf(change);
        summary = change instanceof Change.Batch batch ? batch : null;
        this.json = json;
    }

    /** Empty for a record that something other than Shoal has put in the topic. */
    static Optional<LoggedEvent> of(ConsumerRecord<byte[], byte[]> record) {
        return ChangeDecoder.tryDecode(record.value())
                .map(event -> new LoggedEvent(event, stamped(record.value(), record.timestamp())));
    }

    public long seq() {
        return seq;
    }

    public String type() {
        return type;
    }

    /** The record's value on one line, with the field {@code recordTime} added. Not to be changed. */
    public byte[] json() {
        return json;
    }

    /** Whether it is a lifecycle event, a confirmed one or an alert that concerns this community. */
    public boolean names(long community) {
        return Arrays.stream(communities).anyMatch(named -> named == community);
    }

    /** Decodes it again on the caller's thread, so that vertices cost the feed no memory and the tail no time. */
    public boolean passes(EventFilter filter) {
        return filter.isEmpty() || filter.passes(ChangeDecoder.decode(json).change());
    }

    String graph() {
        return graph;
    }

    /** Null unless it is a {@code batch} event. */
    Change.@Nullable Batch summary() {
        return summary;
    }

    int bytes() {
        return json.length + OVERHEAD_BYTES;
    }

    /** An event's JSON as {@link #json} gives it. */
    public static byte[] stamped(byte[] value, long recordTime) {
        int end = value.length - 1;
        while (value[end] != '}') {
            end--;
        }
        byte[] stamp = (",\"recordTime\":" + recordTime + "}").getBytes(UTF_8);
        byte[] line = Arrays.copyOf(value, end + stamp.length);
        System.arraycopy(stamp, 0, line, end, stamp.length);
        for (int index = 0; index < end; index++) {
            // Outside a string, which cannot hold one, a line break in JSON is only a space.
            if (line[index] == '\n' || line[index] == '\r') {
                line[index] = ' ';
            }
        }
        return line;
    }
}
