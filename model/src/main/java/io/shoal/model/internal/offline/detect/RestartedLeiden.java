package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.offline.quality.Modularity;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * The Leiden algorithm (Traag, Waltman and van Eck, 2019): the engine's pass, repeated while it pays, and the best of
 * several such searches. Communities are connected. The lower levels are Louvain's, run inside each community. A pass
 * takes time and memory close to linear in the edges.
 */
final class RestartedLeiden implements DetectionMethod {
    private static final int MAX_RESTARTS = 50;
    private static final int SMALL_GRAPH_EDGES = 10_000;
    private static final int MAX_PASSES = 20;
    private static final double WORTHWHILE_GAIN = 1e-5;

    @Override
    public Detection detect(StaticGraph graph, Tuning tuning, SplittableRandom random) {
        NullModel model = NullModel.of(graph.totalWeight(), graph.directed(), tuning.resolution());
        Partition top = bestSearch(
                graph, model, tuning.restartsFor(graph.edgeCount(), MAX_RESTARTS, SMALL_GRAPH_EDGES), random);
        Network inside = Hierarchy.network(graph.inside(top), graph.volumes());
        return Hierarchy.beneath(top, inside, Louvain.mover(model, random));
    }

    private static Partition bestSearch(StaticGraph graph, NullModel model, int restarts, SplittableRandom random) {
        Network network = Hierarchy.network(graph, graph.volumes());
        ToDoubleFunction<Partition> modularity = partition -> Modularity.of(graph, partition, model.resolution());
        Partition singletons = Partition.of(Hierarchy.singletons(graph.size()));
        Best<Partition> best = new Best<>(singletons, modularity);
        for (int restart = 0; restart < restarts; restart++) {
            Best<Partition> search = new Best<>(singletons, modularity);
            double gain = 1;
            for (int pass = 0; pass < MAX_PASSES && gain > WORTHWHILE_GAIN; pass++) {
                int[] communityOf = search.result().labels();
                Leiden.improve(network, model, communityOf, random);
                gain = search.offer(Components.of(graph, communityOf));
            }
            best.offer(search.result());
        }
        return best.result();
    }
}
