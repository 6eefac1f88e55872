package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.engine.CommunityInterior;
import io.shoal.model.internal.engine.PartitionFit;
import io.shoal.model.internal.engine.ResolutionTuner;
import io.shoal.model.internal.engine.ScaleSurvey;
import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The engine's rules for the resolution, applied to a whole graph. */
public final class Scales {
    private static final int PASSES = 2;

    private Scales() {}

    /** Steps and surveys from 1 as the engine does, with a search by Leiden at each step. */
    public static double chooseResolution(StaticGraph graph, long seed) {
        Network network = Hierarchy.network(graph, graph.volumes());
        SplittableRandom random = new SplittableRandom(seed);
        double resolution = 1;
        boolean surveyed = false;
        for (int step = 0; step < 2 * ResolutionTuner.MAX_STEPS && graph.edgeCount() > 0; step++) {
            NullModel model = NullModel.of(graph.totalWeight(), graph.directed(), resolution);
            int[] communityOf = Leiden.fromScratch(network, model, PASSES, random);
            PartitionFit fit = PartitionFit.of(network, communityOf, graph.totalWeight());
            double next = ResolutionTuner.next(resolution, fit);
            if (next == resolution && !surveyed) {
                surveyed = true;
                next = Math.max(
                        resolution,
                        ResolutionTuner.next(
                                resolution,
                                finer(graph, Partition.of(communityOf), fit).orElse(fit)));
            }
            if (next == resolution) {
                break;
            }
            resolution = next;
        }
        return resolution;
    }

    /** See {@link PartitionFit#evidence}. */
    public static double evidence(StaticGraph graph, Partition partition) {
        return fit(graph, partition).evidence();
    }

    /** Whether the communities join smaller groups, which would explain the graph better. */
    public static boolean hidesGroups(StaticGraph graph, Partition partition) {
        return finer(graph, partition, fit(graph, partition)).isPresent();
    }

    private static Optional<PartitionFit> finer(StaticGraph graph, Partition partition, PartitionFit fit) {
        if (graph.edgeCount() < ScaleSurvey.MIN_EDGES) {
            return Optional.empty();
        }
        Labels labels = new Labels();
        labels.ensureCapacity(graph.size());
        Volumes volumes = new Volumes(partition.count());
        IntStream.range(0, partition.count()).forEach(unused -> labels.newLabel());
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            labels.assign(vertex, partition.community(vertex));
            volumes.add(partition.community(vertex), graph.volumes(), vertex);
        }
        ScaleSurvey survey = new ScaleSurvey(labels, volumes, graph.edgeCount(), /* givesUp= */ false);
        for (int label = survey.next(fit); label != Labels.NONE; label = survey.next(fit)) {
            StaticGraph inside = graph.induced(Arrays.copyOf(labels.members(label), labels.size(label)));
            survey.add(
                    label,
                    new CommunityInterior(
                                    Hierarchy.network(inside, inside.volumes()),
                                    inside.totalWeight(),
                                    inside.directed())
                            .divide());
        }
        return survey.finer(fit);
    }

    private static PartitionFit fit(StaticGraph graph, Partition partition) {
        return graph.edgeCount() == 0
                ? PartitionFit.EMPTY
                : PartitionFit.of(Hierarchy.network(graph, graph.volumes()), partition.labels(), graph.totalWeight());
    }
}
