package io.shoal.streams.internal.service;

import io.shoal.streams.internal.ShoalException;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.topology.Capacity;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.OutOfOrderSequenceException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sorts what ends a stream thread into what a new thread gets past and what a person must see to. */
final class Failures {
    private static final Logger LOG = LoggerFactory.getLogger(Failures.class);
    private static final int MAX_CAUSE_DEPTH = 20;

    private static final List<Class<? extends Throwable>> PASSING = List.of(
            RetriableException.class,
            TransactionAbortableException.class,
            InvalidTxnStateException.class,
            InvalidProducerEpochException.class,
            InvalidPidMappingException.class,
            OutOfOrderSequenceException.class,
            ProducerFencedException.class,
            TaskMigratedException.class);

    private Failures() {}

    static boolean passes(Throwable failure) {
        return causes(failure)
                .anyMatch(cause ->
                        isCoordinatorFault(cause) || PASSING.stream().anyMatch(kind -> kind.isInstance(cause)));
    }

    /**
     * A transaction coordinator answers with its catch-all error when a commit meets its own abort of that transaction,
     * after a fencing or a timeout. The producer gives that no type and no cause, only the error's text.
     */
    private static boolean isCoordinatorFault(Throwable cause) {
        return cause.getClass() == KafkaException.class
                && String.valueOf(cause.getMessage()).endsWith(Errors.UNKNOWN_SERVER_ERROR.message());
    }

    static ShoalException explain(Throwable failure, Cluster cluster) {
        for (Throwable cause : causes(failure).toList()) {
            if (cause instanceof ShoalException known) {
                return known;
            }
            if (cause instanceof OutOfMemoryError) {
                return Capacity.full("the heap ran out");
            }
            if (cause instanceof FencedInstanceIdException) {
                return new ShoalException("another instance has taken this one's place in the group; give each a"
                        + " --data-dir of its own that is not a copy of another's");
            }
        }
        Throwable root = root(failure);
        if (root instanceof KafkaException) {
            return cluster.explain(failure);
        }
        LOG.error("Processing failed.", failure);
        return new ShoalException("processing stopped, with nothing lost, after " + root, failure);
    }

    static String summary(Throwable failure) {
        Throwable root = root(failure);
        return root.getClass().getSimpleName() + " " + BadEventException.quote(String.valueOf(root.getMessage()));
    }

    private static Throwable root(Throwable failure) {
        return causes(failure).reduce(failure, (outer, inner) -> inner);
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSE_DEPTH);
    }
}
