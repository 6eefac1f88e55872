package io.shoal.streams.internal.topology.sharded;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.internal.state.StateException;
import io.shoal.streams.ShoalException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.MockProcessorContext;

/** A record for a coordinator, or a value of its store of pending chunks, is read or refused with a message. */
public final class CoordinatorInputTarget {
    private CoordinatorInputTarget() {}

    public static List<byte[]> seeds() {
        return Stream.of("0100ab", "0102", "01030000000000000100", "01800401", "0107016701aa", "01")
                .map(HexFormat.of()::parseHex)
                .toList();
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        List<Runnable> readings = List.of(
                () -> CoordinatorRecord.wrap(CoordinatorRecord.kind(bytes), CoordinatorRecord.content(bytes)),
                () -> CoordinatorRecord.limit(bytes),
                () -> drain(0, bytes),
                () -> drain(1, bytes));
        for (Runnable reading : readings) {
            try {
                reading.run();
            } catch (ShoalException | StateException refused) {
                assertThat(refused.getMessage()).doesNotContainPattern("\\p{Cc}");
            }
        }
    }

    private static void drain(long key, byte[] value) {
        MockProcessorContext<String, TaskOutput> context = new MockProcessorContext<>();
        PendingChunkStoreTest.openStore(context).put(key, value);
        PendingChunkStore pending = new PendingChunkStore(context);
        pending.graphs()
                .forEach(graph -> pending.removeOldest(
                        graph, pending.oldest(graph, Integer.MAX_VALUE).size()));
        assertThat(pending.bytes()).isZero();
    }
}
