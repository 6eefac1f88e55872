package io.shoal.streams.internal.topology.sharded;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.Partitions;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.topology.TopologySettings;
import io.shoal.streams.internal.view.LocalGraphs;
import java.time.Duration;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.Topology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@link ShardedTopology} of one instance, and the two Kafka clients that it needs beside those of Kafka Streams. */
public final class ShardedInstance implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ShardedInstance.class);

    private final ShardSetup setup;
    private final RecordPurger purger;
    private final Producer<byte[], byte[]> producer;

    public ShardedInstance(
            Cluster cluster, ShardTopics topics, TopologySettings settings, int shards, ProcessorMetrics metrics) {
        this(cluster, ShardSetup.ofHeap(settings, shards, topics, metrics));
    }

    ShardedInstance(Cluster cluster, ShardSetup setup) {
        this.setup = setup;
        purger = new RecordPurger(cluster, setup.topics());
        producer = cluster.producer();
        LOG.info(
                "Each graph is spread over {} shards. Vertex look-ups give no neighbours, and sub-communities and exports"
                        + " with edges are limited to some {} edges.",
                setup.sharding().shards(),
                setup.fetchedEdges());
    }

    public Topology topology(LocalGraphs graphs) {
        return ShardedTopology.build(setup, graphs, this::announceQuery);
    }

    @Override
    public void close() {
        purger.close();
        producer.close(Duration.ZERO);
    }

    /** Only a record wakes a task that has nothing to do. */
    @SuppressWarnings("FutureReturnValueIgnored") // If it is lost, the query times out and says so.
    private void announceQuery(String graph) {
        producer.send(new ProducerRecord<>(
                setup.topics().coordinators(),
                Partitions.ofGraph(graph, setup.settings().partitions()),
                graph.getBytes(US_ASCII),
                CoordinatorRecord.of(CoordinatorRecord.Kind.QUERY)));
    }
}
