package io.shoal.model.internal.state;

/**
 * The resolution with which a batch ended.
 *
 * @param chosen whether the graph chose it; if not, only the resolution has a meaning
 * @param evidence of the partition
 * @param rose whether the last change of resolution was upwards
 * @param leftToRescale how many communities have not been repaired since that change
 */
public record Scale(boolean chosen, double resolution, double evidence, boolean rose, int leftToRescale) {
    /** Of a new graph, and of a stored one whose format had no scale. */
    public static final Scale PLAIN = fixed(1);

    public static Scale fixed(double resolution) {
        return new Scale(false, resolution, 0, false, 0);
    }

    /** Whether a batch that led from one scale to this may have divided communities to suit a higher resolution. */
    public boolean isRefinedFrom(Scale last) {
        return resolution > last.resolution || (last.rose && last.leftToRescale > 0);
    }

    /** Whether the modularity that is reported means what it did at another scale. */
    public boolean isComparableTo(Scale last) {
        return chosen == last.chosen && (chosen || resolution == last.resolution);
    }

    void writeTo(ByteWriter out) {
        out.writeCount((chosen ? 1 : 0) | (rose ? 2 : 0));
        out.writeDouble(resolution);
        out.writeDouble(evidence);
        out.writeCount(leftToRescale);
    }

    static Scale readFrom(ByteReader in) {
        int flags = in.readCount(3);
        Scale scale = new Scale(
                (flags & 1) != 0, in.readDouble(), in.readDouble(), (flags & 2) != 0, in.readCount(Integer.MAX_VALUE));
        if (!(scale.resolution >= 0 && scale.resolution <= 1e6 && Double.isFinite(scale.evidence))) {
            throw StateException.damaged("its resolution is impossible");
        }
        return scale;
    }
}
