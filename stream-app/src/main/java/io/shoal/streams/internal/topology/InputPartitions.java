package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.topology.flow.InputProgress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What a graph's task has heard of the input's partitions: where they ended, and how far each has been read. */
final class InputPartitions {
    /** Longer than a takeover. After this, a partition that says nothing is no longer waited for. */
    static final long MAX_SILENCE_MILLIS = 60_000;

    static final class Partition {
        long position;
        long clock = GraphEvent.UNTIMED;
        boolean busy;

        /** When it was last heard, or came to be waited for. */
        private long expectedSince;

        private boolean givenUp;

        boolean isGivenUp() {
            return givenUp;
        }
    }

    private final IntakeStore store;
    private final List<Partition> partitions = new ArrayList<>();
    private List<Long> ends = List.of();
    private boolean unsaved;

    /** None counts as busy after a restore, since it is no longer known which graphs it has. */
    InputPartitions(IntakeStore store, long now) {
        this.store = store;
        store.read(IntakeStore.Section.PARTITIONS, (slot, in) -> {
            ends = InputProgress.readEnds(Objects.requireNonNull(in));
            for (int number = 0; in.hasMore(); number++) {
                get(number).position = in.readCount();
                get(number).clock = in.readSigned();
                get(number).expectedSince = now;
            }
        });
    }

    Partition get(int number) {
        while (partitions.size() <= number) {
            partitions.add(new Partition());
        }
        return partitions.get(number);
    }

    /** The furthest that any partition has told of. The list never changes. */
    List<Long> ends() {
        return ends;
    }

    void hear(InputProgress progress, long now) {
        Partition sender = get(progress.partition());
        sender.expectedSince = now;
        sender.givenUp = false;
        switch (progress.kind()) {
            case EVENTS, FIRST_EVENTS -> {}
            case ENDS -> extend(progress.ends(), now);
            case BUSY, QUIET -> {
                if (progress.position() < sender.position) {
                    // The topic has been replaced, and its offsets have started again.
                    ends = List.of();
                }
                sender.position = progress.position();
                sender.clock = progress.clock();
                sender.busy = progress.kind() == InputProgress.Kind.BUSY;
                unsaved = true;
            }
        }
    }

    /** Gives a partition up if it has been silent for too long, and says whether it has just done so. */
    boolean giveUpIfSilent(int number, long now) {
        Partition partition = get(number);
        boolean silent = !partition.givenUp && now - partition.expectedSince > MAX_SILENCE_MILLIS;
        partition.givenUp |= silent;
        return silent;
    }

    void save() {
        if (unsaved) {
            unsaved = false;
            store.put(IntakeStore.Section.PARTITIONS, 0, out -> {
                InputProgress.writeEnds(ends, out);
                for (Partition partition : partitions) {
                    out.writeCount(partition.position);
                    out.writeSigned(partition.clock);
                }
            });
        }
    }

    private void extend(List<Long> told, long now) {
        List<Long> furthest = new ArrayList<>();
        for (int number = 0; number < Math.max(ends.size(), told.size()); number++) {
            long known = number < ends.size() ? ends.get(number) : 0;
            furthest.add(Math.max(known, number < told.size() ? told.get(number) : 0));
            if (get(number).position >= known) {
                get(number).expectedSince = now;
            }
        }
        ends = List.copyOf(furthest);
        unsaved = true;
    }
}
