package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.offline.quality.Partition;
import org.jspecify.annotations.Nullable;

/**
 * What a user may set. Null leaves the choice to the algorithm; {@link Algorithm#uses} tells which it reads.
 *
 * @param resolution of modularity
 * @param restarts independent searches, of which the best is kept
 * @param hops how far a label may travel
 * @param threshold below which a membership is dropped
 * @param chosenWith if the resolution was chosen, the partition that chose it, from which Leiden goes on
 */
public record Tuning(
        double resolution,
        @Nullable Integer restarts,
        @Nullable Integer hops,
        @Nullable Double threshold,
        @Nullable Partition chosenWith) {
    public static final Tuning DEFAULTS = new Tuning(1, null, null, null);

    public enum Parameter {
        RESOLUTION,
        RESTARTS,
        HOPS,
        THRESHOLD
    }

    public Tuning {
        if (restarts != null && (restarts < 1 || restarts > 100_000)) {
            throw new IllegalArgumentException("restarts must be from 1 to 100,000, but is " + restarts);
        }
        if (hops != null && hops < 1) {
            throw new IllegalArgumentException("hops must be at least 1, but is " + hops);
        }
        if (threshold != null && !(threshold > 0 && threshold <= 1)) {
            throw new IllegalArgumentException("threshold must be above 0 and at most 1, but is " + threshold);
        }
    }

    public Tuning(double resolution, @Nullable Integer restarts, @Nullable Integer hops, @Nullable Double threshold) {
        this(resolution, restarts, hops, threshold, null);
    }

    /** By default {@code most} on a small graph, and on a larger one as many as take about the same time. */
    int restartsFor(long edges, int most, long smallGraphEdges) {
        return restarts != null ? restarts : (int) Math.min(most, 1 + most * smallGraphEdges / Math.max(1, edges));
    }
}
