package io.shoal.streams.internal.api.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A record of the acknowledgements topic, which is JSON. A withdrawal is a record too and no tombstone: Kafka deletes
 * those after a day, and an instance that was down for longer would keep the acknowledgement.
 *
 * @param alertTime the event time of the alert that was seen, which tells it from one of an earlier life of the graph
 * @param acknowledgement null for a withdrawal
 */
record AcknowledgementRecord(
        int v,
        String graph,
        long incident,
        long alertTime,
        @Nullable Acknowledgement acknowledgement) {
    static final int VERSION = 1;

    private static final ObjectMapper JSON = new ObjectMapper()
            .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    /** Empty if it is no such record, or one of a later format. */
    static Optional<AcknowledgementRecord> decode(byte @Nullable [] json) {
        try {
            return Optional.ofNullable(json == null ? null : JSON.readValue(json, AcknowledgementRecord.class))
                    .filter(record -> record.v == VERSION && record.graph != null);
        } catch (IOException foreign) {
            return Optional.empty();
        }
    }

    byte[] key() {
        return (graph + "/" + incident).getBytes(UTF_8);
    }

    byte[] encode() {
        try {
            return JSON.writeValueAsBytes(this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
