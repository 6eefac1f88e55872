package io.shoal.model.internal.engine;

import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.MoveChooser;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.louvain.NullModel;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Searches a tiny graph afresh from several starts. There one wrong vertex is a large share of the modularity, and
 * plain to anyone who draws the graph, while the searches cost a bounded amount.
 */
final class TinyGraphSearch {
    private static final int MAX_EDGES = 100;
    private static final double CHANGED_SHARE = 0.0099;

    /** The searches of one batch read about this many edges in all. */
    private static final int EFFORT = 400;

    private static final int MAX_SEARCHES = 32;

    private final LiveGraph graph;
    private double changedWeight;

    TinyGraphSearch(LiveGraph graph) {
        this.graph = graph;
    }

    void edgeChanged(double weight) {
        changedWeight += weight;
    }

    boolean isDue() {
        return graph.edgeCount() <= MAX_EDGES && changedWeight > CHANGED_SHARE * graph.totalWeight();
    }

    /** The best partition found for a region that is the whole graph; its own, unless another is better. */
    int[] best(Region whole, NullModel model, SplittableRandom random) {
        changedWeight = 0;
        Network network = whole.network();
        int[] best = whole.communityOf();
        double bestScore = network.score(best, model);
        for (long search = Math.min(MAX_SEARCHES, EFFORT / graph.edgeCount()); search > 0; search--) {
            // Starts with every vertex alone mostly end alike, so the others begin with a few random groups.
            int groups = search % 4 == 0 ? 0 : 2 + random.nextInt(1 + network.size() / 2);
            int[] found = new int[network.size()];
            Arrays.setAll(found, node -> groups == 0 ? node : random.nextInt(groups));
            Leiden.improve(network, model, found, random);
            double score = network.score(found, model);
            if (score > bestScore + MoveChooser.TOLERANCE * graph.totalWeight()) {
                best = found;
                bestScore = score;
            }
        }
        return best;
    }
}
