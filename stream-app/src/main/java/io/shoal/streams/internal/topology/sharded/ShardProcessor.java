package io.shoal.streams.internal.topology.sharded;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.shards.Shard;
import io.shoal.model.internal.shards.Transport;
import io.shoal.model.internal.state.JournalReader;
import io.shoal.streams.internal.kafka.Partitions;
import io.shoal.streams.internal.topology.StatefulProcessor;
import io.shoal.streams.internal.topology.sharded.CoordinatorRecord.Kind;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.streams.processor.api.Record;

/** Keeps one shard of every graph. The shard's number is the task's partition. */
final class ShardProcessor extends StatefulProcessor<TaskOutput> {
    static final String HOOK = "shard-hook";

    private final ShardSetup setup;
    private final Map<String, Shard> shards = new HashMap<>();
    private final Set<String> unsaved = new LinkedHashSet<>();
    private long countedEntries;
    private long countedArcs;

    ShardProcessor(ShardSetup setup) {
        super(HOOK, ShardTopics.EDGE_STORE);
        this.setup = setup;
    }

    @Override
    protected void load() {
        for (String graph : store().graphs()) {
            shard(graph);
            dropIfAtRest(graph);
        }
        later(AT_ONCE, this::announce);
    }

    @Override
    protected void apply(Record<String, byte[]> record) {
        Shard shard = shard(record.key());
        long entries = shard.storedEntries();
        long arcs = shard.arcCount();
        unsaved.add(record.key());
        StateErrors.run(record.key(), () -> shard.receive(record.value()));
        count(shard.storedEntries() - entries, shard.arcCount() - arcs);
    }

    @Override
    protected void save() {
        for (String graph : unsaved) {
            shard(graph).save(store().sink(graph));
            dropIfAtRest(graph);
        }
        unsaved.clear();
    }

    @Override
    protected void stop() {
        shards.clear();
        unsaved.clear();
        count(-countedEntries, -countedArcs);
    }

    private void announce() {
        for (int partition = 0; partition < setup.settings().partitions(); partition++) {
            forward(
                    "",
                    new TaskOutput.TaskRecord(
                            setup.topics().coordinators(), partition, CoordinatorRecord.of(Kind.STARTED)));
        }
    }

    private Shard shard(String graph) {
        Shard shard = shards.get(graph);
        if (shard == null) {
            shard = StateErrors.get(graph, () -> restore(graph));
            shards.put(graph, shard);
            count(shard.storedEntries(), shard.arcCount());
        }
        return shard;
    }

    private Shard restore(String graph) {
        GraphSettings settings = setup.settings().graph();
        JournalReader stored = Shard.reader(settings, number(), setup.sharding().shards());
        store().read(graph, stored::read);
        return new Shard(settings, number(), setup.sharding().shards(), stored, (to, part) -> send(graph, to, part));
    }

    private void dropIfAtRest(String graph) {
        if (shard(graph).isAtRest()) {
            shards.remove(graph);
        }
    }

    private void send(String graph, int to, byte[] part) {
        setup.metrics().shardMessageSent(part.length);
        if (to == Transport.COORDINATOR) {
            int partition = Partitions.ofGraph(graph, setup.settings().partitions());
            forward(
                    graph,
                    new TaskOutput.TaskRecord(
                            setup.topics().coordinators(), partition, CoordinatorRecord.wrap(Kind.PART, part)));
        } else {
            forward(graph, new TaskOutput.TaskRecord(setup.topics().requests(), to, part));
        }
    }

    private void count(long entries, long arcs) {
        countedEntries += entries;
        countedArcs += arcs;
        setup.metrics().shardArcsChanged(number(), arcs);
        setup.capacity().addEdges(entries);
    }

    private int number() {
        return context().taskId().partition();
    }
}
