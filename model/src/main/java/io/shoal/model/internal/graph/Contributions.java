package io.shoal.model.internal.graph;

import static io.shoal.model.internal.graph.ContributionLog.GONE;
import static io.shoal.model.internal.graph.ContributionLog.LATE;
import static io.shoal.model.internal.graph.ContributionLog.NONE;
import static io.shoal.model.internal.graph.ContributionLog.OVERTAKEN;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * The <em>contributions</em> inside a sliding window, by edge and by time: what each event added to which edge, and
 * when. An <em>edge</em> is two vertices in a long, and a contribution is its position in a {@link ContributionLog},
 * which holds until the next {@link #expire} or {@link #purgeIfDue}. The graph knows which edges exist, and asks only
 * about those.
 *
 * <p>An index leads to each edge's newest contribution, and links from there to the others. For expiry, those that came
 * in time order are read off the log, and only the late ones pay for a heap. One that is removed stays queued until it
 * expires or such ones outnumber the rest.
 */
final class Contributions {
    private static final int PURGE_SLACK = 64;

    private final ContributionLog log = new ContributionLog(0);
    private final HashIndex newestByEdge = new HashIndex(position -> hash(edge(position)));
    private final PositionHeap late =
            new PositionHeap((first, second) -> Long.compare(log.time(first), log.time(second)));
    private int queuedInOrder;

    /** At the start of the log, this many are late or have expired. */
    private int passed;

    private long lastTimeInOrder;
    private long latestTime = Long.MIN_VALUE;
    private int size;

    static long edge(int source, int target) {
        return (long) source << 32 | target;
    }

    static int source(long edge) {
        return (int) (edge >>> 32);
    }

    static int target(long edge) {
        return (int) edge;
    }

    int size() {
        return size;
    }

    long edge(int position) {
        return edge(log.source(position), log.target(position));
    }

    double weight(int position) {
        return log.weight(position);
    }

    void setWeight(int position, double weight) {
        log.setWeight(position, weight);
    }

    long time(int position) {
        return log.time(position);
    }

    /** See {@link HashIndex#prefetch}. */
    void prefetch(long edge) {
        newestByEdge.prefetch(hash(edge));
    }

    /** The edge's last contribution to have come. */
    int newest(long edge) {
        return newestByEdge.get(hash(edge), candidate -> edge(candidate) == edge);
    }

    /** The contribution to the same edge that came before, or {@link ContributionLog#NONE}. */
    int older(int position) {
        return log.older(position);
    }

    /** The edge's newest contribution of this weight and time, or {@link ContributionLog#NONE}. */
    int find(long edge, double weight, long time) {
        int position = newest(edge);
        while (position != NONE && (time(position) != time || weight(position) != weight)) {
            position = time(position) < time && !log.is(position, OVERTAKEN) ? NONE : older(position);
        }
        return position;
    }

    /** @param older the edge's {@link #newest} so far, or {@link ContributionLog#NONE} for a new edge */
    void add(long edge, double weight, long time, int older) {
        boolean inOrder = queuedInOrder == 0 || time >= lastTimeInOrder;
        int flags = (inOrder ? 0 : LATE) | (time < latestTime ? OVERTAKEN : 0);
        int position = log.add(source(edge), target(edge), weight, time, older, flags);
        if (older == NONE) {
            newestByEdge.add(hash(edge), position);
        } else {
            newestByEdge.replace(hash(edge), older, position);
        }
        if (inOrder) {
            queuedInOrder++;
            lastTimeInOrder = time;
        } else {
            late.enqueue(position);
        }
        latestTime = Math.max(latestTime, time);
        size++;
    }

    /** Removes a contribution, and returns whether its edge has others. */
    boolean remove(int position) {
        log.markGone(position);
        size--;
        long hash = hash(edge(position));
        if (!newestByEdge.contains(hash, position)) {
            return true;
        }
        int older = older(position);
        if (older == NONE) {
            newestByEdge.remove(hash, position);
        } else {
            newestByEdge.replace(hash, position, older);
        }
        return older != NONE;
    }

    void removeAll(long edge) {
        int newest = newest(edge);
        newestByEdge.remove(hash(edge), newest);
        for (int position = newest; position != NONE; position = older(position)) {
            log.markGone(position);
            size--;
        }
    }

    /** Hands over the contributions made at or before a time, each to be {@link #remove removed}. */
    void expire(long cutoff, IntConsumer remover) {
        for (; queuedInOrder > 0; passed++) {
            int position = log.position(passed);
            if (!log.is(position, LATE)) {
                if (time(position) > cutoff) {
                    break;
                }
                queuedInOrder--;
                handOver(position, remover);
            }
        }
        while (!late.isEmpty() && time(late.firstInt()) <= cutoff) {
            handOver(late.dequeueInt(), remover);
        }
        while (log.size() > 0 && time(log.position(0)) <= cutoff) {
            log.dropFirst();
            passed = Math.max(0, passed - 1);
        }
        // Late ones expire from the middle of the log.
        if (outnumber(log.size(), queued())) {
            retain(position -> time(position) > cutoff);
        }
    }

    /** Drops the removed contributions from the queues, if they have become too many. */
    void purgeIfDue() {
        if (!outnumber(queued(), size)) {
            return;
        }
        int[] byTime = new int[late.size()];
        for (int index = 0; index < byTime.length; index++) {
            byTime[index] = late.dequeueInt();
        }
        for (int position : byTime) {
            if (!log.is(position, GONE)) {
                late.enqueue(position);
            }
        }
        retain(position -> !log.is(position, GONE));
        queuedInOrder = size - late.size();
        for (int index = log.size() - 1; index >= 0; index--) {
            if (!log.is(log.position(index), LATE)) {
                lastTimeInOrder = time(log.position(index));
                break;
            }
        }
    }

    /** The contributions that take up room, whether they count or not. */
    int stored() {
        return log.size();
    }

    private static long hash(long edge) {
        return HashCommon.murmurHash3(edge);
    }

    private static boolean outnumber(int all, int wanted) {
        return all > 2L * wanted + PURGE_SLACK;
    }

    private int queued() {
        return queuedInOrder + late.size();
    }

    private void handOver(int position, IntConsumer remover) {
        if (!log.is(position, GONE)) {
            remover.accept(position);
        }
    }

    private void retain(IntPredicate kept) {
        IntUnaryOperator moved = log.retain(kept);
        newestByEdge.renumber(moved);
        late.renumber(moved);
        passed = 0;
    }

    @SuppressWarnings("serial") // It is never serialised.
    private static final class PositionHeap extends IntHeapPriorityQueue {
        PositionHeap(IntComparator order) {
            super(order);
        }

        /** In place, since the layout decides the order of equal times, and results depend on that. */
        void renumber(IntUnaryOperator moved) {
            for (int index = 0; index < size; index++) {
                heap[index] = moved.applyAsInt(heap[index]);
            }
        }
    }
}
