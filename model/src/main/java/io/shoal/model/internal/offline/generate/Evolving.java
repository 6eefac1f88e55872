package io.shoal.model.internal.offline.generate;

import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A growing social graph with a story, told by new edges alone, one a second from the start of 2026.
 *
 * <p>Twelve circles are founded and recruit steadily. Two of them start as one group and soon stop mixing; as each
 * grows, their old ties count for less, until the group splits. Two others start to mix and merge. Then a ring of new
 * accounts links up among itself. The story takes the first tenth of the edges, but at least {@value #STORY_EDGES} if
 * there are that many. After it, rings recur, and other pairs merge and part ever more slowly, since each change must
 * outweigh a longer past. Constant time and about 20 bytes per edge.
 */
public final class Evolving extends EdgeGenerator implements KnownCommunities {
    public static final int STORY_EDGES = 12_000;

    /** Edges a second at which {@link #demo} tells its story in 48 seconds, and ends after eight minutes. */
    public static final int DEMO_RATE = 250;

    private static final long START = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();
    private static final List<String> INTERESTS = List.of(
            "jazz",
            "blues",
            "chess",
            "hiking",
            "climbing",
            "baking",
            "film",
            "poetry",
            "cycling",
            "robots",
            "tango",
            "birds");
    private static final int FIRST_CIRCLES = 6;
    private static final int MIN_CIRCLE_SIZE = 20;
    private static final double STRAY_SHARE = 0.04;
    private static final int TRIES = 20;

    // Moments, as shares of the story's length.
    private static final double LAST_FOUNDING = 0.2;
    private static final double FALLING_OUT = 0.055;
    private static final double FIRST_MIXING = 0.3;
    private static final double FIRST_RING = 0.8;

    /** Each later pair starts to mix when the graph is this many times as large as at the last such start. */
    private static final double MIXING_INTERVAL = 2.2;

    private static final int RING_SIZE = 20;
    private static final double RING_DENSITY = 0.9;
    private static final double RING_PACE = 0.3;
    private static final int MIN_VERTICES_FOR_RINGS = 10 * RING_SIZE;

    private final SplittableRandom random;
    private final long storyEdges;
    private final List<Circle> circles = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<Circle> circleOf = new ArrayList<>();
    private final LongSet linked = new LongOpenHashSet();
    private final LongArrayFIFOQueue ringEdges = new LongArrayFIFOQueue();
    private Circle ring = new Circle("");
    private int rings;
    private int mixings;
    private double nextMixing = FIRST_MIXING;

    public Evolving(int vertices, long edges, long seed) {
        super(vertices, edges);
        require(
                edges >= vertices,
                "every vertex arrives with an edge, so %,d vertices need at least as many edges, not %,d",
                vertices,
                edges);
        require(edges <= 500_000_000, "this model makes at most 500,000,000 edges, not %,d", edges);
        random = new SplittableRandom(seed);
        storyEdges = Math.min(edges, Math.max(STORY_EDGES, edges / 10));
    }

    /** The graph that the demo plays. */
    public static Evolving demo(long seed) {
        return new Evolving(2 * STORY_EDGES, 10L * STORY_EDGES, seed);
    }

    @Override
    public String name(int vertex) {
        return names.get(vertex);
    }

    /** The circle or ring that the vertex joined; two circles that mix to the end count as one. */
    @Override
    public String community(int vertex) {
        Circle circle = circleOf.get(vertex);
        return circle.name.compareTo(circle.partner.name) <= 0 ? circle.name : circle.partner.name;
    }

    @Override
    long time(long edge) {
        return START + 1000 * edge;
    }

    @Override
    long pair(long edge) {
        double moment = (double) edge / storyEdges;
        if (isFoundingDue(moment)) {
            return found();
        }
        advanceStory(moment);
        Circle circle = circles.get(random.nextInt(circles.size()));
        if ((long) names.size() * edges < (edge + 1) * vertices) {
            return recruit(circle);
        }
        if (isRingForming() && random.nextDouble() < RING_PACE) {
            return ringEdge();
        }
        return circle.isCrowded() && hasRoom() ? recruit(circle) : befriend(circle);
    }

    private boolean isFoundingDue(double moment) {
        int planned = Math.min(INTERESTS.size(), Math.max(2, vertices / MIN_CIRCLE_SIZE));
        double due = FIRST_CIRCLES + (INTERESTS.size() - FIRST_CIRCLES) * moment / LAST_FOUNDING;
        return circles.size() < planned && circles.size() + 1 <= due && names.size() + 2 <= vertices;
    }

    private long found() {
        Circle circle = new Circle(INTERESTS.get(circles.size()));
        circles.add(circle);
        if (circles.size() == 2) {
            circle.mixWith(circles.get(0));
        }
        int founder = admit(circle);
        return link(admit(circle), founder);
    }

    private void advanceStory(double moment) {
        if (mixings == 0 && moment >= FALLING_OUT) {
            circles.get(0).part();
        }
        if (moment >= nextMixing && circles.size() >= 5) {
            mixingCircle(mixings - 1, 0).part();
            mixingCircle(mixings, 0).mixWith(mixingCircle(mixings, 1));
            mixings++;
            // The story's own pair stays together to its end.
            nextMixing = Math.max(1, nextMixing * MIXING_INTERVAL);
        }
        if (moment >= FIRST_RING + rings && vertices >= MIN_VERTICES_FOR_RINGS && !isRingForming()) {
            ring = new Circle("promo" + ++rings);
        }
    }

    private Circle mixingCircle(int mixing, int side) {
        return circles.get((3 + 2 * mixing + side) % circles.size());
    }

    private boolean isRingForming() {
        return !ringEdges.isEmpty() || (rings > 0 && ring.members.size() < RING_SIZE && hasRoom());
    }

    /** A new account links to one ordinary member, and then to most of the ring. */
    private long ringEdge() {
        while (!ringEdges.isEmpty()) {
            long pair = ringEdges.dequeueLong();
            if (isNew(Pairs.source(pair), Pairs.target(pair))) {
                return link(Pairs.source(pair), Pairs.target(pair));
            }
        }
        Circle victims = circles.get(random.nextInt(circles.size()));
        if (ring.members.size() == RING_SIZE || !hasRoom()) {
            return befriend(victims);
        }
        int account = admit(ring);
        for (int index = 0; index < ring.members.size() - 1; index++) {
            if (random.nextDouble() < RING_DENSITY) {
                ringEdges.enqueue(Pairs.of(account, ring.members.getInt(index)));
            }
        }
        return link(account, victims.anyMember(random));
    }

    private long recruit(Circle circle) {
        int friend = circle.anyMember(random);
        return link(admit(circle), friend);
    }

    private long befriend(Circle circle) {
        Circle other = random.nextDouble() < STRAY_SHARE
                ? circles.get(random.nextInt(circles.size()))
                : random.nextBoolean() ? circle.partner : circle;
        for (int tries = 0; ; tries++) {
            // A full circle looks to everybody, so that even a complete graph can be made.
            int source = tries < TRIES ? circle.anyMember(random) : random.nextInt(names.size());
            int target = tries < TRIES ? other.anyMember(random) : random.nextInt(names.size());
            if (isNew(source, target)) {
                return link(source, target);
            }
            if (tries == TRIES && hasRoom()) {
                return recruit(circle);
            }
        }
    }

    private boolean hasRoom() {
        return names.size() < vertices;
    }

    private int admit(Circle circle) {
        int vertex = names.size();
        names.add(circle.admit(vertex));
        circleOf.add(circle);
        return vertex;
    }

    private boolean isNew(int source, int target) {
        return source != target && !linked.contains(unordered(source, target));
    }

    private long link(int source, int target) {
        linked.add(unordered(source, target));
        if (circleOf.get(source).equals(circleOf.get(target))) {
            circleOf.get(source).innerEdges++;
        }
        return Pairs.of(source, target);
    }

    private static long unordered(int source, int target) {
        return Pairs.of(Math.min(source, target), Math.max(source, target));
    }
}
