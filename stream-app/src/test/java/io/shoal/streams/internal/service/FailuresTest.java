package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.streams.errors.StreamsException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailuresTest {
    /** The beginnings are the producer's own. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Unhandled error in EndTxnResponse: ",
                "Unexpected error in AddOffsetsToTxnResponse: ",
                "Unexpected error in TxnOffsetCommitResponse: ",
                "Unexpected error in InitProducerIdResponse; "
            })
    void aCoordinatorsOwnFaultPassesButItsRefusalDoesNot(String beginning) {
        assertThat(Failures.passes(failure(beginning, Errors.UNKNOWN_SERVER_ERROR)))
                .isTrue();
        assertThat(Failures.passes(failure(beginning, Errors.INVALID_TRANSACTION_TIMEOUT)))
                .isFalse();
    }

    private static Throwable failure(String beginning, Errors error) {
        return new StreamsException("the commit failed", new KafkaException(beginning + error.message()));
    }
}
