package io.shoal.streams.internal.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.api.history.EventCursor;
import io.shoal.streams.internal.api.history.LoggedEvent;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.function.Predicate;

/** Writes server-sent events to one client, and tells it whenever a seq does not follow the one before. */
final class EventStream {
    /** Writing is also the only way to learn that a client has gone. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(2);

    record Gap(long after, long next, String message) {}

    private final OutputStream out;
    private final Predicate<LoggedEvent> wanted;
    private long last;
    private long lastWriteNanos;

    EventStream(OutputStream out, long after, Predicate<LoggedEvent> wanted) {
        this.out = new BufferedOutputStream(out);
        this.wanted = wanted;
        last = after;
    }

    /** The id lets an EventSource that is cut off before its first event resume from here. */
    void open() throws IOException {
        write("retry: 1000\nid: " + last + "\n\n");
        out.flush();
    }

    void send(EventCursor.Step step) throws IOException {
        for (LoggedEvent event : step.events()) {
            goOnWith(event.seq());
            last = event.seq();
            if (wanted.test(event)) {
                message("id: " + last, event.json());
            }
        }
        goOnWith(step.next());
        if (System.nanoTime() - lastWriteNanos > HEARTBEAT.toNanos()) {
            // With the id, a client that wants rare events resumes from here and not from its last event.
            write(":\nid: " + last + "\n\n");
        }
        out.flush();
    }

    private void goOnWith(long next) throws IOException {
        if (next != last + 1) {
            String why = next <= last ? "the graph has started over" : "Kafka no longer has the events in between";
            message("event: gap\nid: " + (next - 1), Replies.bytes(new Gap(last, next, why)));
            last = next - 1;
        }
    }

    private void message(String head, byte[] json) throws IOException {
        write(head + "\ndata: ");
        out.write(json);
        write("\n\n");
    }

    private void write(String text) throws IOException {
        out.write(text.getBytes(UTF_8));
        lastWriteNanos = System.nanoTime();
    }
}
