package io.shoal.model.internal.engine;

/**
 * Follows the total weight, which sets the best size for a community, and says what that means for a batch's repairs.
 *
 * <p>One event can move the total any distance, and the next can move it back. No partition suits both ends of such a
 * <em>swing</em>, but one that is too fine loses little, and one that is too coarse can lose nearly all. So while the
 * total swings, repairs run only in the batches that find it near its low, and a fall is always followed at once.
 */
final class WeightDrift {
    /** What a batch does about whole communities. */
    enum Response {
        REPAIR_DUE,
        REPAIR_ALL,
        PAUSE
    }

    /** Its odd digits do what those of {@link RepairQueue#CHANGED_SHARE} do. */
    private static final double FACTOR = 1.50000015;

    // A turnover is as many changes as there are edges. Growth by the factor takes 0.4 of one, so it pays its way.
    private static final double PASSES_PER_TURNOVER = 4;
    private static final double MAX_SAVED_PASSES = 4;

    /** A total that stays within the factor for this long is at rest. One that leaves it sooner has jumped. */
    private static final double TURNOVERS_TO_REST = 1.0 / 32;

    /** A low that does not come again is forgotten over about this long, so that repairs never pause for good. */
    private static final double TURNOVERS_TO_FORGET = 0.5;

    /** One jump down may be a real shift. */
    private static final int FALLS_TO_SWING = 2;

    /** Modularity is flat near its top, so communities that suit this multiple of the low still suit the low. */
    private static final double SWING_FACTOR = 2;

    private double totalAtLastPass;
    private boolean owesPass;
    private double savedPasses = MAX_SAVED_PASSES;
    private double level;
    private double turnoversAtLevel;
    private long fallsSinceRest;
    private double low;

    WeightDrift(double total) {
        totalAtLastPass = total;
        level = total;
    }

    /** Call once a batch, with the count of its changes. */
    Response follow(double total, long edges, long changes) {
        boolean free = 2 * edges <= RepairReserve.FREE_ARCS;
        double turnovers = free ? 1 : (double) changes / edges;
        savedPasses = Math.min(MAX_SAVED_PASSES, savedPasses + PASSES_PER_TURNOVER * turnovers);
        boolean swung = swings();
        followSwings(total, turnovers);
        owesPass |= swung && !swings();
        if (swings() && total > SWING_FACTOR * low) {
            return Response.PAUSE;
        }
        double steady = swings() ? low : total;
        boolean wanted = owesPass || isAbove(steady, totalAtLastPass);
        if (isAbove(totalAtLastPass, steady) || (wanted && savedPasses >= 1)) {
            totalAtLastPass = steady;
            // Falls run up no debt, which would put off the pass that ends a swing.
            savedPasses = Math.max(0, savedPasses - 1);
            owesPass = false;
            return Response.REPAIR_ALL;
        }
        return Response.REPAIR_DUE;
    }

    private boolean swings() {
        return fallsSinceRest >= FALLS_TO_SWING;
    }

    private void followSwings(double total, double turnovers) {
        turnoversAtLevel += turnovers;
        if (turnoversAtLevel >= TURNOVERS_TO_REST) {
            fallsSinceRest = 0;
        } else if (isAbove(level, total)) {
            fallsSinceRest++;
        }
        if (isAbove(level, total) || isAbove(total, level)) {
            level = total;
            turnoversAtLevel = 0;
        }
        if (fallsSinceRest == 0 || total < low) {
            low = total;
        } else {
            // On a logarithmic scale, and with the same bits on any machine.
            double forgotten = turnovers / TURNOVERS_TO_FORGET;
            low = StrictMath.pow(low, 1 - forgotten) * StrictMath.pow(total, forgotten);
        }
    }

    private static boolean isAbove(double total, double other) {
        return total > other * FACTOR;
    }
}
