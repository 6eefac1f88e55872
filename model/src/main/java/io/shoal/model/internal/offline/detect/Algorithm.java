package io.shoal.model.internal.offline.detect;

import static io.shoal.model.internal.offline.detect.Tuning.Setting.HOPS;
import static io.shoal.model.internal.offline.detect.Tuning.Setting.RESOLUTION;
import static io.shoal.model.internal.offline.detect.Tuning.Setting.RESTARTS;
import static io.shoal.model.internal.offline.detect.Tuning.Setting.THRESHOLD;

import io.shoal.model.internal.offline.detect.Tuning.Setting;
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
        Detector detector = switch (this) {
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
        return detector.detect(graph, tuning, new SplittableRandom(seed));
    }

    /** If not, labels cross a directed edge both ways. */
    public boolean followsDirection() {
        return this == LEIDEN || this == LOUVAIN || this == SPECTRAL || this == INFOMAP;
    }

    public boolean uses(Setting setting) {
        return switch (this) {
            case LEIDEN -> setting == RESOLUTION || setting == RESTARTS;
            case LOUVAIN, SPECTRAL -> setting == RESOLUTION;
            case INFOMAP -> setting == RESTARTS;
            case LPA -> false;
            case DCLP, SDCLP -> setting == RESOLUTION || setting == HOPS;
            case SLPA -> setting == THRESHOLD || setting == RESTARTS;
            case BMLPA -> setting == THRESHOLD;
        };
    }

    /** The name that users type. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
