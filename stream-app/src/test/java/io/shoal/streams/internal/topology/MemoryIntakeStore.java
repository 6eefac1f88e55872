package io.shoal.streams.internal.topology;

import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** A task's store, in memory. */
final class MemoryIntakeStore {
    final KeyValueStore<Bytes, byte[]> records = Stores.keyValueStoreBuilder(
                    Stores.inMemoryKeyValueStore("state"), Serdes.Bytes(), Serdes.ByteArray())
            .withLoggingDisabled()
            .build();
    final IntakeStore store;

    MemoryIntakeStore() {
        var context = new MockProcessorContext<String, byte[]>();
        records.init(context.getStateStoreContext(), records);
        context.addStateStore(records);
        store = new IntakeStore(new GraphStore(context, "state"));
    }
}
