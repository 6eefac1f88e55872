package io.shoal.streams.internal.topology.sharded;

import static io.shoal.streams.internal.kafka.Cluster.await;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.GroupOffsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Deletes the records between tasks once their processing is committed. They must not expire, since some hold edges,
 * and Kafka Streams purges only the topics of its own repartitioning, which cannot form a cycle.
 */
public final class RecordPurger implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RecordPurger.class);
    private static final long INTERVAL_SECONDS = 30;

    private final ShardTopics topics;
    private final Admin admin;
    private final ScheduledExecutorService timer;
    private final Future<?> schedule;
    private boolean warned;

    public RecordPurger(Cluster cluster, ShardTopics topics) {
        this.topics = topics;
        admin = cluster.connect();
        timer = Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "shard-purger"));
        schedule = timer.scheduleWithFixedDelay(this::purge, INTERVAL_SECONDS, INTERVAL_SECONDS, TimeUnit.SECONDS);
    }

    void purge() {
        try {
            Map<TopicPartition, RecordsToDelete> processed = new HashMap<>();
            GroupOffsets.committed(admin, topics.applicationId()).forEach((partition, committed) -> {
                // One that was set by hand may be ahead of what was processed.
                if (GroupOffsets.isOwn(committed) && topics.queues().contains(partition.topic())) {
                    processed.put(partition, RecordsToDelete.beforeOffset(committed.offset()));
                }
            });
            await(admin.deleteRecords(processed).all());
        } catch (AuthorizationException e) {
            if (!warned) {
                LOG.warn("This Kafka user may not delete records, so these topics grow for ever: {}", topics.queues());
            }
            warned = true;
        } catch (KafkaException e) {
            LOG.debug("Processed records were not deleted, and will be at the next try.", e);
        }
    }

    @Override
    public void close() {
        schedule.cancel(true);
        timer.shutdown();
        admin.close(Duration.ZERO);
    }
}
