package io.shoal.streams.internal.service;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.Causes;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.topology.Capacity;
import java.util.List;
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
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sorts what ends a stream thread into what a new thread gets past and what a person must see to. */
final class Failures {
    private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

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
        return Causes.of(failure).stream()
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

    static ShoalException explain(Throwable failure, Deployment deployment) {
        for (Throwable cause : Causes.of(failure)) {
            if (cause instanceof ShoalException known) {
                return known;
            }
            if (cause instanceof OutOfMemoryError) {
                return Capacity.full("the heap ran out");
            }
            if (cause instanceof MissingSourceTopicException) {
                return topicGone(deployment.settings().topics().input() + " or one of "
                        + deployment.application().id() + "'s own");
            }
            if (cause instanceof FencedInstanceIdException) {
                return new ShoalException(
                        "another instance has taken this one's place in the group; give each a"
                                + " --data-dir of its own that is not a copy of another's",
                        cause);
            }
        }
        Throwable root = Causes.root(failure);
        if (root instanceof KafkaException) {
            return deployment.cluster().explain(failure);
        }
        LOG.error("Processing failed.", failure);
        return new ShoalException("processing stopped, with nothing lost, after " + root, failure);
    }

    static ShoalException topicGone(String topic) {
        return new ShoalException(
                "the topic " + topic + " was deleted, replaced or hidden from this Kafka user while this"
                        + " instance ran. The next start says whether it can go on");
    }

    static String summary(Throwable failure) {
        Throwable root = Causes.root(failure);
        return root.getClass().getSimpleName() + " " + BadEventException.quote(String.valueOf(root.getMessage()));
    }
}
