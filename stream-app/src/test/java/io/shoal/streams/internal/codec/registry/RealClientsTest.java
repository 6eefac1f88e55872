package io.shoal.streams.internal.codec.registry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what other people's clients wrote. */
class RealClientsTest {
    private static final String TRIP = """
            {rider={name="ana" account=18446744073709551615} \
            legs=[{from_pier=0 to_pier=3 miles=0.1} {from_pier=3 to_pier=4 miles=2}] deck="UPPER" \
            at="2026-01-05T10:00:00.000005Z" note="late" extras={bike=-2} card=null coupon=0 seat=null fare=12.50}""";

    private final LoopbackRegistry server = new LoopbackRegistry();

    @BeforeEach
    void serve() {
        Recorded.serveFrom(server);
    }

    @AfterEach
    void close() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            confluent-avro-1 | {payer="ana" payee="bo" amount=12.50 at="2026-01-05T10:00:00.123Z"}
            confluent-avro-2 | {payer="bo" payee="cy" amount=12.50 at="2026-01-05T10:00:00.123Z" witnesses=[{name="Zoë"} {name="di"}] fees={pier=0.1} way="CASH"}
            confluent-avro-key | 42
            confluent-protobuf-leg | {from_pier=0 to_pier=7 miles=0}
            confluent-protobuf-key | {id=9}
            kafkajs-avro | {from=-1 to=5000000000 minutes=2.5}
            kafkajs-protobuf | {follower=0 followed=5}
            """, quoteCharacter = '`')
    void aRecordHoldsWhatItsWriterWasGiven(String name, String expected) {
        assertThat(Shown.of(server.client().decode(Recorded.bytes(name)))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 10})
    void aDescriptorAndItsTextReadAlike(int id) {
        byte[] trip = LoopbackRegistry.framed(id, Recorded.content("confluent-protobuf-trip"));
        byte[] leg = LoopbackRegistry.framed(id, Recorded.content("confluent-protobuf-leg"));

        assertThat(Shown.of(server.client().decode(trip))).isEqualTo(TRIP);
        assertThat(Shown.of(server.client().decode(leg))).isEqualTo("{from_pier=0 to_pier=7 miles=0}");
    }
}
