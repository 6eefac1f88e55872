package io.shoal.streams.internal.service;

import io.shoal.streams.internal.ShoalException;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KafkaStreams.State;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance of a topology. It rides out Kafka's passing faults, and stops at any other. */
public final class ProcessorService implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ProcessorService.class);

    /** Less than the 30 s after which Kubernetes kills a container. */
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(20);

    private final Deployment deployment;
    private final KafkaStreams streams;
    private final AtomicReference<@Nullable ShoalException> failure = new AtomicReference<>();

    private ProcessorService(Deployment deployment, KafkaStreams streams) {
        this.deployment = deployment;
        this.streams = streams;
    }

    /**
     * Creates missing topics, checks the stored state and starts. Restoring and processing go on in other threads.
     *
     * @throws ShoalException if Kafka cannot be used, or the stored state does not allow this start
     */
    public static ProcessorService start(Deployment deployment, Topology topology, ProcessorMetrics metrics) {
        Preflight.Findings findings = Preflight.run(deployment);
        KafkaStreams streams;
        try {
            streams = new KafkaStreams(topology, StreamsProperties.of(deployment, findings), new ShoalClientSupplier());
        } catch (KafkaException e) {
            if (String.valueOf(e.getMessage()).contains("same state directory")) {
                throw new ShoalException(
                        "another instance is using " + deployment.dataDir() + "; give each its own --data-dir", e);
            }
            throw deployment.cluster().explain(e);
        }
        ProcessorService service = new ProcessorService(deployment, streams);
        streams.setUncaughtExceptionHandler(service::threadFailed);
        streams.setStateListener(service::stateChanged);
        streams.setGlobalStateRestoreListener(new RestoreProgress(metrics));
        try {
            streams.start();
        } catch (KafkaException e) {
            service.close();
            throw Failures.explain(e, deployment.cluster());
        }
        return service;
    }

    public KafkaStreams streams() {
        return streams;
    }

    /** Throws what has stopped the processing, if anything has. */
    public void throwIfFailed() {
        ShoalException failed = failure.get();
        if (failed != null) {
            throw failed;
        }
    }

    /** Commits, and leaves the group so that other instances take over at once. */
    @Override
    public void close() {
        boolean stopped = streams.close(
                CloseOptions.timeout(STOP_TIMEOUT).withGroupMembershipOperation(GroupMembershipOperation.LEAVE_GROUP));
        if (!stopped && failure.get() == null) {
            LOG.warn("Stopped without a last commit. Its work will be done again at the next start.");
        }
    }

    private StreamThreadExceptionResponse threadFailed(Throwable cause) {
        if (failure.get() == null && Failures.passes(cause)) {
            LOG.warn("Going back to the last commit after {}", Failures.summary(cause));
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        if (failure.get() == null) {
            failure.compareAndSet(null, Failures.explain(cause, deployment.cluster()));
        }
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    private void stateChanged(State now, State before) {
        if (now == State.RUNNING) {
            LOG.info("Processing {}.", deployment.settings().topics().input());
        } else if (now == State.REBALANCING && before == State.RUNNING) {
            LOG.info("Rebalancing.");
        } else if (now == State.ERROR) {
            failure.compareAndSet(null, new ShoalException("Kafka Streams has stopped; --kafka-log-level shows why"));
        }
    }
}
