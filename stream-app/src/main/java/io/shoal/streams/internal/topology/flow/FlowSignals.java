package io.shoal.streams.internal.topology.flow;

import io.shoal.streams.internal.kafka.GroupOffsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.TopicPartitionMetadata;
import org.jspecify.annotations.Nullable;

/**
 * What a graph's task asks of the tasks that read the input, on whichever instance. It goes in the metadata of the
 * task's committed offset, as a bit for each input partition, so it needs no topic or right of its own. Kafka Streams
 * keeps such metadata for its own operators, through internal types.
 *
 * @param full the partitions of which it holds all that it has room for
 * @param needed those that it waits for
 */
public record FlowSignals(BitSet full, BitSet needed) {
    private static final String FULL = "full";
    private static final String NEEDED = "needed";

    /** Brokers take 4,096 bytes of metadata by default. */
    private static final int WORDS = 64;

    /** What all the tasks that read a topic have said. */
    public static FlowSignals of(Map<TopicPartition, OffsetAndMetadata> committed, String topic) {
        FlowSignals all = new FlowSignals(new BitSet(), new BitSet());
        committed.forEach((partition, offset) -> {
            if (partition.topic().equals(topic) && GroupOffsets.isOwn(offset)) {
                Function<String, @Nullable Long> words =
                        TopicPartitionMetadata.decode(offset.metadata()).processorMetadata()::get;
                all.full.or(read(FULL, words));
                all.needed.or(read(NEEDED, words));
            }
        });
        return all;
    }

    /** A partition that one graph has too much of is read on if another waits for it, or neither would get on. */
    public boolean holdBack(int partition) {
        return full.get(partition) && !needed.get(partition);
    }

    /** Has them committed with the task's next offsets. */
    public void publish(ProcessingContext context) {
        InternalProcessorContext<?, ?> task = (InternalProcessorContext<?, ?>) context;
        write(FULL, full, task);
        write(NEEDED, needed, task);
    }

    private static BitSet read(String name, Function<String, @Nullable Long> words) {
        long[] bits = new long[WORDS];
        Arrays.setAll(bits, word -> Objects.requireNonNullElse(words.apply(name + word), 0L));
        return BitSet.valueOf(bits);
    }

    private static void write(String name, BitSet set, InternalProcessorContext<?, ?> task) {
        long[] bits = Arrays.copyOf(set.toLongArray(), WORDS);
        for (int word = 0; word < WORDS; word++) {
            if (bits[word] != Objects.requireNonNullElse(task.processorMetadataForKey(name + word), 0L)) {
                task.addProcessorMetadataKeyValue(name + word, bits[word]);
            }
        }
    }
}
