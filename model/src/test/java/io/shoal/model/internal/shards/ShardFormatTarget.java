package io.shoal.model.internal.shards;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.shards.Message.Kind;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.JournalReader;
import io.shoal.model.internal.state.RecordSink;
import io.shoal.model.internal.state.SealedRecords;
import io.shoal.model.internal.state.StateException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

/**
 * What a coordinator or a shard has stored or sent is refused as damaged, or is read. The first byte of the input says
 * which of the three the rest is. A message is only decoded: whether it suits the receiver's state is not checked.
 */
public final class ShardFormatTarget {
    private static final int COORDINATOR = 0;
    private static final int SHARD = 1;
    private static final int MESSAGE = 2;
    private static final GraphSettings SETTINGS =
            GraphSettings.builder().directed(true).window(Duration.ofSeconds(2)).build();
    private static final Sharding TWO = new Sharding(2, 1000);
    private static final Transport NOWHERE = (to, part) -> {};
    private static final RecordSink DISCARD = new RecordSink() {
        @Override
        public void put(long index, byte[] record) {}

        @Override
        public void delete(long index) {}
    };

    private ShardFormatTarget() {}

    public static List<byte[]> seeds() {
        List<byte[]> parts = new ArrayList<>();
        Simulation simulation = new Simulation(SETTINGS, TWO, 1).tapping(parts::add);
        Events events = new Events(1, 3, false);
        simulation.apply(events.next(40));
        simulation.apply(events.next(20));
        simulation.fetch(null, 100);
        List<String> stored = simulation.stopWithin(events.next(10));

        List<byte[]> seeds = new ArrayList<>();
        for (int task : new int[] {COORDINATOR, SHARD}) {
            List<byte[]> records = stored.stream()
                    .map(line -> line.split(" "))
                    .filter(fields -> fields[0].equals("" + task) && !fields[1].equals("sent"))
                    .map(fields -> HexFormat.of().parseHex(fields[2]))
                    .toList();
            // As many as there are messages, so that each gets its share of the mutations.
            seeds.addAll(Collections.nCopies(parts.size() / 2, SealedRecords.pack(task, records)));
        }
        parts.forEach(part -> seeds.add(ByteBuffer.allocate(1 + part.length)
                .put((byte) MESSAGE)
                .put(part)
                .array()));
        return seeds;
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        if (bytes.length == 0) {
            return;
        }
        unlessRefused(() -> {
            switch (Math.floorMod(bytes[0], 3)) {
                case COORDINATOR -> openCoordinator(bytes);
                case SHARD -> openShard(bytes);
                default -> readMessage(Arrays.copyOfRange(bytes, 1, bytes.length));
            }
        });
    }

    private static void openCoordinator(byte[] bytes) {
        JournalReader stored = Coordinator.reader(SETTINGS);
        SealedRecords.unpack(bytes, stored::read);
        Coordinator coordinator = new Coordinator(SETTINGS, TWO, stored, NOWHERE);
        coordinator.restartRounds();
        if (coordinator.isIdle()) {
            coordinator.begin(List.of(EdgeEvent.add("new", "0/0")));
        }
        coordinator.save(DISCARD);
    }

    private static void openShard(byte[] bytes) {
        JournalReader stored = Shard.reader(SETTINGS, 0, TWO.shards());
        SealedRecords.unpack(bytes, stored::read);
        assertCanBeEmptied(new Shard(SETTINGS, 0, TWO.shards(), stored, NOWHERE));
    }

    private static void readMessage(byte[] part) {
        Message message = new MessageFramer(0, NOWHERE).accept(part);
        if (message == null) {
            return;
        }
        if (message.kind() == Kind.EDGES) {
            // The one message whose effect is stored.
            Shard shard = new Shard(SETTINGS, 0, TWO.shards(), Shard.reader(SETTINGS, 0, TWO.shards()), NOWHERE);
            shard.receive(part);
            assertCanBeEmptied(shard);
            return;
        }
        List<Consumer<ByteReader>> decoders = switch (message.kind()) {
            case RESET, UPDATE -> List.of(in -> new PartitionReplica(SETTINGS).apply(in, true));
            case REGION_ARCS -> List.of(new BlockList()::read);
            case ANSWER ->
                List.of(
                        ShardFormatTarget::readReport,
                        new Proposals()::read,
                        new EdgeList()::read,
                        in -> FetchedEdges.read(List.of(in), true, 100));
            default -> List.of(WireFormat::readInts);
        };
        for (Consumer<ByteReader> decoder : decoders) {
            unlessRefused(() ->
                    decoder.accept(new MessageFramer(0, NOWHERE).accept(part).body()));
        }
    }

    private static void readReport(ByteReader in) {
        in.readBytes();
        ShardDelta.read(in, new ShardDelta.Reader() {
            @Override
            public void vertexChanged(ShardDelta.VertexChange change) {}

            @Override
            public void totalsChanged(ShardDelta.TotalsChange totals) {}

            @Override
            public void innerEdgeRemoved(int first, int second) {}
        });
        new Proposals().read(in);
    }

    private static void assertCanBeEmptied(Shard shard) {
        EdgeOperations operations =
                new EdgeOperations(new MessageFramer(Transport.COORDINATOR, (to, part) -> shard.receive(part)), 0);
        operations.removeGraph();
        operations.flush();
        shard.save(DISCARD);
        assertThat(shard.arcCount()).isZero();
    }

    private static void unlessRefused(Runnable reading) {
        try {
            reading.run();
        } catch (StateException refused) {
            assertThat(refused.getMessage()).doesNotContainPattern("\\p{Cc}");
        } catch (OutOfMemoryError huge) {
            // A vertex number in the hundreds of millions is valid, and the processor stops cleanly if it has no room.

        }
    }
}
