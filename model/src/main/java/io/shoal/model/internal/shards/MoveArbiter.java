package io.shoal.model.internal.shards;

/**
 * Decides where the blocks proposed in one round go, given that each was proposed as if no other would move. It runs
 * Leiden on the proposals and the arcs between them. Each move is then judged after those before it, so every round that
 * moves anything raises modularity, and no two vertices can swap communities.
 */
final class MoveArbiter {
    private final BlockOptimiser optimiser = new BlockOptimiser();

    /** By block, its label. Communities that do not exist yet are -1, -2 and so on. */
    int[] decide(BlockList proposed, WorkingPartition working, long seed) {
        return optimiser.improve(proposed, working.labels()::of, working.volumes(), working.model(), seed);
    }
}
