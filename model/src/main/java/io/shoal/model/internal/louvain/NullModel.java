package io.shoal.model.internal.louvain;

/**
 * The weight that chance alone would put between two sets of vertices. Putting a vertex v with a community c gains
 * {@code (w(v,c) - share(out(v)) * in(c) - share(in(v)) * out(c)) / m} of modularity, where m is the total weight. That
 * is Leicht and Newman's formula, and Newman and Girvan's where out and in are both the degree.
 *
 * <p>So a community with the share s of the volume charges a vertex the share {@code resolution * s} of its degree. A
 * resolution that suits many small groups would charge a large one more than all, and shatter even a clique. A
 * <em>capped</em> model stops the charge at a limit, until resolution 1 would charge as much.
 */
public final class NullModel {

    private final double resolution;
    private final double totalWeight;
    private final double totalVolume;
    private final double scale;
    private final double maxCharge;
    private final double cappedVolume;

    private NullModel(double totalWeight, boolean directed, double resolution, double maxCharge) {
        this.resolution = resolution;
        this.totalWeight = totalWeight;
        this.maxCharge = maxCharge;
        totalVolume = directed ? totalWeight : 2 * totalWeight;
        scale = directed ? totalWeight : 4 * totalWeight;
        cappedVolume = 2 * totalVolume * (maxCharge / resolution);
    }

    public static NullModel of(double totalWeight, boolean directed, double resolution) {
        return new NullModel(totalWeight, directed, resolution, Double.POSITIVE_INFINITY);
    }

    /** An infinite charge is no cap; any other needs a resolution of 1 or more. */
    public static NullModel capped(double totalWeight, boolean directed, double resolution, double maxCharge) {
        return new NullModel(totalWeight, directed, resolution, maxCharge);
    }

    public double resolution() {
        return resolution;
    }

    /** Dividing before multiplying keeps products of very small weights from underflowing. */
    public double share(double volume) {
        return resolution * (volume / scale);
    }

    /** What the cap adds to the gain of putting two sets of vertices together, given the volumes of each. */
    double reliefOfJoining(double out, double in, double otherOut, double otherIn) {
        return out + in + otherOut + otherIn > cappedVolume
                ? relief(out + otherOut, in + otherIn) - relief(out, in) - relief(otherOut, otherIn)
                : 0;
    }

    /** What the cap takes off the weight that chance would put inside a set of vertices. */
    double relief(double out, double in) {
        double share = Math.sqrt(Math.max(0, (out / totalVolume) * (in / totalVolume)));
        double aboveCap = Math.max(0, share - maxCharge / resolution);
        double aboveResolutionOne = Math.max(0, share - maxCharge);
        return totalWeight * (resolution * aboveCap * aboveCap - aboveResolutionOne * aboveResolutionOne);
    }
}
