package io.shoal.model.internal.shards;

import io.shoal.model.internal.shards.Message.Kind;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Opens rounds and waits for their answers. One round is open at a time, which is what bounds the messages in flight.
 */
final class RoundRequests {
    private final Sharding sharding;
    private final MessageFramer framer;
    private final RoundBarrier answers = new RoundBarrier();
    private long round;
    private int awaited;
    private Consumer<List<ByteReader>> onAnswers = all -> {};

    /** @param lastRound at or above the number of every round that any earlier coordinator of this graph opened */
    RoundRequests(Sharding sharding, MessageFramer framer, long lastRound) {
        this.sharding = sharding;
        this.framer = framer;
        round = lastRound;
    }

    long round() {
        return round;
    }

    void accept(Message answer) {
        if (answer.round() == round) {
            List<ByteReader> all = answers.add(answer, awaited);
            if (!all.isEmpty()) {
                onAnswers.accept(all);
            }
        }
    }

    /** Stops waiting for the round that is open, if any. */
    void abandon() {
        onAnswers = all -> {};
    }

    /** Sends all shards the same, without opening a round. */
    void tell(Kind kind, ByteWriter body) {
        for (int shard = 0; shard < sharding.shards(); shard++) {
            framer.send(shard, kind, round, body);
        }
    }

    /** Opens a round in which each shard is given its own of the vertices, then whatever {@code rest} writes. */
    void ask(Kind kind, IntList vertices, Consumer<ByteWriter> rest, Consumer<List<ByteReader>> then) {
        open(sharding.shards(), then);
        List<IntList> byOwner = byOwner(vertices);
        for (int shard = 0; shard < sharding.shards(); shard++) {
            ByteWriter body = new ByteWriter();
            WireFormat.writeInts(body, byOwner.get(shard));
            rest.accept(body);
            framer.send(shard, kind, round, body);
        }
    }

    /** Opens a round whose answers are {@link FetchedEdges}: about so many, at some vertices or with null at all. */
    void fetch(@Nullable IntList vertices, int maxEdges, Consumer<List<ByteReader>> then) {
        // A few vertices may all have one owner.
        int share = Math.max(1, maxEdges / (vertices == null ? sharding.shards() : (sharding.shards() + 1) / 2));
        ask(
                Kind.FETCH,
                vertices == null ? IntList.of() : vertices,
                out -> {
                    out.writeCount(vertices == null ? 1 : 0);
                    out.writeCount(share);
                },
                then);
    }

    /** Opens a round in which all shards are asked the same. */
    void askAll(Kind kind, ByteWriter body, Consumer<List<ByteReader>> then) {
        open(sharding.shards(), then);
        tell(kind, body);
    }

    /** Opens a round in which all shards send arcs, and those that repair answer. */
    void askForRepair(RepairPlan plan, Consumer<List<ByteReader>> then) {
        IntList repairers = plan.repairers();
        open(repairers.size(), then);
        List<List<IntList>> regionParts = repairers
                .intStream()
                .mapToObj(shard -> byOwner(plan.vertices(shard)))
                .toList();
        for (int shard = 0; shard < sharding.shards(); shard++) {
            ByteWriter body = new ByteWriter();
            body.writeCount(sharding.proposedArcs());
            WireFormat.writeInts(body, repairers);
            for (List<IntList> regionPart : regionParts) {
                WireFormat.writeInts(body, regionPart.get(shard));
            }
            framer.send(shard, Kind.REPAIR, round, body);
        }
    }

    private void open(int answering, Consumer<List<ByteReader>> then) {
        round++;
        awaited = answering;
        onAnswers = then;
    }

    private List<IntList> byOwner(IntList vertices) {
        List<IntList> byOwner = new ArrayList<>();
        for (int shard = 0; shard < sharding.shards(); shard++) {
            byOwner.add(new IntArrayList());
        }
        vertices.forEach((int vertex) -> byOwner.get(sharding.owner(vertex)).add(vertex));
        return byOwner;
    }
}
