package io.shoal.streams.internal.topology.sharded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.streams.internal.topology.sharded.CoordinatorRecord.Kind;
import java.util.HexFormat;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;

/** The bytes here are those of the first release, which every later one must read. */
class PendingChunkStoreTest {
    private final MockProcessorContext<String, TaskOutput> context = new MockProcessorContext<>();
    private final KeyValueStore<Long, byte[]> store = openStore(context);

    static KeyValueStore<Long, byte[]> openStore(MockProcessorContext<String, TaskOutput> context) {
        KeyValueStore<Long, byte[]> store = Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore(ShardTopics.WAITING_STORE), Serdes.Long(), Serdes.ByteArray())
                .withLoggingDisabled()
                .build();
        store.init(context.getStateStoreContext(), store);
        context.addStateStore(store);
        return store;
    }

    @Test
    void storedChunksComeBackInOrderAndTheCreditWaitsForRoom() {
        store.put(0L, bytes("01800401"));
        store.put(3L, bytes("01070167" + "01aa"));
        store.put(2L, bytes("01080168" + "01bb"));
        store.put(1L, bytes("01090167" + "01cc"));
        store.put(4L, bytes("01"));
        PendingChunkStore pending = new PendingChunkStore(context);
        pending.add("g", bytes("dd"));
        assertThat(pending.grantCredit(10)).isEmpty();
        assertThat(pending.oldest("g", 10)).containsExactly(bytes("aa"), bytes("cc"));
        assertThat(new PendingChunkStore(context).oldest("g", 100))
                .as("they stay stored until they are removed")
                .hasSize(3);
        pending.removeOldest("g", 2);
        assertThat(pending.oldest("g", 10)).containsExactly(bytes("dd"));
        pending.removeOldest("g", 1);
        assertThat(pending.graphs()).containsExactly("h");
        assertThat(pending.grantCredit(10)).hasValue(512 + CreditGate.CREDIT_OFFSETS);
        assertThat(store.approximateNumEntries())
                .as("slots are used again, and never deleted")
                .isEqualTo(5);
    }

    @Test
    void onlyOneCreditGoesRoundWhateverRestarts() {
        assertThat(new PendingChunkStore(context).grantCredit(1)).hasValue(CreditGate.CREDIT_OFFSETS);
        assertThat(new PendingChunkStore(context).grantCredit(1)).isEmpty();
        new PendingChunkStore(context).creditReturned();
        assertThat(new PendingChunkStore(context).grantCredit(1)).hasValue(2 * CreditGate.CREDIT_OFFSETS);
    }

    @Test
    void coordinatorRecordsKeepTheirMeaning() {
        assertThat(new String[] {"0100ab", "0101ab", "0102", "01030000000000000100", "0104"})
                .extracting(record -> CoordinatorRecord.kind(bytes(record)))
                .containsExactly(Kind.CHUNK, Kind.PART, Kind.STARTED, Kind.CREDIT, Kind.QUERY);
        assertThat(CoordinatorRecord.limit(bytes("01030000000000000100"))).isEqualTo(256);
    }

    @Test
    void newerFormatsAreRefused() {
        assertThatThrownBy(() -> CoordinatorRecord.kind(bytes("0200"))).hasMessageContaining("newer release");
        store.put(0L, bytes("02800401"));
        assertThatThrownBy(() -> new PendingChunkStore(context)).hasMessageContaining("newer release");
    }

    private static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex);
    }
}
