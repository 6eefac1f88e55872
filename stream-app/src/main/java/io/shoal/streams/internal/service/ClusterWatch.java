package io.shoal.streams.internal.service;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.topology.StreamsDefaults;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KafkaStreams.State;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks at Kafka from outside Kafka Streams while an instance runs: at its topics, its lag, and what the dead have
 * left.
 */
final class ClusterWatch implements AutoCloseable {
    /** A Streams property: how long records may wait with no commit before the instance is not ready. */
    static final String STALL_TIMEOUT_CONFIG = "shoal.stall.timeout.ms";

    private static final Logger LOG = LoggerFactory.getLogger(ClusterWatch.class);
    private static final long DEFAULT_STALL_MILLIS = 30_000;
    private static final long LOOK_MILLIS = 2000;
    private static final long FENCE_MILLIS = 500;

    private final KafkaStreams streams;
    private final List<String> outputs;
    private final ProcessorMetrics metrics;
    private final Consumer<ShoalException> failures;
    private final Admin admin;
    private final TopicWatch topics;
    private final LagTracker lag;
    private final OrphanFencer fencer;
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(3, task -> {
        Thread thread = new Thread(task, "shoal-cluster-watch");
        thread.setDaemon(true);
        return thread;
    });
    private final AtomicBoolean rebalanced = new AtomicBoolean();
    private boolean wasStalled;

    /** Hands to {@code failures} what must stop the instance. */
    ClusterWatch(
            Deployment deployment,
            KafkaStreams streams,
            MemberName name,
            Map<String, Uuid> topicIds,
            Duration stallTimeout,
            ProcessorMetrics metrics,
            Consumer<ShoalException> failures) {
        this.streams = streams;
        outputs = deployment.settings().topics().outputs();
        this.metrics = metrics;
        this.failures = failures;
        admin = deployment.cluster().impatientAdmin();
        topics = new TopicWatch(admin, topicIds, stallTimeout);
        lag = new LagTracker(deployment, name, admin, stallTimeout);
        fencer = new OrphanFencer(admin, deployment.application());
    }

    /** By default long enough for a few commits, however far apart they are set. */
    static Duration stallTimeout(Properties streams) {
        long fewCommits = 3 * StreamsDefaults.number(streams, StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 0);
        return Duration.ofMillis(
                StreamsDefaults.number(streams, STALL_TIMEOUT_CONFIG, Math.max(DEFAULT_STALL_MILLIS, fewCommits)));
    }

    void start() {
        repeat(this::checkTopics, LOOK_MILLIS);
        repeat(this::measureLag, LOOK_MILLIS);
        repeat(this::fenceOrphans, FENCE_MILLIS);
    }

    /** Work has moved, perhaps from an instance that has died. */
    void rebalanced() {
        rebalanced.set(true);
    }

    Optional<String> stall() {
        return topics.stall().or(lag::stall);
    }

    @Override
    public void close() {
        timer.shutdownNow();
        admin.close(Duration.ZERO);
        synchronized (lag) {
            lag.close();
        }
    }

    private void checkTopics() {
        for (String gone : topics.look()) {
            if (outputs.contains(gone)) {
                LOG.warn("The topic {} has been deleted or replaced, so its readers lack what came before.", gone);
            } else {
                failures.accept(Failures.topicGone(gone));
            }
        }
    }

    private void measureLag() {
        synchronized (lag) {
            Map<String, Double> byTopic = lag.unknown();
            try {
                byTopic = lag.measure();
            } finally {
                metrics.lag(byTopic);
                logStall(byTopic);
            }
        }
    }

    private void logStall(Map<String, Double> byTopic) {
        Optional<String> stall = stall().filter(why -> streams.state() == State.RUNNING || wasStalled);
        if (stall.isPresent() && !wasStalled) {
            LOG.warn("Not ready: {}. The lag is {}.", stall.get(), byTopic);
        } else if (stall.isEmpty() && wasStalled) {
            LOG.info("No longer stalled.");
        }
        wasStalled = stall.isPresent();
    }

    private void fenceOrphans() {
        if (rebalanced.getAndSet(false) || streams.state() == State.REBALANCING) {
            fencer.fence();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It ends with the timer, and catches what it throws.
    private void repeat(Runnable look, long millis) {
        timer.scheduleWithFixedDelay(
                () -> {
                    try {
                        look.run();
                    } catch (RuntimeException e) {
                        LOG.debug("A look at the cluster failed, and will be repeated.", e);
                    }
                },
                0,
                millis,
                TimeUnit.MILLISECONDS);
    }
}
