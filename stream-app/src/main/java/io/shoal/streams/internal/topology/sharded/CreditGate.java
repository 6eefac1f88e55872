package io.shoal.streams.internal.topology.sharded;

import io.shoal.streams.internal.topology.ReadPosition;
import io.shoal.streams.internal.topology.sharded.CoordinatorRecord.Kind;
import java.time.Duration;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Leaves input in Kafka until a coordinator has room for it. A coordinator must go on reading its shards' answers, and
 * Kafka Streams has no call that pauses one input of a task; but it does merge a task's inputs by timestamp, and can be
 * told to wait until each has a record.
 *
 * <p>So a chunk's timestamp is its offset, and a credit's is the offset up to which chunks may pass. Those below it
 * come first. The credit is read only when the next chunk is beyond it, and the task then stands still until the
 * coordinator, to which the spent credit returns, sends another. Exactly one credit goes round.
 */
final class CreditGate extends ContextualProcessor<String, byte[], String, TaskOutput> {
    /** The value for {@code max.task.idle.ms}: for ever, yet small enough to be added to the clock's time. */
    static final long IDLE_MILLIS = Duration.ofDays(365_000).toMillis();

    /** How far each credit reaches beyond the last. Chunks are at most some 66 kB. */
    static final int CREDIT_OFFSETS = 256;

    private final ShardTopics topics;

    private CreditGate(ShardTopics topics) {
        this.topics = topics;
    }

    static KStream<String, TaskOutput> addTo(StreamsBuilder builder, ShardTopics topics) {
        KStream<String, byte[]> chunks = source(
                        builder, topics.chunks(), "shard-chunks", (record, time) -> record.offset())
                .mapValues(chunk -> CoordinatorRecord.wrap(Kind.CHUNK, chunk), Named.as("shard-chunk-envelopes"));
        KStream<String, byte[]> credits = source(
                builder,
                topics.credits(),
                "shard-credits",
                (record, time) -> CoordinatorRecord.limit((byte[]) record.value()));
        return chunks.merge(credits, Named.as("shard-gate-inputs"))
                .process(() -> new CreditGate(topics), Named.as("shard-gate"));
    }

    @Override
    public void process(Record<String, byte[]> record) {
        TaskOutput output = new TaskOutput.TaskRecord(
                topics.coordinators(), context().taskId().partition(), record.value());
        context()
                .forward(new Record<>(
                        record.key(),
                        output,
                        context().currentSystemTimeMs(),
                        ReadPosition.relay(context(), record.headers())));
    }

    private static KStream<String, byte[]> source(
            StreamsBuilder builder, String topic, String name, TimestampExtractor place) {
        return builder.stream(
                topic,
                Consumed.with(Serdes.String(), Serdes.ByteArray())
                        .withTimestampExtractor(place)
                        .withName(name));
    }
}
