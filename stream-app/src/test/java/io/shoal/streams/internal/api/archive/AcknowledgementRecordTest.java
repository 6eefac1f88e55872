package io.shoal.streams.internal.api.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AcknowledgementRecordTest {
    @Test
    void recordsOfFormat1AreReadAndWritten() throws IOException {
        List<AcknowledgementRecord> expected = List.of(
                new AcknowledgementRecord(1, "g", 7, 1000, new Acknowledgement(7, 9, 2000, "Seen.\n東京", "on call")),
                new AcknowledgementRecord(1, "g", 7, 0, null));
        try (InputStream fixture = getClass().getResourceAsStream("/stored-state/acknowledgements-format-1.jsonl")) {
            List<String> lines =
                    new String(fixture.readAllBytes(), UTF_8).lines().toList();

            assertThat(lines.stream().flatMap(line -> AcknowledgementRecord.decode(line.getBytes(UTF_8)).stream()))
                    .isEqualTo(expected);
            assertThat(expected)
                    .map(record -> new String(record.encode(), UTF_8))
                    .isEqualTo(lines);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "[]", "hello", "{\"v\":1}", "{\"v\":2,\"graph\":\"g\",\"incident\":1}"})
    void anyOtherRecordIsPassedOver(String value) {
        assertThat(AcknowledgementRecord.decode(value.getBytes(UTF_8))).isEmpty();
    }
}
