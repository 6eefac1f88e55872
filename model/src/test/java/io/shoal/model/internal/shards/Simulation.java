package io.shoal.model.internal.shards;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.BatchResult;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.state.JournalReader;
import io.shoal.model.internal.state.RecordSink;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A coordinator and its shards on a seeded stand-in for Kafka. It keeps Kafka's promises and no others: what a task
 * reads, stores and sends takes effect at its commit or not at all, and messages between any two tasks stay in order.
 * Everything else is left to chance: who runs, who commits, which message arrives next, and who crashes.
 */
final class Simulation {
    private static final byte[] SHARD_STARTED = {};

    private final GraphSettings settings;
    private final Sharding sharding;
    private final SplittableRandom random;

    private final List<Task> tasks = new ArrayList<>();
    private final List<List<EdgeEvent>> input = new ArrayList<>();
    private final List<BatchResult> output = new ArrayList<>();
    private Consumer<byte[]> tap = part -> {};
    private Runnable beforePublishing = () -> {};
    private double crashChance;
    private int crashesLeft;
    private int crashes;
    private long bytes;
    private int largestInbox;

    Simulation(GraphSettings settings, Sharding sharding, long seed) {

        this.settings = settings;
        this.sharding = sharding;

        random = new SplittableRandom(seed);
        tasks.add(new CoordinatorTask());
        for (int shard = 0; shard < sharding.shards(); shard++) {
            tasks.add(new ShardTask(shard));
        }
        tasks.forEach(Task::restart);
    }

    /** From now on a task crashes with this chance at each step, but not so often that a batch never ends. */
    Simulation crashing(double chance) {
        crashChance = chance;
        return this;
    }

    /** From now on each part that a task sends is also given to the tap. */
    Simulation tapping(Consumer<byte[]> newTap) {
        tap = newTap;
        return this;
    }

    /** From now on this runs between a batch's last round and its publishing. */
    Simulation beforePublishing(Runnable action) {
        beforePublishing = action;
        return this;
    }

    /** Runs until nothing is left to do, and returns the one batch that must have been published by then. */
    BatchResult apply(List<EdgeEvent> batch) {
        input.add(batch);
        settle();
        assertThat(output).hasSameSizeAs(input);
        return output.get(output.size() - 1);
    }

    /**
     * Stops with a batch open, which the first shard has stored and the others have still to read. Returns a line for
     * each record, stored or on its way: the task, the index or "sent", and the bytes.
     */
    List<String> stopWithin(List<EdgeEvent> batch) {
        input.add(batch);
        Task coordinator = tasks.get(0);
        coordinator.work();
        coordinator.commit();
        Task first = tasks.get(1);
        for (Deque<byte[]> parts = coordinator.channelTo(first); !parts.isEmpty(); first.work()) {
            first.inbox.add(parts.remove());
        }
        first.commit();
        List<String> lines = new ArrayList<>();
        for (Task task : tasks) {
            String number = tasks.indexOf(task) + " ";
            task.store.forEach((index, record) ->
                    lines.add(number + index + " " + HexFormat.of().formatHex(record)));
            tasks.forEach(sender -> sender.channelTo(task)
                    .forEach(part -> lines.add(number + "sent " + HexFormat.of().formatHex(part))));
        }
        return lines;
    }

    /** Starts from what {@link #stopWithin} gave, runs until all is quiet, and returns what was published. */
    List<BatchResult> resume(List<String> lines) {
        for (String line : lines) {
            String[] fields = line.split(" ");
            Task task = tasks.get(Integer.parseInt(fields[0]));
            if (fields[1].equals("sent")) {
                task.inbox.add(HexFormat.of().parseHex(fields[2]));
            } else {
                task.store.put(Long.parseLong(fields[1]), HexFormat.of().parseHex(fields[2]));
            }
        }
        tasks.forEach(Task::restart);
        settle();
        List<BatchResult> finished = List.copyOf(output);
        output.clear();
        return finished;
    }

    /** The edges at some vertices, or with null all of them; empty if a crash got in the way. */
    Optional<FetchedEdges> fetch(IntList vertices, int maxEdges) {
        List<FetchedEdges> fetched = new ArrayList<>();
        coordinator().fetch(vertices, maxEdges, fetchedEdges -> fetchedEdges.ifPresent(fetched::add));
        tasks.get(0).save();
        settle();
        return fetched.stream().findFirst();
    }

    Coordinator coordinator() {
        return ((CoordinatorTask) tasks.get(0)).coordinator;
    }

    Shard shard(int number) {
        return ((ShardTask) tasks.get(number + 1)).shard;
    }

    /** By all shards, since each last started. */
    long arcsRead() {
        return IntStream.range(0, sharding.shards())
                .mapToLong(number -> shard(number).arcsRead())
                .sum();
    }

    int crashes() {
        return crashes;
    }

    /** Of all messages sent. */
    long bytes() {
        return bytes;
    }

    /** The most parts that ever waited for one task. */
    int largestInbox() {
        return largestInbox;
    }

    long storedBytes() {
        return tasks.stream()
                .flatMap(task -> task.store.values().stream())
                .mapToLong(record -> record.length)
                .sum();
    }

    private void settle() {
        crashesLeft = 5;
        List<Runnable> choices = new ArrayList<>();
        for (long steps = 0; ; steps++) {
            if (steps > 10_000_000) {
                throw new AssertionError("the rounds do not stop");
            }
            choices.clear();
            tasks.forEach(task -> task.offer(choices));
            if (choices.isEmpty()) {
                return;
            }
            if (crashesLeft > 0 && random.nextDouble() < crashChance) {
                crashesLeft--;
                crashes++;
                tasks.get(random.nextInt(tasks.size())).restart();
            } else {
                choices.get(random.nextInt(choices.size())).run();
            }
        }
    }

    private abstract class Task implements Transport, RecordSink {
        final TreeMap<Long, byte[]> store = new TreeMap<>();
        final List<byte[]> inbox = new ArrayList<>();
        final List<Runnable> transaction = new ArrayList<>();
        private final Map<Integer, Deque<byte[]>> channels = new TreeMap<>();
        private int position;

        abstract void start();

        abstract void receive(byte[] part);

        abstract void save();

        void restart() {
            transaction.clear();
            position = 0;
            start();
        }

        boolean hasWork() {
            return position < inbox.size();
        }

        void work() {
            receive(inbox.get(position++));
            save();
        }

        void commit() {
            transaction.forEach(Runnable::run);
            transaction.clear();
            inbox.subList(0, position).clear();
            position = 0;
        }

        void offer(List<Runnable> choices) {
            if (hasWork()) {
                choices.add(this::work);
            }
            if (position > 0 || !transaction.isEmpty()) {
                choices.add(this::commit);
            }
            channels.forEach((to, channel) -> {
                if (!channel.isEmpty()) {
                    choices.add(() -> {
                        tasks.get(to).inbox.add(channel.remove());
                        largestInbox =
                                Math.max(largestInbox, tasks.get(to).inbox.size());
                    });
                }
            });
        }

        Deque<byte[]> channelTo(Task receiver) {
            return channels.computeIfAbsent(tasks.indexOf(receiver), unused -> new ArrayDeque<>());
        }

        JournalReader read(JournalReader reader) {
            store.forEach(reader::read);
            return reader;
        }

        @Override
        public void send(int to, byte[] part) {
            if (part.length > Transport.MAX_PART_BYTES) {
                throw new AssertionError("a part has " + part.length + " bytes");
            }
            bytes += part.length;
            tap.accept(part);
            transaction.add(() -> channelTo(tasks.get(to + 1)).add(part));
        }

        @Override
        public void put(long index, byte[] record) {
            transaction.add(() -> store.put(index, record));
        }

        @Override
        public void delete(long index) {
            transaction.add(() -> store.remove(index));
        }
    }

    private final class ShardTask extends Task {
        private final int number;
        private Shard shard;

        ShardTask(int number) {
            this.number = number;
        }

        @Override
        void start() {
            restore();
            send(Transport.COORDINATOR, SHARD_STARTED);
        }

        private void restore() {
            int shards = sharding.shards();
            shard = new Shard(settings, number, shards, read(Shard.reader(settings, number, shards)), this);
        }

        @Override
        void receive(byte[] part) {
            shard.receive(part);
        }

        @Override
        void save() {
            shard.save(this);
            if (shard.isAtRest()) {
                commit();
                restore();
            }
        }
    }

    private final class CoordinatorTask extends Task {
        private Coordinator coordinator;
        private int begun;
        private int begunAtCommit;

        @Override
        void start() {
            begun = begunAtCommit;
            coordinator = new Coordinator(settings, sharding, read(Coordinator.reader(settings)), this);
            coordinator.restartRounds();
            save();
        }

        @Override
        boolean hasWork() {
            return super.hasWork() || canBegin();
        }

        @Override
        void work() {
            if (!canBegin()) {
                super.work();
            } else if (coordinator.prepare(input.get(begun))) {
                save();
            } else {
                int index = begun++;
                coordinator.begin(input.get(index));
                transaction.add(() -> {
                    begunAtCommit++;
                    input.set(index, List.of());
                });
                save();
            }
        }

        @Override
        void receive(byte[] part) {
            if (part.length == 0) {
                coordinator.restartRounds();
            } else {
                coordinator.receive(part);
            }
            if (coordinator.isSettled()) {
                beforePublishing.run();
                BatchResult result = coordinator.publish();
                transaction.add(() -> output.add(result));
            }
        }

        @Override
        void save() {
            coordinator.save(this);
        }

        private boolean canBegin() {
            return coordinator.isIdle() && begun < input.size();
        }
    }
}
