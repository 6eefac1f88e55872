package io.shoal.model.internal.engine;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.engine.CommunityInterior.Division;
import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.state.Scale;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the resolution in force, in either engine.
 *
 * <p>Unless it is fixed, it follows {@link Bulk#bestResolution}, a step at a time. A step makes every community due,
 * and the next waits until ordinary repairs have been through them, so no batch does more than its allowance. Where it
 * has come to rest, a {@link ScaleSurvey} now and then looks for a finer scale that small steps would not reach. At a
 * fixed resolution of 1, the same survey tells whether groups are hidden.
 */
public final class ResolutionTuner {
    /** A batch that has the allowance, such as a whole graph at once, may take this many steps. */
    public static final int MAX_STEPS = 12;

    /**
     * The resolution stays while it lies between the best one and this multiple of it. Of scales that fit about alike,
     * the finer ones hide fewer groups, and move penalties keep a growing graph's partition coarser than its
     * resolution.
     */
    private static final double BAND = 1.5;

    /** A step goes to this multiple of the best resolution, the middle of the band. */
    private static final double AIM = 1.2;

    /** Below 1, modularity can prefer the whole graph as one community, from which no figure leads back. */
    private static final double MIN_RESOLUTION = 1;

    private static final double MAX_RESOLUTION = 1e6;

    /** Cutting a sparse group to pieces loses a little more than this share of its volume, and a clique the second. */
    private static final double MAX_CHARGE = 0.25;

    private static final double MAX_DIVIDING_CHARGE = 0.5;

    /** Rounding keeps the last bits of a sum, which differ with the scale of the weights, out of the result. */
    private static final MathContext DIGITS = new MathContext(3);

    // Working out the best resolution reads all communities and may read many vertices, so changes must pay for it.
    private static final double CHANGES_PER_COMMUNITY = 0.25;
    private static final double CHANGES_PER_VERTEX = 1.0 / 256;

    /** A survey is due when there has been a change for each so many edges. */
    private static final int EDGES_PER_CHANGE = 4;

    private final boolean auto;
    private final Bulk bulk;
    private final RepairQueue repairs;
    private double resolution;
    private boolean rose;
    private boolean dividing;
    private boolean hidesGroups;
    private @Nullable ScaleSurvey survey;
    private double changesSinceSurvey = Double.POSITIVE_INFINITY;
    private double changesSinceLook = Double.POSITIVE_INFINITY;

    /** Doubles while surveys keep causing steps, so that one which the next steps undo comes ever more rarely. */
    private double surveySpacing = 1;

    /** Goes on from the scale of the last batch, if that was chosen too. The queue must know all communities. */
    public ResolutionTuner(GraphSettings settings, Scale last, Bulk bulk, RepairQueue repairs) {
        this.bulk = bulk;
        this.repairs = repairs;
        auto = settings.autoResolution();
        boolean resumes = auto && last.chosen();
        resolution = resumes ? last.resolution() : settings.resolution();
        rose = resumes && last.rose();
        if (resumes && last.leftToRescale() > 0) {
            repairs.resumeRescaling(last.leftToRescale());
        }
    }

    /**
     * The cap for a chosen resolution; see {@link NullModel}. Near 1 there are few groups, each with a high charge, so
     * it is higher.
     *
     * @param dividing whether the communities are being divided as a survey has found that they should be
     */
    public static double maxCharge(double resolution, boolean dividing) {
        if (resolution == 1) {
            return Double.POSITIVE_INFINITY;
        }
        return dividing ? MAX_DIVIDING_CHARGE : MAX_CHARGE * (1 + 1 / resolution);
    }

    /**
     * The resolution to go on with, after one has found a partition for which another is best; the same if it suits.
     */
    public static double next(double resolution, double best) {
        if (best <= resolution && resolution <= BAND * best) {
            return resolution;
        }
        double aim = Math.min(MAX_RESOLUTION, Math.max(MIN_RESOLUTION, AIM * best));
        return new BigDecimal(aim).round(DIGITS).doubleValue();
    }

    public double resolution() {
        return resolution;
    }

    public double maxCharge() {
        return auto ? maxCharge(resolution, dividing) : Double.POSITIVE_INFINITY;
    }

    /** Whether a survey has found that the resolution, fixed at 1, joins smaller groups. */
    public boolean hidesGroups() {
        return hidesGroups;
    }

    /** Call once a batch, with the count of its changes. */
    public void countChanges(long changes) {
        changesSinceSurvey += changes;
        changesSinceLook += changes;
    }

    /** Call after a batch's repairs. Returns whether the resolution has changed. */
    public boolean step(PartitionFit fit, double totalWeight) {
        double price = CHANGES_PER_COMMUNITY * fit.communities() + CHANGES_PER_VERTEX * fit.vertices();
        if (!auto || repairs.leftToRescale() > 0 || changesSinceLook < price) {
            return false;
        }
        changesSinceLook = 0;
        dividing = false;
        return moveTo(next(resolution, bulk.bestResolution(fit, totalWeight)));
    }

    /** Call when no step was taken. Returns a label for {@link #surveyed}, or {@link Labels#NONE}. */
    public int communityToSurvey(PartitionFit fit, long edges) {
        boolean wanted = auto ? repairs.leftToRescale() == 0 : resolution == 1 && !hidesGroups;
        if (survey == null
                && wanted
                && changesSinceSurvey * EDGES_PER_CHANGE >= surveySpacing * edges
                && edges >= ScaleSurvey.MIN_EDGES) {
            survey = new ScaleSurvey(bulk.labels(), bulk.volumes(), edges, /* givesUp= */ true);
            changesSinceSurvey = 0;
        }
        int label = survey == null ? Labels.NONE : survey.next(fit);
        if (label == Labels.NONE) {
            survey = null;
        }
        return label;
    }

    /** Takes the division of that community. Returns whether the resolution has changed. */
    public boolean surveyed(int label, Division division, PartitionFit fit) {
        ScaleSurvey open = Objects.requireNonNull(survey);
        open.add(label, division);
        if (open.next(fit) != Labels.NONE) {
            return false;
        }
        survey = null;
        Optional<PartitionFit> finer = open.finer(fit);
        hidesGroups = !auto && finer.isPresent();
        boolean stepped = auto
                && finer.isPresent()
                && moveTo(Math.max(resolution, next(resolution, finer.get().bestResolution())));
        dividing = stepped;
        surveySpacing = stepped ? 2 * surveySpacing : Math.max(1, surveySpacing / 2);
        return stepped;
    }

    /** The scale of a batch that ends with this fit. */
    public Scale scale(PartitionFit fit) {
        return auto
                ? new Scale(true, resolution, fit.evidence(), rose, repairs.leftToRescale())
                : Scale.fixed(resolution);
    }

    private boolean moveTo(double next) {
        if (next == resolution) {
            return false;
        }
        rose = next > resolution;
        resolution = next;
        survey = null;
        changesSinceLook = Double.POSITIVE_INFINITY;
        repairs.startRescaling();
        return true;
    }
}
