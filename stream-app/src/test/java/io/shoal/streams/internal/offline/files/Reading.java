package io.shoal.streams.internal.offline.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.Operation;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.GraphEvent;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/** What came of reading a file named "f". */
record Reading(List<GraphEvent> events, String notes, boolean hasTimes, Map<String, String> attribute) {
    static Reading of(String text) {
        return of(text, ReadOptions.DETECT);
    }

    static Reading of(String text, ReadOptions options) {
        return of(new ByteArrayInputStream(text.getBytes(UTF_8)), options, null);
    }

    static Reading of(byte[] bytes) {
        return of(new ByteArrayInputStream(bytes), ReadOptions.DETECT, null);
    }

    static Reading withAttribute(String text, String attribute) {
        return of(new ByteArrayInputStream(text.getBytes(UTF_8)), ReadOptions.DETECT, attribute);
    }

    static Reading of(InputStream bytes, ReadOptions options, String attribute) {
        return of(bytes, options, ReadRules.PLAIN, attribute);
    }

    static Reading of(String text, ReadRules rules) {
        return of(new ByteArrayInputStream(text.getBytes(UTF_8)), ReadOptions.DETECT, rules, null);
    }

    static Reading of(String text, RecordSettings.Builder records) {
        return of(text, new ReadRules(records.build(), GraphSettings.defaults(), false));
    }

    static Reading of(InputStream bytes, ReadOptions options, ReadRules rules, String attribute) {
        List<String> notes = new ArrayList<>();
        try (Inputs input = Inputs.of("f", bytes, new Utf8Input.Choice(options.encoding(), true), notes::add)) {
            GraphFile file = new GraphFile(input, options, rules, EventDefaults.forReplay(), attribute);
            file.readAs(false);
            List<GraphEvent> events = new ArrayList<>();
            for (GraphEvent event = file.next(); event != null; event = file.next()) {
                events.add(event);
            }
            Map<String, String> values = attribute == null ? Map.of() : file.vertexAttribute();
            return new Reading(events, String.join("\n", notes), file.hasTimes(), values);
        }
    }

    static String refusal(String text) {
        return refusal(() -> of(text));
    }

    static String refusal(Runnable reading) {
        ShoalException refusal = catchThrowableOfType(ShoalException.class, reading::run);
        return refusal == null ? "not refused" : refusal.getMessage();
    }

    static ReadOptions columns(String list) {
        return new ReadOptions(null, null, ColumnChoice.parse(list), null, null, null, null, null);
    }

    static ReadOptions nameBy(String attribute) {
        return new ReadOptions(null, null, ColumnChoice.NONE, null, null, null, null, attribute);
    }

    static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    /** A stream that gives one byte at a time and never has more ready, as a slow pipe does. */
    static InputStream trickle(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 1));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        };
    }

    /** The events in short: "a>b b>c*2.5@2026-01-05T10:00:00Z". Defaults are left out. */
    String edges() {
        return events.stream().map(Reading::brief).collect(Collectors.joining(" "));
    }

    private static String brief(GraphEvent next) {
        EdgeEvent event = next.event();
        String weight = BigDecimal.valueOf(event.weight()).stripTrailingZeros().toPlainString();
        return (next.graph().equals(GraphEvent.DEFAULT_GRAPH) ? "" : next.graph() + "/")
                + (event.operation() == Operation.ADD ? "" : event.operation() + ":")
                + event.source() + ">" + event.target()
                + (event.weight() == 1 ? "" : "*" + weight)
                + (event.time() == 0 ? "" : "@" + Instant.ofEpochMilli(event.time()));
    }
}
