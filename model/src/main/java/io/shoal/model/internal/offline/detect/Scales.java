package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.engine.Bulk;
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

    /**
     * Steps and surveys from 1 as the engine does, and gives the tuning the resolution and the partition so reached.
     */
    public static Tuning choose(StaticGraph graph, Tuning tuning, long seed) {
        if (graph.edgeCount() == 0) {
            return tuning;
        }
        Network network = Hierarchy.network(graph, graph.volumes());
        SplittableRandom random = new SplittableRandom(seed);
        Partition partition = Partition.of(Hierarchy.singletons(graph.size()));
        double resolution = 1;
        int surveyedAt = Integer.MIN_VALUE;
        for (int step = 0; step < 2 * ResolutionTuner.MAX_STEPS; step++) {
            int[] communityOf = partition.labels();
            NullModel model = NullModel.capped(
                    graph.totalWeight(),
                    graph.directed(),
                    resolution,
                    ResolutionTuner.maxCharge(resolution, step == surveyedAt + 1));
            for (int pass = 0; pass < PASSES; pass++) {
                Leiden.improve(network, model, communityOf, random);
            }
            partition = Components.of(graph, communityOf);
            PartitionFit fit = PartitionFit.of(network, partition.labels(), graph.totalWeight());
            Bulk bulk = bulk(graph, partition);
            double next = ResolutionTuner.next(resolution, bulk.bestResolution(fit, graph.totalWeight()));
            if (next == resolution && surveyedAt < 0) {
                surveyedAt = step;
                double finer = finer(graph, bulk, fit)
                        .map(PartitionFit::bestResolution)
                        .orElse(0.0);
                next = Math.max(resolution, ResolutionTuner.next(resolution, finer));
            }
            if (next == resolution) {
                break;
            }
            resolution = next;
        }
        return new Tuning(resolution, tuning.restarts(), tuning.hops(), tuning.threshold(), partition);
    }

    /** See {@link PartitionFit#evidence}. */
    public static double evidence(StaticGraph graph, Partition partition) {
        return fit(graph, partition).evidence();
    }

    /** Whether the communities join smaller groups, which would explain the graph better. */
    public static boolean hidesGroups(StaticGraph graph, Partition partition) {
        return finer(graph, bulk(graph, partition), fit(graph, partition)).isPresent();
    }

    private static Optional<PartitionFit> finer(StaticGraph graph, Bulk bulk, PartitionFit fit) {
        if (graph.edgeCount() < ScaleSurvey.MIN_EDGES) {
            return Optional.empty();
        }
        Labels labels = bulk.labels();
        ScaleSurvey survey = new ScaleSurvey(labels, bulk.volumes(), graph.edgeCount(), /* givesUp= */ false);
        for (int label = survey.next(fit); label != Labels.NONE; label = survey.next(fit)) {
            StaticGraph inside = graph.induced(Arrays.copyOf(labels.members(label), labels.size(label)));
            Network network = Hierarchy.network(inside, inside.volumes());
            survey.add(label, new CommunityInterior(network, inside.totalWeight(), inside.directed()).divide());
        }
        return survey.finer(fit);
    }

    private static Bulk bulk(StaticGraph graph, Partition partition) {
        Labels labels = new Labels();
        labels.ensureCapacity(graph.size());
        Volumes volumes = new Volumes(partition.count());
        IntStream.range(0, partition.count()).forEach(unused -> labels.newLabel());
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            labels.assign(vertex, partition.community(vertex));
            volumes.add(partition.community(vertex), graph.volumes(), vertex);
        }
        return new Bulk(
                labels,
                volumes,
                graph::arcCount,
                vertex -> IntStream.range(graph.firstArc(vertex), graph.firstArc(vertex + 1))
                        .mapToDouble(graph::weight)
                        .max()
                        .orElse(0));
    }

    private static PartitionFit fit(StaticGraph graph, Partition partition) {
        return graph.edgeCount() == 0
                ? PartitionFit.EMPTY
                : PartitionFit.of(Hierarchy.network(graph, graph.volumes()), partition.labels(), graph.totalWeight());
    }
}
