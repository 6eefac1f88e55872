package io.shoal.model.internal.offline.generate;

import java.util.SplittableRandom;

/**
 * The planted partition model (Condon and Karp, 2001) with fixed numbers of edges inside and between communities, in
 * random order. Vertex v is in community v modulo their number. Constant memory and time per edge.
 */
public final class Planted extends EdgeGenerator implements KnownCommunities {
    public static final double DEFAULT_MIXING = 0.1;

    private static final int USUAL_SIZE = 100;

    private final int communities;
    private final int smallerSize;
    private final int largerCommunities;
    private final SplittableRandom random;
    private final Shuffle innerPairs;
    private final Shuffle allPairs;
    private long innerEdgesLeft;

    public Planted(int vertices, long edges, long seed) {
        this(vertices, edges, defaultCommunities(vertices, edges), DEFAULT_MIXING, seed);
    }

    /** Makes a graph in which the share {@code mixing} of the edges runs between communities. */
    public Planted(int vertices, long edges, int communities, double mixing, long seed) {
        super(vertices, edges);
        require(
                communities >= 1 && communities <= vertices,
                "communities must be from 1 to the %,d vertices, but is %,d",
                vertices,
                communities);
        require(mixing >= 0 && mixing <= 1, "mixing must be from 0 to 1, but is %s", mixing);
        this.communities = communities;
        smallerSize = vertices / communities;
        largerCommunities = vertices % communities;
        long outerEdges = Math.min(edges, Math.round(edges * mixing));
        innerEdgesLeft = edges - outerEdges;
        long innerRoom = communities * Pairs.among(smallerSize) + (long) largerCommunities * smallerSize;
        long outerRoom = Pairs.among(vertices) - innerRoom;
        require(
                innerEdgesLeft <= innerRoom,
                "%,d communities have room for %,d edges inside them, not %,d: "
                        + "ask for fewer edges, fewer communities or more mixing",
                communities,
                innerRoom,
                innerEdgesLeft);
        require(
                outerEdges <= outerRoom,
                "there is room for %,d edges between communities, not %,d: "
                        + "ask for fewer edges, more communities or less mixing",
                outerRoom,
                outerEdges);
        random = new SplittableRandom(seed);
        innerPairs = new Shuffle(innerRoom, random);
        allPairs = new Shuffle(Pairs.among(vertices), random);
    }

    /** Communities of 100, smaller in a small graph, and larger where more than half their pairs would be linked. */
    public static int defaultCommunities(int vertices, long edges) {
        double size = Math.max(Math.min(USUAL_SIZE, 2 * Math.sqrt(vertices)), 4.0 * edges / vertices + 1);
        return Math.min(vertices, Math.max(2, (int) (vertices / size)));
    }

    @Override
    public String community(int vertex) {
        return Integer.toString(vertex % communities);
    }

    @Override
    long pair(long edge) {
        boolean inner = random.nextLong(edges - edge) < innerEdgesLeft;
        return Pairs.turned(inner ? innerPair() : outerPair(), random.nextBoolean());
    }

    private long innerPair() {
        innerEdgesLeft--;
        long index = innerPairs.next();
        // The pairs that every community has come first, then those of the larger communities' extra members.
        long shared = communities * Pairs.among(smallerSize);
        int community = (int) (index < shared ? index % communities : (index - shared) % largerCommunities);
        long members = index < shared
                ? Pairs.at(index / communities)
                : Pairs.of(smallerSize, (int) ((index - shared) / largerCommunities));
        return Pairs.of(
                Pairs.source(members) * communities + community, Pairs.target(members) * communities + community);
    }

    private long outerPair() {
        long pair;
        do {
            pair = Pairs.at(allPairs.next());
        } while (Pairs.source(pair) % communities == Pairs.target(pair) % communities);
        return pair;
    }
}
