package io.shoal.streams.internal.service;

import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.service.broker.BrokerCluster;
import io.shoal.streams.internal.service.broker.ChildJvm;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;

/**
 * Three brokers (three replicas, two in sync) and two instances with a standby, while events flow. Faults begin and end
 * at the caller's word; a process that ends without one fails the run.
 */
public final class Fleet implements AutoCloseable {
    public static final int BROKERS = 3;
    public static final int INSTANCES = 2;

    /** A broker or an instance. */
    public record Member(boolean isBroker, int number) {
        @Override
        public String toString() {
            return (isBroker ? "broker " : "instance ") + number;
        }
    }

    private record Sent(long nanos, Map<String, Integer> eventsByGraph) {}

    public final Rig rig;

    private final BrokerCluster brokers;
    private final String flags;
    private final Supplier<List<GraphEvent>> events;
    private final RunProcess[] instances = new RunProcess[INSTANCES];
    private final Map<Member, Fault> faults = new HashMap<>();
    private final Map<String, Integer> sentByGraph = new HashMap<>();
    private final Queue<Sent> waiting = new ArrayDeque<>();
    private long longestDelayNanos;

    /** {@code events} gives what is sent at each step, of which there are some ten a second. */
    public Fleet(Path folder, Map<String, String> brokerSettings, String flags, Supplier<List<GraphEvent>> events)
            throws Exception {
        this.flags = "--standby-replicas 1 " + flags;
        this.events = events;
        brokers = new BrokerCluster(BrokerCluster.BUILT_IN, folder, BROKERS, brokerSettings);
        try {
            rig = new Rig(brokers.bootstrapServers(), folder);
        } catch (RuntimeException e) {
            brokers.close();
            throw e;
        }
    }

    public void start() throws Exception {
        for (int instance = 0; instance < INSTANCES; instance++) {
            startInstance(instance);
        }
        settle();
    }

    public void begin(Fault fault, Member member) throws Exception {
        ChildJvm process = process(member);
        faults.put(member, fault);
        switch (fault) {
            case KILL, LOSE_FOLDER -> process.close();
            case STOP -> process.signal("TERM");
            case PAUSE -> process.signal("STOP");
        }
    }

    public void end(Member member) throws Exception {
        Fault fault = faults.get(member);
        if (fault == Fault.PAUSE) {
            process(member).signal("CONT");
        } else {
            process(member).awaitExit();
            if (fault == Fault.LOSE_FOLDER && member.isBroker()) {
                brokers.deleteFolder(member.number());
            } else if (fault == Fault.LOSE_FOLDER) {
                Utils.delete(rig.application
                        .stateFolder(rig.folder("instance" + member.number()))
                        .toFile());
            }
            if (member.isBroker()) {
                brokers.start(member.number());
            } else {
                startInstance(member.number());
            }
        }
        faults.remove(member);
    }

    public void flowFor(Duration span) {
        long end = System.nanoTime() + span.toNanos();
        flowUntil(() -> System.nanoTime() - end > 0);
    }

    /** Lets events flow until all that has been sent by now is applied. */
    public void catchUp() {
        long now = System.nanoTime();
        flowUntil(() -> waiting.isEmpty() || waiting.peek().nanos() - now > 0);
    }

    /** Lets events flow until the fleet has got over its faults, which must have ended. */
    public void settle() {
        flowUntil(() -> {
            flowFor(Duration.ofMillis(500));
            return isWhole();
        });
        catchUp();
    }

    /** The longest that an event has taken from its sending to its batch's commit, since the last call. */
    public Duration takeLongestDelay() {
        Duration longest = Duration.ofNanos(longestDelayNanos);
        longestDelayNanos = 0;
        return longest;
    }

    /** Pauses an instance at a moment when it has an open transaction that has written changes. */
    public Member pauseInTransaction() throws Exception {
        try (Admin admin = rig.cluster.connect()) {
            for (int attempt = 0; attempt < 1000; attempt++) {
                Member member = new Member(false, attempt % INSTANCES);
                step();
                Utils.sleep(attempt * 37L % 100);
                begin(Fault.PAUSE, member);
                send();
                // What the paused one has sent must arrive, and what the other has open must commit.
                Utils.sleep(500);
                if (hasOpenTransaction(admin)) {
                    return member;
                }
                end(member);
            }
        }
        throw new AssertionError("no instance was caught with an open transaction");
    }

    @Override
    public void close() {
        try (brokers) {
            Stream.of(instances).filter(Objects::nonNull).forEach(RunProcess::close);
            rig.close();
        }
    }

    RunProcess instance(int number) {
        return instances[number];
    }

    void flowUntil(Callable<Boolean> condition) {
        rig.until(() -> {
            step();
            return condition.call();
        });
    }

    private void step() throws IOException {
        long begun = System.nanoTime();
        for (int instance = 0; instance < INSTANCES; instance++) {
            if (!faults.containsKey(new Member(false, instance))) {
                instances[instance].assertAlive();
            }
        }
        send();
        do {
            rig.applied();
            while (!waiting.isEmpty() && isApplied(waiting.peek())) {
                longestDelayNanos = Math.max(
                        longestDelayNanos, System.nanoTime() - waiting.remove().nanos());
            }
        } while (System.nanoTime() - begun < TimeUnit.MILLISECONDS.toNanos(80));
    }

    private void send() {
        List<GraphEvent> next = events.get();
        next.forEach(event -> sentByGraph.merge(event.graph(), 1, Integer::sum));
        waiting.add(new Sent(System.nanoTime(), Map.copyOf(sentByGraph)));
        rig.sendWithoutWaiting(next);
    }

    private boolean isApplied(Sent sent) {
        return sent.eventsByGraph().entrySet().stream()
                .allMatch(graph -> rig.oracle(graph.getKey()).summary().events() >= graph.getValue());
    }

    private boolean isWhole() throws IOException {
        for (RunProcess instance : instances) {
            if (!instance.log().contains("Processing")) {
                return false;
            }
        }
        return brokers.isWhole();
    }

    private boolean hasOpenTransaction(Admin admin) {
        Set<TopicPartition> changes = Topics.partitions(
                Topics.describe(admin, List.of(rig.topics.changes())).values());
        return !Topics.stableEnds(admin, changes).equals(Topics.offsets(admin, changes, OffsetSpec.latest()));
    }

    private ChildJvm process(Member member) {
        return member.isBroker() ? brokers.broker(member.number()) : instances[member.number()];
    }

    private void startInstance(int instance) throws IOException {
        instances[instance] = new RunProcess(rig, "instance" + instance, flags, "-Xmx768m");
    }
}
