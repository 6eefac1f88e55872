package io.shoal.model.internal.engine;

/** The weight that a batch has added or removed. */
public final class ChangedWeight {
    private double weight;

    public void add(double change) {
        weight += Math.abs(change);
    }

    public void clear() {
        weight = 0;
    }

    /** The share of the total weight, up to 1, that has changed since the last call. */
    public double takeShare(double totalWeight) {
        double share = weight == 0 ? 0 : Math.min(1, weight / totalWeight);
        clear();
        return share;
    }
}
