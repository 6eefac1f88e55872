package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.LocalMoving;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.SplittableRandom;

/**
 * The Louvain method (Blondel et al., 2008), with the engine's own local moving and aggregation. As in the paper, a
 * community may be left disconnected. Time and memory are close to linear in the edges.
 */
final class Louvain implements DetectionMethod {
    @Override
    public Detection detect(StaticGraph graph, Tuning tuning, SplittableRandom random) {
        Network network = Hierarchy.network(graph, graph.volumes());
        NullModel model = NullModel.of(graph.totalWeight(), graph.directed(), tuning.resolution());
        return new Detection(Hierarchy.climb(network, Hierarchy.singletons(graph.size()), mover(model, random)), null);
    }

    static Hierarchy.Mover mover(NullModel model, SplittableRandom random) {
        return (network, communityOf) -> LocalMoving.run(
                network, model, communityOf, new double[network.size()], Leiden.shuffledNodes(network.size(), random));
    }
}
