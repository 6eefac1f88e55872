package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.engine.CommunityInterior.Division;
import io.shoal.model.internal.graph.Volumes;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Looks inside a sample of the communities for a finer scale that explains the graph better.
 *
 * <p>A partition's totals cannot tell ten large groups from ten clean bundles of small ones. So communities are drawn
 * by volume and divided, one at a time, and the fit is predicted as if all divided like those. A survey that will be
 * repeated gives up as soon as that shows no gain, which as a rule is after the first.
 */
public final class ScaleSurvey {
    /** A smaller graph is not surveyed: one of its communities says too little about the others. */
    public static final int MIN_EDGES = 1000;

    /** An engine takes a community with more arcs to be undivided, as dividing it would hold up its batch for seconds. */
    public static final int MAX_ARCS = 500_000;

    private static final int SAMPLES = 8;

    // The evidence must rise by both.
    private static final double MIN_GAIN_SHARE = 0.05;
    private static final double MIN_GAIN_NATS = 0.25;

    /** A community with most of the volume is not read: the resolution in force has had nearly the same view of it. */
    private static final double MAX_VOLUME_SHARE = 0.6;

    private final Labels labels;
    private final Volumes volumes;

    /** A member of each community drawn, since labels may change while the survey goes on. */
    private final int[] samples = new int[SAMPLES];

    private final Int2ObjectOpenHashMap<Division> divisionByLabel = new Int2ObjectOpenHashMap<>();
    private final boolean givesUp;
    private final double totalVolume;
    private int done;
    private double weightSum;
    private double linksSum;
    private double chanceSum;
    private double volumeSum;

    /** @param volumes by label, for a graph that has edges */
    public ScaleSurvey(Labels labels, Volumes volumes, long seed, boolean givesUp) {
        this.givesUp = givesUp;
        this.labels = labels;
        this.volumes = volumes;
        double total = 0;
        for (int index = 0; index < labels.count(); index++) {
            total += volumes.both(labels.labelAt(index));
        }
        totalVolume = total;
        // Evenly spaced along the volume, from a random start.
        SplittableRandom random = new SplittableRandom(seed);
        double offset = random.nextDouble();
        int first = random.nextInt(SAMPLES);
        int drawn = 0;
        double passed = 0;
        for (int index = 0; index < labels.count(); index++) {
            int label = labels.labelAt(index);
            passed += volumes.both(label);
            for (; drawn < SAMPLES && labels.size(label) > 0 && passed / total * SAMPLES > drawn + offset; drawn++) {
                samples[(first + drawn) % SAMPLES] = labels.members(label)[0];
            }
        }
    }

    /** The label to divide next, or {@link Labels#NONE} if the survey is over. */
    public int next(PartitionFit present) {
        while (done < SAMPLES && (done == 0 || !givesUp || isBetter(predicted(present), present))) {
            int label = labels.of(samples[done]);
            if (label == Labels.NONE) {
                return Labels.NONE;
            }
            Division known =
                    volumes.both(label) > MAX_VOLUME_SHARE * totalVolume ? Division.NONE : divisionByLabel.get(label);
            if (known == null) {
                return label;
            }
            add(label, known);
        }
        return Labels.NONE;
    }

    public void add(int label, Division division) {
        divisionByLabel.put(label, division);
        done++;
        weightSum += division.weight();
        linksSum += division.links();
        // What chance puts inside a community goes by its volume squared, and it was drawn by its volume.
        chanceSum += volumes.both(label) * division.chance();
        volumeSum += volumes.both(label);
    }

    /** Once it is over: the fit of the finer scale, if that is better. */
    public Optional<PartitionFit> finer(PartitionFit present) {
        return done < SAMPLES
                ? Optional.empty()
                : Optional.of(predicted(present)).filter(finer -> isBetter(finer, present));
    }

    /** A fit needs two communities, and more would only lower the cost of naming them a little. */
    private PartitionFit predicted(PartitionFit present) {
        return new PartitionFit(
                present.vertices(),
                Math.max(2, present.communities()),
                present.innerShare() * weightSum / done,
                present.chanceShare() * (chanceSum / volumeSum),
                present.innerLinks() * linksSum / done,
                present.heaviestShare());
    }

    private static boolean isBetter(PartitionFit finer, PartitionFit present) {
        double evidence = Math.max(0, present.evidence());
        return finer.evidence() > evidence + Math.max(MIN_GAIN_NATS, MIN_GAIN_SHARE * evidence);
    }
}
