package io.shoal.streams.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.state.RecordSink;
import io.shoal.model.internal.state.SealedRecords;
import io.shoal.model.internal.state.StateException;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.service.Churn;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/**
 * The engine's records are refused as damaged, or give an engine that works. The first byte of the input picks the
 * settings.
 */
public final class EngineRecordTarget {
    private static final List<GraphSettings> SETTINGS = List.of(
            GraphSettings.defaults(),
            GraphSettings.builder()
                    .directed(true)
                    .window(Duration.ofSeconds(15))
                    .build());

    private EngineRecordTarget() {}

    static List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (int shape = 0; shape < SETTINGS.size(); shape++) {
            GraphEngine engine = GraphEngine.restore(SETTINGS.get(shape)).finish();
            Records records = new Records();
            Churn churn = new Churn(shape, "g");
            for (int save = 0; save < 3; save++) {
                engine.apply(churn.next(10).stream().map(GraphEvent::event).toList());
                engine.save(records);
            }
            seeds.add(SealedRecords.pack(shape, records.stored.values()));
        }
        return seeds;
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        if (bytes.length == 0) {
            return;
        }

        GraphEngine.Restore restore = GraphEngine.restore(SETTINGS.get(bytes[0] & 1));
        GraphEngine engine;
        try {
            SealedRecords.unpack(bytes, restore::add);
            engine = restore.finish();
        } catch (StateException refused) {
            return;
        }
        engine.apply(List.of(EdgeEvent.add("new", "é0/0").at(engine.published().time())));
        engine.save(new Records());
        assertThat(engine.apply(List.of(EdgeEvent.removeGraph())).summary().vertices())
                .isZero();
    }

    private static final class Records implements RecordSink {
        private final TreeMap<Long, byte[]> stored = new TreeMap<>();

        @Override
        public void put(long index, byte[] record) {
            stored.put(index, record);
        }

        @Override
        public void delete(long index) {
            stored.remove(index);
        }
    }
}
