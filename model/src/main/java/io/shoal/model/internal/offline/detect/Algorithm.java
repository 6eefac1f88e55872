package io.shoal.model.internal.offline.detect;

import static io.shoal.model.internal.offline.detect.Tuning.Parameter.HOPS;
import static io.shoal.model.internal.offline.detect.Tuning.Parameter.RESOLUTION;
import static io.shoal.model.internal.offline.detect.Tuning.Parameter.RESTARTS;
import static io.shoal.model.internal.offline.detect.Tuning.Parameter.THRESHOLD;

import io.shoal.model.internal.offline.detect.Tuning.Parameter;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.Locale;
import java.util.SplittableRandom;

/** The whole-graph algorithms. All use weights, and the same seed gives the same result. */
public enum Algorithm {
    LEIDEN,
    LOUVAIN,
    SPECTRAL,
    INFOMAP,
    LPA,
    DCLP,
    SDCLP,
    SLPA,
    BMLPA;

    public Detection detect(StaticGraph graph, Tuning tuning, long seed) {
        DetectionMethod method = switch (this) {
            case LEIDEN -> new RestartedLeiden();
            case LOUVAIN -> new Louvain();
            case SPECTRAL -> new Spectral();
            case INFOMAP -> new Infomap();
            case LPA -> new Lpa();
            case DCLP -> new Dclp();
            case SDCLP -> new Sdclp();
            case SLPA -> new Slpa();
            case BMLPA -> new Bmlpa();
        };
        return method.detect(graph, tuning, new SplittableRandom(seed));
    }

    /** If not, labels cross a directed edge both ways. */
    public boolean followsDirection() {
        return this == LEIDEN || this == LOUVAIN || this == SPECTRAL || this == INFOMAP;
    }

    public boolean uses(Parameter parameter) {
        return switch (this) {
            case LEIDEN -> parameter == RESOLUTION || parameter == RESTARTS;
            case LOUVAIN, SPECTRAL -> parameter == RESOLUTION;
            case INFOMAP -> parameter == RESTARTS;
            case LPA -> false;
            case DCLP, SDCLP -> parameter == RESOLUTION || parameter == HOPS;
            case SLPA -> parameter == THRESHOLD || parameter == RESTARTS;
            case BMLPA -> parameter == THRESHOLD;
        };
    }

    /** The name that users type. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
