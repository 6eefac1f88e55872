package io.shoal.streams.internal.api.http;

import io.shoal.streams.internal.api.http.Health.Status;
import io.shoal.streams.internal.kafka.Partitions;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.errors.StreamsNotStartedException;
import org.apache.kafka.streams.state.HostInfo;

/**
 * Placement as Kafka Streams' last rebalance left it.
 *
 * @param topic keyed by graph name; the task that reads a partition of it holds that partition's graphs
 * @param stall why records wait in vain, if they do
 */
public record StreamsPlacement(KafkaStreams streams, String topic, int partitions, Supplier<Optional<String>> stall)
        implements Placement {
    @Override
    public Health health() {
        return switch (streams.state()) {
            case CREATED -> new Health(Status.STARTING, "the processor is starting");
            case REBALANCING ->
                new Health(Status.RESTORING, "tasks are rebalancing, and their state is being restored");
            case RUNNING ->
                stall.get()
                        .map(why -> new Health(Status.STALLED, why))
                        .orElse(new Health(Status.RUNNING, "processing"));
            case PENDING_SHUTDOWN, NOT_RUNNING -> new Health(Status.STOPPED, "this instance is stopping");
            case PENDING_ERROR, ERROR -> new Health(Status.STOPPED, "processing has failed; the log says why");
        };
    }

    @Override
    public int partitionOf(String graph) {
        return Partitions.ofGraph(graph, partitions);
    }

    @Override
    public Map<Integer, HostInfo> owners() {
        Map<Integer, HostInfo> owners = new HashMap<>();
        try {
            for (StreamsMetadata instance : streams.metadataForAllStreamsClients()) {
                instance.topicPartitions().stream()
                        .filter(partition -> partition.topic().equals(topic))
                        .forEach(partition -> owners.put(partition.partition(), instance.hostInfo()));
            }
        } catch (IllegalStateException | StreamsNotStartedException notRunning) {
            return Map.of();
        }
        return owners;
    }
}
