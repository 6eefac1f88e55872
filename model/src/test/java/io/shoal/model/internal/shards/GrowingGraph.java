package io.shoal.model.internal.shards;

import io.shoal.model.EdgeEvent;
import io.shoal.model.internal.offline.generate.Planted;
import io.shoal.model.internal.offline.generate.PreferentialAttachment;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A generated graph with ten edges for each vertex, and the batches that go on from it. */
final class GrowingGraph {
    enum Model {
        /** Planted groups of 100, so a larger graph has more of them. */
        SMALL_GROUPS,
        /** Fifty planted groups, which grow with the graph. */
        LARGE_GROUPS,
        /** Preferential attachment: hubs, no groups, and new vertices all the time. */
        HUBS
    }

    enum Mix {
        ADDS,
        /** Every other event removes a random edge. */
        REMOVALS,
        /** One event in a hundred removes a random vertex. */
        VERTEX_REMOVALS
    }

    private static final int EDGES_PER_VERTEX = 10;

    private final Iterator<EdgeEvent> generator;
    private final LongArrayList added = new LongArrayList();
    private final SplittableRandom random = new SplittableRandom(1);
    private int vertices;

    /** It can go on until it has twice these edges. */
    GrowingGraph(Model model, int edges) {
        int planted = edges / EDGES_PER_VERTEX;
        generator = switch (model) {
            case SMALL_GROUPS -> new Planted(planted, 2L * edges, 1);
            case LARGE_GROUPS -> new Planted(planted, 2L * edges, 50, Planted.DEFAULT_MIXING, 1);
            case HUBS -> PreferentialAttachment.barabasiAlbert(2 * planted, 2L * edges, 1);
        };
    }

    List<EdgeEvent> next(Mix mix, int events) {
        return IntStream.range(0, events)
                .mapToObj(index -> switch (mix) {
                    case ADDS -> add();
                    case REMOVALS -> index % 2 == 0 ? add() : remove();
                    case VERTEX_REMOVALS ->
                        index % 100 == 0 ? EdgeEvent.removeVertex(Integer.toString(random.nextInt(vertices))) : add();
                })
                .toList();
    }

    private EdgeEvent add() {
        EdgeEvent event = generator.next();
        int source = Integer.parseInt(event.source());
        int target = Integer.parseInt(event.target());
        vertices = Math.max(vertices, Math.max(source, target) + 1);
        added.add((long) source << 32 | target);
        return event;
    }

    private EdgeEvent remove() {
        long edge = added.set(random.nextInt(added.size()), added.topLong());
        added.popLong();
        return EdgeEvent.remove(Long.toString(edge >>> 32), Integer.toString((int) edge));
    }
}
