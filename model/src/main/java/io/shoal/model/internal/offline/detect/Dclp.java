package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.offline.quality.Modularity;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.SplittableRandom;

/**
 * Distance-controlled label propagation, by our own definition: {@link Lpa}, except that a vertex may take only a label
 * that has come at most so many hops from where it began, so that none can flood the graph. With no limit given it tries
 * several and keeps the best by modularity. Labels ignore direction. Each try costs as much as {@link Lpa}.
 */
final class Dclp implements DetectionMethod {
    private static final int[] WIDER_LIMITS = {2, 3, 5, 8};

    @Override
    public Detection detect(StaticGraph graph, Tuning tuning, SplittableRandom random) {
        return Detection.of(run(graph, tuning, Propagation.UNLIMITED, random));
    }

    static Partition run(StaticGraph graph, Tuning tuning, int maxHolders, SplittableRandom random) {
        Integer hops = tuning.hops();
        if (hops != null) {
            return Propagation.run(graph, hops, maxHolders, random);
        }
        Best<Partition> best = new Best<>(
                Propagation.run(graph, 1, maxHolders, random),
                partition -> Modularity.of(graph, partition, tuning.resolution()));
        for (int limit : WIDER_LIMITS) {
            best.offer(Propagation.run(graph, limit, maxHolders, random));
        }
        return best.result();
    }
}
