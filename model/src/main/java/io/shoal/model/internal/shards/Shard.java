package io.shoal.model.internal.shards;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.shards.Message.Kind;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.model.internal.state.Journal;
import io.shoal.model.internal.state.JournalReader;
import io.shoal.model.internal.state.RecordSink;
import io.shoal.model.internal.state.StorageScope;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * One shard of one graph: the arcs of every N-th vertex, which it stores, and a {@link PartitionReplica} of all labels,
 * which it does not. It knows vertices by number alone, and speaks only when the {@link Coordinator} asks. For one
 * thread.
 *
 * <p>Whoever starts a shard must see to it that {@link Coordinator#restartRounds} is called.
 */
public final class Shard {
    private final GraphSettings settings;
    private final int number;
    private final int shards;
    private final IntPredicate owns;
    private final Journal journal;
    private final MessageFramer framer;
    private final EdgeEffects effects = new EdgeEffects();
    private RoundBarrier regionParts = new RoundBarrier();
    private LiveGraph graph;
    private PartitionReplica replica;
    private ShardSearch search;
    private ShardDelta delta;
    private long arcs;
    private long arcsRead;
    private boolean inSync;
    private boolean unsaved;
    private int maxProposedArcs;

    /** @param stored from {@link #reader}, once it has read this shard's records, if there are any */
    public Shard(GraphSettings settings, int number, int shards, JournalReader stored, Transport transport) {
        this.settings = settings;
        this.number = number;
        this.shards = shards;
        owns = ownership(number, shards);
        framer = new MessageFramer(number, transport);
        journal = stored.finish();
        journal.follow();
        graph = journal.state().graph();
        replica = new PartitionReplica(settings);
        search = new ShardSearch(graph, replica, this::countArcsRead);
        delta = new ShardDelta(graph, replica, owns);
        for (int vertex = 0; vertex < graph.slots(); vertex++) {
            arcs += graph.adjacency().arcCount(vertex);
        }
        graph.listen(this::edgeChanged);
    }

    public static JournalReader reader(GraphSettings settings, int number, int shards) {
        return new JournalReader(settings, StorageScope.arcsOf(ownership(number, shards)));
    }

    public void receive(byte[] part) {
        Message message = framer.accept(part);
        if (message == null) {
            return;
        }
        if (message.kind() == Kind.EDGES) {
            long scanned = EdgeOperations.apply(message.body(), graph, StorageScope.arcsOf(owns), source -> {
                if (owns.test(source)) {
                    effects.startOperation();
                }
            });
            countArcsRead(scanned);
            unsaved = true;
        } else if (message.kind() == Kind.RESET) {
            reset(message.body());
        } else if (message.kind() == Kind.FETCH) {
            ByteWriter answer = new ByteWriter();
            countArcsRead(FetchedEdges.write(graph, owns, message.body(), answer));
            framer.send(Transport.COORDINATOR, Kind.ANSWER, message.round(), answer);
        } else if (message.kind() == Kind.REST) {
            inSync = false;
        } else if (inSync) {
            takePart(message);
        }
    }

    /** Writes the edges that have changed since the last save. It must be stored with the messages sent since. */
    public void save(RecordSink sink) {
        if (unsaved) {
            journal.save(sink);
            unsaved = false;
        }
    }

    /** What memory follows, in the unit of a graph that is whole: half the arcs, plus the events inside the window. */
    public long storedEntries() {
        return (arcs + 1) / 2 + graph.contributionCount();
    }

    /** The arcs stored here. */
    public long arcCount() {
        return arcs;
    }

    /** Whether a new shard made from the store would do just as well, so that this one need not be kept. */
    public boolean isAtRest() {
        return !inSync && !unsaved && arcs == 0 && framer.isEmpty();
    }

    /** How many of its arcs this shard has gone through since it started: its work, in a measure that needs no clock. */
    long arcsRead() {
        return arcsRead;
    }

    private void countArcsRead(long count) {
        arcsRead += count;
    }

    private static IntPredicate ownership(int number, int shards) {
        return vertex -> Sharding.owner(vertex, shards) == number;
    }

    private void reset(ByteReader labels) {
        if (graph.edgeCount() == 0) {
            journal.state().releaseMemory();
            journal.follow();
            graph = journal.state().graph();
            graph.listen(this::edgeChanged);
        }
        regionParts = new RoundBarrier();
        replica = new PartitionReplica(settings);
        replica.apply(labels, false);
        search = new ShardSearch(graph, replica, this::countArcsRead);
        delta = new ShardDelta(graph, replica, owns);
        delta.countAll();
        countArcsRead(arcs);
        inSync = true;
    }

    private void takePart(Message message) {
        ByteReader in = message.body();
        ByteWriter answer = new ByteWriter();
        switch (message.kind()) {
            case UPDATE -> replica.apply(in, true);
            case REPORT -> report(in, answer);
            case MOVE ->
                search.move(WireFormat.readInts(in), WireFormat.readInt(in)).write(answer);
            case REPAIR -> sendRegionArcs(message, answer);
            case REGION_ARCS -> collectRegionArcs(message, answer);
            case CHECK -> search.innerEdges(WireFormat.readInts(in)).write(answer);
            case COUNT_LINKS -> search.countLinks(in, answer);
            default -> throw new IllegalStateException("a shard was sent " + message.kind());
        }
        if (answer.size() > 0) {
            framer.send(Transport.COORDINATOR, Kind.ANSWER, message.round(), answer);
        }
    }

    private void report(ByteReader in, ByteWriter answer) {
        IntLinkedOpenHashSet frontier = new IntLinkedOpenHashSet(WireFormat.readInts(in));
        int maxArcs = WireFormat.readInt(in);
        effects.flush(answer);
        long contributions = graph.contributionCount();
        graph.advanceTo(in.readSigned());
        graph.expire();
        graph.releaseIsolated();
        unsaved |= graph.contributionCount() < contributions;
        replica.startBatch();
        delta.write(answer);
        delta.vertices().forEach((int vertex) -> countArcsRead(graph.arcCount(vertex)));
        frontier.addAll(delta.vertices());
        search.move(frontier, maxArcs).write(answer);
        delta = new ShardDelta(graph, replica, owns);
    }

    private void edgeChanged(int source, int target, double before, double after) {
        if (before == 0 || after == 0) {
            int ends = (owns.test(source) ? 1 : 0) + (source != target && owns.test(target) ? 1 : 0);
            arcs += after == 0 ? -ends : ends;
        }
        if (after > before && owns.test(source)) {
            effects.note(before == 0 && graph.isLink(source, target) ? EdgeEffects.LINK : EdgeEffects.WEIGHT);
        }
        if (inSync) {
            delta.edgeChanged(source, target, before, after);
        }
    }

    private void sendRegionArcs(Message request, ByteWriter answer) {
        ByteReader in = request.body();
        maxProposedArcs = WireFormat.readInt(in);
        IntArrayList repairers = WireFormat.readInts(in);
        for (int index = 0; index < repairers.size(); index++) {
            ByteWriter regionPart = new ByteWriter();
            search.arcsOf(WireFormat.readInts(in)).write(regionPart);
            if (repairers.getInt(index) == number) {
                collectRegionArcs(
                        new Message(
                                Kind.REGION_ARCS, number, request.round(), new ByteReader(regionPart.toByteArray())),
                        answer);
            } else {
                framer.send(repairers.getInt(index), Kind.REGION_ARCS, request.round(), regionPart);
            }
        }
    }

    /** The shard's own part is among those awaited, so its labels are this round's by the time it repairs. */
    private void collectRegionArcs(Message regionPart, ByteWriter answer) {
        List<ByteReader> all = regionParts.add(regionPart, shards);
        if (!all.isEmpty()) {
            BlockList regionVertices = new BlockList();
            all.forEach(regionVertices::read);
            search.repair(regionVertices, maxProposedArcs, regionPart.round()).write(answer);
        }
    }
}
