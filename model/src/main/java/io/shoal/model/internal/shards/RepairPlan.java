package io.shoal.model.internal.shards;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Which shard repairs which communities in one round. Each goes to the shard that has been given the fewest arcs so
 * far.
 */
final class RepairPlan {
    private final WorkingPartition working;
    private final int roundArcs;
    private final SplittableRandom random;
    private final IntArrayList[] verticesByShard;
    private final long[] arcsByShard;

    RepairPlan(WorkingPartition working, Sharding sharding, long seed) {
        this.working = working;
        roundArcs = sharding.roundArcs();
        random = new SplittableRandom(seed);
        verticesByShard = new IntArrayList[sharding.shards()];
        arcsByShard = new long[sharding.shards()];
        for (int shard = 0; shard < verticesByShard.length; shard++) {
            verticesByShard[shard] = new IntArrayList();
        }
    }

    /**
     * Finds a community a place, or returns false if the round is too full for it. Of one that no round could hold, it
     * takes a random stretch of the members; the others count as a fixed part.
     */
    boolean add(int label) {
        IntList members = IntArrayList.wrap(
                working.labels().members(label), working.labels().size(label));
        long arcs = members.intStream().mapToLong(working::arcCount).sum();
        long given = arcsByShard[leastBusyShard()];
        if (given > 0 && given + arcs > roundArcs) {
            return false;
        }
        addPart(members);
        return true;
    }

    /** Whether some shard has half of its round left. */
    boolean hasRoom() {
        return 2 * arcsByShard[leastBusyShard()] <= roundArcs;
    }

    /** Takes some members of one community, or as long a stretch of them as there is room for. */
    void addPart(IntList members) {
        int shard = leastBusyShard();
        int start = random.nextInt(Math.max(1, members.size()));
        for (int step = 0; step < members.size() && arcsByShard[shard] < roundArcs; step++) {
            int vertex = members.getInt((start + step) % members.size());
            verticesByShard[shard].add(vertex);
            arcsByShard[shard] += working.arcCount(vertex);
        }
    }

    /** The shards that have something to repair. */
    IntList repairers() {
        IntArrayList repairers = new IntArrayList();
        for (int shard = 0; shard < arcsByShard.length; shard++) {
            if (arcsByShard[shard] > 0) {
                repairers.add(shard);
            }
        }
        return repairers;
    }

    IntList vertices(int repairer) {
        return verticesByShard[repairer];
    }

    long arcs() {
        return Arrays.stream(arcsByShard).sum();
    }

    private int leastBusyShard() {
        int shard = 0;
        for (int other = 1; other < arcsByShard.length; other++) {
            shard = arcsByShard[other] < arcsByShard[shard] ? other : shard;
        }
        return shard;
    }
}
