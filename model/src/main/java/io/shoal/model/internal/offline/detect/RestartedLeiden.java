package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.engine.ResolutionTuner;
import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.offline.quality.Modularity;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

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
        Partition chosenWith = tuning.chosenWith();
        double maxCharge = chosenWith == null
                ? Double.POSITIVE_INFINITY
                : ResolutionTuner.maxCharge(tuning.resolution(), /* dividing= */ false);
        NullModel model = NullModel.capped(graph.totalWeight(), graph.directed(), tuning.resolution(), maxCharge);
        Partition top = bestSearch(
                graph,
                model,
                chosenWith,
                tuning.restartsFor(graph.edgeCount(), MAX_RESTARTS, SMALL_GRAPH_EDGES),
                random);
        Network inside = Hierarchy.network(graph.inside(top), graph.volumes());
        return Hierarchy.beneath(top, inside, Louvain.mover(model, random));
    }

    private static Partition bestSearch(
            StaticGraph graph, NullModel model, @Nullable Partition chosenWith, int restarts, SplittableRandom random) {
        Network network = Hierarchy.network(graph, graph.volumes());
        ToDoubleFunction<Partition> modularity = chosenWith == null
                ? partition -> Modularity.of(graph, partition, model.resolution())
                : partition -> network.score(partition.labels(), model) / graph.totalWeight();
        // At a high resolution, single vertices may never find their way back into a large dense group.
        Partition start = chosenWith == null ? Partition.of(Hierarchy.singletons(graph.size())) : chosenWith;
        Best<Partition> best = new Best<>(start, modularity);
        for (int restart = 0; restart < restarts; restart++) {
            Best<Partition> search = new Best<>(start, modularity);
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
