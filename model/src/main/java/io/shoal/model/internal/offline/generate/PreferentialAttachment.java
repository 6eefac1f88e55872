package io.shoal.model.internal.offline.generate;

import java.util.SplittableRandom;

/**
 * Vertices arrive one by one and link to earlier ones, preferring the well linked. The edges are shared out as evenly
 * as the first few vertices allow. A draw from the list of past edge ends is a draw by degree (Batagelj and Brandes,
 * 2005), so an edge takes constant time, and 4 bytes for each end that counts.
 */
public final class PreferentialAttachment extends EdgeGenerator {
    private static final long MAX_EDGES = 1_000_000_000;

    private final boolean citations;
    private final SplittableRandom random;
    private final int[] ends;
    private final int[] lastLinkedBy;
    private int endCount;
    private int earlierEnds;
    private int newcomer;
    private long linksLeft;
    private boolean linksToAll;

    private PreferentialAttachment(int vertices, long edges, long seed, boolean citations) {
        super(vertices, edges);
        require(
                edges >= vertices - 1,
                "each vertex links to an earlier one, so %,d vertices need at least %,d edges, not %,d",
                vertices,
                vertices - 1,
                edges);
        require(edges <= MAX_EDGES, "this model makes at most %,d edges, not %,d", MAX_EDGES, edges);
        this.citations = citations;
        random = new SplittableRandom(seed);
        ends = new int[(int) (citations ? edges : 2 * edges)];
        lastLinkedBy = new int[vertices];
    }

    /** Barabási and Albert (1999): a vertex is chosen in proportion to its degree. */
    public static PreferentialAttachment barabasiAlbert(int vertices, long edges, long seed) {
        return new PreferentialAttachment(vertices, edges, seed, false);
    }

    /** Price (1976): edges point from new to old, and a vertex is chosen in proportion to its in-degree plus one. */
    public static PreferentialAttachment price(int vertices, long edges, long seed) {
        return new PreferentialAttachment(vertices, edges, seed, true);
    }

    @Override
    long pair(long edge) {
        if (linksLeft == 0) {
            admitNewcomer(edges - edge);
        }
        linksLeft--;
        int target = linksToAll ? (int) linksLeft : drawTarget();
        lastLinkedBy[target] = newcomer;
        ends[endCount++] = target;
        if (!citations) {
            ends[endCount++] = newcomer;
        }
        return Pairs.of(newcomer, target);
    }

    private void admitNewcomer(long edgesLeft) {
        newcomer++;
        int toCome = vertices - newcomer;
        long fairShare = edgesLeft / toCome + (random.nextInt(toCome) < edgesLeft % toCome ? 1 : 0);
        linksLeft = Math.min(newcomer, fairShare);
        linksToAll = linksLeft == newcomer;
        earlierEnds = endCount;
    }

    private int drawTarget() {
        int target;
        do {
            int draw = random.nextInt(earlierEnds + (citations ? newcomer : 0));
            target = draw < earlierEnds ? ends[draw] : draw - earlierEnds;
        } while (lastLinkedBy[target] == newcomer);
        return target;
    }
}
