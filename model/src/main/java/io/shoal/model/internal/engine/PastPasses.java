package io.shoal.model.internal.engine;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Volumes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Says when the total weight calls for a pass over all communities, by what recent passes have found.
 *
 * <p>The total sets the best size for a community, so a pass is due when it has drifted. But a heavy edge that keeps
 * being set takes it back and forth over the same range, and leaves the <em>light part</em> of the graph as it was. Two
 * figures of a partition of that part give its modularity at any total. So within the range that passes have covered,
 * another is due only if a partition that one of them found would now be better by more than a trifle.
 */
final class PastPasses {
    /** Its odd digits do what those of {@link RepairQueue#CHANGED_SHARE} do. */
    private static final double DRIFT_FACTOR = 1.50000015;

    /** A look reads all communities, so it waits for the total to move by this factor. */
    private static final double LOOK_FACTOR = 1.10000011;

    /** The share of modularity that a pass must promise. On steady streams a rerun is often further ahead. */
    private static final double MIN_GAIN = 0.005;

    /** A community is heavy if its share of the volume is this many times its share of the vertices. */
    private static final double HEAVY_FACTOR = 32.0000032;

    /** What passes found is forgotten after a change for each so many edges. */
    private static final int EDGES_PER_CHANGE_TO_FORGET = 2;

    /** A total that stays for this long has come to rest, and gets its pass whatever that promises. */
    private static final int EDGES_PER_CHANGE_TO_REST = 32;

    private final Labels labels;
    private final Volumes volumes;
    private final DoubleSupplier innerWeight;
    private final GraphSettings settings;
    private final List<Outcome> outcomes = new ArrayList<>();
    private double totalAtPass;
    private double totalAtLook;
    private long changesSinceLook;
    private boolean passIsOpen;
    private double lowestTotal;
    private double highestTotal;
    private double firstLightWeight;
    private long changesSinceFirst;

    /** The shares of the light part's weight that lie between its communities, and that chance would put inside. */
    private record Outcome(double cutShare, double chanceShare) {
        /** What it lacks of modularity 1, where the light part alone has this resolution. */
        double loss(double resolution) {
            return cutShare + resolution * chanceShare;
        }

        Outcome noBetterThan(double loss, double resolution) {
            return new Outcome(Math.max(cutShare, loss - resolution * chanceShare), chanceShare);
        }
    }

    private record Look(Outcome outcome, double lightWeight, double modularity) {}

    /**
     * Starts as if a pass had been made at this total.
     *
     * @param volumes by label
     * @param innerWeight the weight inside communities
     */
    PastPasses(Labels labels, Volumes volumes, DoubleSupplier innerWeight, GraphSettings settings, double total) {
        this.labels = labels;
        this.volumes = volumes;
        this.innerWeight = innerWeight;
        this.settings = settings;
        totalAtPass = total;
    }

    /**
     * Call once a batch, when its edges are in. Returns whether to start a pass.
     *
     * @param passEnded whether the last one has been through all its communities
     */
    boolean follow(double total, long edges, long changes, boolean passEnded) {
        changesSinceFirst += changes;
        changesSinceLook += changes;
        if (changesSinceFirst * EDGES_PER_CHANGE_TO_FORGET > edges) {
            outcomes.clear();
        }
        if (passIsOpen && passEnded) {
            passIsOpen = false;
            remember(look(total));
        }
        if (!isDue(total, edges)) {
            return false;
        }
        totalAtPass = total;
        totalAtLook = total;
        changesSinceLook = 0;
        // A chosen resolution follows the total too, and its cap is not in the two figures.
        passIsOpen = !settings.autoResolution();
        return true;
    }

    private boolean isDue(double total, long edges) {
        boolean drifted = differ(total, totalAtPass, DRIFT_FACTOR);
        if (passIsOpen || outcomes.isEmpty() || !differ(highestTotal, lowestTotal, DRIFT_FACTOR)) {
            return drifted;
        }
        if (total > highestTotal * DRIFT_FACTOR || total < lowestTotal / DRIFT_FACTOR) {
            return true;
        }
        if (!differ(total, totalAtLook, LOOK_FACTOR)) {
            return drifted && changesSinceLook * EDGES_PER_CHANGE_TO_REST > edges;
        }
        totalAtLook = total;
        changesSinceLook = 0;
        Look now = look(total);
        if (now == null || !isComparable(now)) {
            outcomes.clear();
            return drifted;
        }
        double lightShare = now.lightWeight() / total;
        double resolution = settings.resolution() * lightShare;
        double bestLoss = outcomes.stream()
                .mapToDouble(past -> past.loss(resolution))
                .min()
                .orElseThrow();
        double gain = lightShare * (now.outcome().loss(resolution) - bestLoss);
        return gain > MIN_GAIN * Math.abs(now.modularity());
    }

    private void remember(@Nullable Look after) {
        if (after == null) {
            outcomes.clear();
            return;
        }
        if (outcomes.isEmpty() || !isComparable(after)) {
            outcomes.clear();
            firstLightWeight = after.lightWeight();
            changesSinceFirst = 0;
            lowestTotal = totalAtPass;
            highestTotal = totalAtPass;
        }
        lowestTotal = Math.min(lowestTotal, totalAtPass);
        highestTotal = Math.max(highestTotal, totalAtPass);
        Outcome latest = after.outcome();
        double resolution = settings.resolution() * after.lightWeight() / totalAtPass;
        double loss = latest.loss(resolution);
        // What this pass could not match is out of date, and would call for more in vain.
        outcomes.replaceAll(past -> past.noBetterThan(loss, resolution));
        outcomes.removeIf(past -> past.cutShare() >= latest.cutShare() && past.chanceShare() >= latest.chanceShare());
        outcomes.add(latest);
    }

    private boolean isComparable(Look look) {
        return !differ(look.lightWeight(), firstLightWeight, DRIFT_FACTOR);
    }

    /** Null if a heavy edge lies between communities, so that the light part cannot be told from the rest. */
    private @Nullable Look look(double total) {
        double volume = (settings.directed() ? 1 : 2) * total;
        double chanceShare = 0;
        double lightChanceShare = 0;
        double lightShare = 0;
        for (int index = 0; index < labels.count(); index++) {
            int label = labels.labelAt(index);
            double share = volumes.both(label) / (2 * volume);
            double chance = (volumes.out(label) / volume) * (volumes.in(label) / volume);
            chanceShare += chance;
            if (share * labels.vertexCount() <= HEAVY_FACTOR * labels.size(label)) {
                lightShare += share;
                lightChanceShare += chance;
            }
        }
        double innerShare = innerWeight.getAsDouble() / total;
        if (!(1 - innerShare < lightShare && lightChanceShare > 0)) {
            return null;
        }
        return new Look(
                new Outcome((1 - innerShare) / lightShare, lightChanceShare / lightShare / lightShare),
                lightShare * total,
                innerShare - settings.resolution() * chanceShare);
    }

    private static boolean differ(double first, double second, double factor) {
        return first > second * factor || first < second / factor;
    }
}
