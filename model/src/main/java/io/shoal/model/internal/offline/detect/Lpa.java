package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.SplittableRandom;

/**
 * Label propagation (Raghavan, Albert and Kumara, 2007): in random order, each vertex takes the label with the most
 * weight among its neighbours. It ignores direction and self-loops. A round takes time linear in the edges.
 */
final class Lpa implements DetectionMethod {
    @Override
    public Detection detect(StaticGraph graph, Tuning tuning, SplittableRandom random) {
        return Detection.of(Propagation.run(graph, Propagation.UNLIMITED, Propagation.UNLIMITED, random));
    }
}
