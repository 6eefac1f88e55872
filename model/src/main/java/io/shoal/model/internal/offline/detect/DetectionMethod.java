package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.SplittableRandom;

/** A method of finding communities. The result depends on its arguments alone, and not on the scale of the weights. */
@FunctionalInterface
interface DetectionMethod {
    Detection detect(StaticGraph graph, Tuning tuning, SplittableRandom random);
}
