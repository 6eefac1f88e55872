package io.shoal.streams.internal.service;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.Causes;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.paging.AlertLog;
import io.shoal.streams.internal.topology.clients.CommitListener;
import io.shoal.streams.internal.topology.clients.ShoalClientSupplier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KafkaStreams.State;
import org.apache.kafka.streams.StreamsConfig;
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
    private final MemberName memberName;
    private final ShoalClientSupplier clients;
    private final KafkaStreams streams;
    private final ClusterWatch watch;
    private final Path stateFolder;
    private final AtomicReference<@Nullable ShoalException> failure = new AtomicReference<>();

    private ProcessorService(
            Deployment deployment, Topology topology, Preflight.Findings findings, ProcessorMetrics metrics) {
        this.deployment = deployment;
        Properties properties = StreamsProperties.of(deployment, findings);
        stateFolder = Path.of(properties.getProperty(StreamsConfig.STATE_DIR_CONFIG));
        Duration stallTimeout = ClusterWatch.stallTimeout(properties);
        memberName = new MemberName(properties);
        clients = new ShoalClientSupplier(
                metrics,
                findings.withOffsets(),
                new CommitListener(deployment.settings().topics().alerts(), AlertLog::write));
        streams = new KafkaStreams(topology, memberName.addTo(properties), clients);
        watch = new ClusterWatch(
                deployment, streams, memberName, findings.topicIds(), stallTimeout, metrics, this::fail);
    }

    /**
     * Creates missing topics, checks the stored state and starts. Restoring and processing go on in other threads.
     *
     * @throws ShoalException if Kafka cannot be used, or the stored state does not allow this start
     */
    public static ProcessorService start(
            Deployment deployment, Topology topology, ProcessorMetrics metrics, BooleanSupplier stopRequested) {
        return start(deployment, topology, metrics, stopRequested, () -> {});
    }

    /** The same; {@code beforeProcessing} runs once the topics exist and the start is allowed. */
    static ProcessorService start(
            Deployment deployment,
            Topology topology,
            ProcessorMetrics metrics,
            BooleanSupplier stopRequested,
            Runnable beforeProcessing) {
        Preflight.Findings findings = Preflight.run(deployment, stopRequested);
        beforeProcessing.run();
        ProcessorService service;
        try {
            service = new ProcessorService(deployment, topology, findings, metrics);
        } catch (KafkaException e) {
            if (String.valueOf(e.getMessage()).contains("same state directory")) {
                throw new ShoalException(
                        "another instance is using " + deployment.dataDir() + "; give each its own --data-dir", e);
            }
            throw deployment.cluster().explain(e);
        }
        KafkaStreams streams = service.streams;
        streams.setUncaughtExceptionHandler(service::threadFailed);
        streams.setStateListener(service::stateChanged);
        streams.setGlobalStateRestoreListener(new RestoreProgress(metrics));
        try {
            service.memberName.started();
            streams.start();
            service.watch.start();
        } catch (KafkaException e) {
            service.close();
            throw Failures.explain(e, deployment);
        }
        return service;
    }

    public KafkaStreams streams() {
        return streams;
    }

    /** Whether this instance has the first task, and so does what only one instance should. */
    boolean isLeader() {
        return clients.isAssigned(new TopicPartition(deployment.application().chunksTopic(), 0));
    }

    /** No other process uses it, nor any other cluster, nor this one after a reset. */
    Path stateFolder() {
        return stateFolder;
    }

    /** Why records wait in vain, if they do. */
    public Optional<String> stall() {
        return watch.stall();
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
        watch.close();
        boolean stopped = streams.close(
                CloseOptions.timeout(STOP_TIMEOUT).withGroupMembershipOperation(GroupMembershipOperation.LEAVE_GROUP));
        ShoalException failed = failure.get();
        if (failed != null) {
            // A name that was taken from this instance is now another's.
            if (Causes.find(failed, FencedInstanceIdException.class).isEmpty()) {
                memberName.leave(deployment);
            }
        } else if (stopped) {
            memberName.stopped();
        } else {
            LOG.warn("Stopped without a last commit. Its work will be done again at the next start.");
        }
    }

    private StreamThreadExceptionResponse threadFailed(Throwable cause) {
        if (failure.get() == null && Failures.passes(cause)) {
            LOG.warn("Going back to the last commit after {}", Failures.summary(cause));
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        if (failure.get() == null) {
            fail(Failures.explain(cause, deployment));
        }
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    private void stateChanged(State now, State before) {
        if (now == State.RUNNING) {
            watch.rebalanced();
            LOG.info("Processing {}.", deployment.settings().topics().input());
        } else if (now == State.REBALANCING && before == State.RUNNING) {
            LOG.info("Rebalancing.");
        } else if (now == State.ERROR) {
            fail(new ShoalException("Kafka Streams has stopped; --kafka-log-level shows why"));
        }
    }

    private void fail(ShoalException cause) {
        failure.compareAndSet(null, cause);
    }
}
