package io.shoal.streams.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.state.RecordSink;
import io.shoal.model.internal.state.StateException;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.service.Churn;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.zip.CRC32C;

/**
 * The engine's records are refused as damaged, or give an engine that works. The input is a byte that picks the
 * settings, then records that each follow a two-byte length. Their checksums are added here, or none would be read.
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
            ByteBuffer seed = ByteBuffer.allocate(1 << 16).put((byte) shape);
            records.stored
                    .values()
                    .forEach(record -> seed.putChar((char) (record.length - Integer.BYTES))
                            .put(record, 0, record.length - Integer.BYTES));
            seeds.add(Arrays.copyOf(seed.array(), seed.position()));
        }
        return seeds;
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        if (bytes.length == 0) {
            return;
        }
        ByteBuffer in = ByteBuffer.wrap(bytes);
        GraphEngine.Restore restore = GraphEngine.restore(SETTINGS.get(in.get() & 1));
        GraphEngine engine;
        try {
            for (long index = 0; in.remaining() >= Character.BYTES; index++) {
                int length = Math.min(in.getChar(), in.remaining());
                byte[] record = new byte[length + Integer.BYTES];
                in.get(record, 0, length);
                CRC32C checksum = new CRC32C();
                checksum.update(record, 0, length);
                restore.add(
                        index,
                        ByteBuffer.wrap(record)
                                .putInt(length, (int) checksum.getValue())
                                .array());
            }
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
