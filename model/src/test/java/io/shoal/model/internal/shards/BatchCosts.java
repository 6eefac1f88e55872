package io.shoal.model.internal.shards;

import io.shoal.model.EdgeEvent;
import io.shoal.model.internal.shards.Message.Kind;
import io.shoal.model.internal.state.ByteReader;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What the batches of a {@link Simulation} without crashes cost, by phase. A round lasts until the next is opened, so it
 * includes what the coordinator makes of its answers, and telling the shards of that.
 */
final class BatchCosts {
    enum Phase {
        /** Routing the edges, applying and storing them, and the first round. */
        REPORT,
        FETCH,
        REPAIR,
        MOVE,
        CHECK,
        COUNT_LINKS,
        PUBLISH
    }

    /** The time is the processor time of the one thread that runs all tasks. */
    record Cost(double millis, double bytes, double arcs, double rounds) {
        static final Cost NONE = new Cost(0, 0, 0, 0);

        Cost plus(Cost other) {
            return new Cost(millis + other.millis, bytes + other.bytes, arcs + other.arcs, rounds + other.rounds);
        }

        Cost times(double factor) {
            return new Cost(factor * millis, factor * bytes, factor * arcs, factor * rounds);
        }
    }

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final Map<Kind, Phase> PHASES = Map.of(
            Kind.EDGES, Phase.REPORT,
            Kind.REPORT, Phase.REPORT,
            Kind.FETCH, Phase.FETCH,
            Kind.REPAIR, Phase.REPAIR,
            Kind.MOVE, Phase.MOVE,
            Kind.CHECK, Phase.CHECK,
            Kind.COUNT_LINKS, Phase.COUNT_LINKS);

    private final Simulation simulation;
    private final Map<Phase, Cost> costs = new EnumMap<>(Phase.class);
    private Phase phase = Phase.REPORT;
    private Cost counted = Cost.NONE;
    private long bytes;
    private long rounds;
    private long lastRound;
    private int batches;

    BatchCosts(Simulation simulation) {
        this.simulation = simulation.tapping(this::sent).beforePublishing(() -> enter(Phase.PUBLISH));
    }

    void apply(List<EdgeEvent> batch) {
        counted = soFar();
        simulation.apply(batch);
        enter(Phase.REPORT);
        batches++;
    }

    /** Of a batch, in some of its phases. */
    Cost mean(Predicate<Phase> phases) {
        return Stream.of(Phase.values())
                .filter(phases)
                .map(each -> costs.getOrDefault(each, Cost.NONE))
                .reduce(Cost.NONE, Cost::plus)
                .times(1.0 / batches);
    }

    private void sent(byte[] part) {
        ByteReader header = new ByteReader(part);
        header.readCount();
        long code = header.readCount();
        header.readSigned();
        long round = header.readCount();
        PHASES.forEach((kind, next) -> {
            if (kind.code == code && next != phase) {
                enter(next);
            }
        });
        rounds += round > lastRound && code != Kind.UPDATE.code ? 1 : 0;
        lastRound = Math.max(lastRound, round);
        bytes += part.length;
    }

    private void enter(Phase next) {
        Cost now = soFar();
        costs.merge(phase, now.plus(counted.times(-1)), Cost::plus);
        counted = now;
        phase = next;
    }

    private Cost soFar() {
        return new Cost(
                THREADS.getCurrentThreadCpuTime() / 1e6, (double) bytes, (double) simulation.arcsRead(), (double)
                        rounds);
    }
}
