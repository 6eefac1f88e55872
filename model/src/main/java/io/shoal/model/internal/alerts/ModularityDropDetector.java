package io.shoal.model.internal.alerts;

import io.shoal.model.internal.graph.StreamPosition;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Notices modularity falling much faster than it had been.
 *
 * <p>A large graph cannot change in a few thousand events, and a young one loses modularity just by filling in. So
 * the clock here is <em>turnover</em>, the weight changed as a share of the graph's, and each level is kept with its
 * <em>drift</em>, the greatest fall during the turnover before it. A fall counts if it is large and the drift does not
 * explain it.
 */
final class ModularityDropDetector {
    private static final double READING_TURNOVER = 0.04;
    private static final int READINGS = 12;
    private static final int MIN_READINGS = 4;
    private static final double RECENT_TURNOVER = 1;

    /**
     * An ageing reference gives way to a level that is worse by this share of a fall, or it might expire within one.
     */
    private static final double RENEWAL_SLACK = 0.1;

    private static final double MIN_FALL = 0.03;
    private static final double MIN_RELATIVE_FALL = 0.1;
    private static final double TIMES_DRIFT = 2;
    private static final int MIN_EDGES = 200;

    /** Below this mean degree a graph is nearly a forest, whose high modularity goes as soon as it fills in. */
    private static final double SPARSE_DEGREE = 4;

    private static final double MIN_DEGREE = 1.5;
    private static final double STEADY_DEGREE_GROWTH = 1.1;

    private final Lookback recent;
    private final double sensitivity;
    private final ArrayDeque<Reading> readings = new ArrayDeque<>();
    private @Nullable Baseline reference;
    private double turnover;

    /** A fall to report. Its score is 1 for the least fall that counts at the default sensitivity. */
    record Drop(double from, double to, StreamPosition since, double score) {}

    private record Reading(long events, double turnover, float modularity, float meanDegree) {}

    private record Baseline(StreamPosition at, double turnover, double modularity, double drift, double driftTurnover) {
        double minFall(double turnoverNow) {
            double explained = drift * (1 + (turnoverNow - turnover) / driftTurnover);
            return Math.max(Math.max(MIN_FALL, MIN_RELATIVE_FALL * modularity), TIMES_DRIFT * explained);
        }

        double alarmLine(double turnoverNow) {
            return modularity - minFall(turnoverNow);
        }
    }

    ModularityDropDetector(Lookback recent, double sensitivity) {
        this.recent = recent;
        this.sensitivity = sensitivity;
    }

    /** Takes the figures of a batch, in which this share of the graph's weight changed. */
    Optional<Drop> observe(double modularity, long edges, int vertices, double changedShare, StreamPosition now) {
        turnover += changedShare;
        if (edges < MIN_EDGES) {
            startOver();
            return Optional.empty();
        }
        if (reference != null) {
            double score = (reference.modularity() - modularity) / reference.minFall(turnover);
            if (score * sensitivity >= 1) {
                Drop drop = new Drop(reference.modularity(), modularity, reference.at(), score);
                startOver();
                return Optional.of(drop);
            }
        }
        Reading reading = new Reading(now.events(), turnover, (float) modularity, 2f * edges / vertices);
        if (readings.isEmpty() || isApart(readings.getLast(), reading, 1)) {
            readings.addLast(reading);
            if (trimReadings()) {
                renewReference(now);
            }
        }
        return Optional.empty();
    }

    void write(ByteBuffer out) {
        out.putDouble(turnover).put((byte) readings.size());
        for (Reading reading : readings) {
            out.putLong(reading.events()).putDouble(reading.turnover());
            out.putFloat(reading.modularity()).putFloat(reading.meanDegree());
        }
        out.put((byte) (reference == null ? 0 : 1));
        if (reference != null) {
            reference.at().write(out);
            out.putDouble(reference.turnover()).putDouble(reference.modularity());
            out.putDouble(reference.drift()).putDouble(reference.driftTurnover());
        }
    }

    void read(ByteBuffer in) {
        turnover = in.getDouble();
        for (int left = in.get(); left > 0; left--) {
            readings.addLast(new Reading(in.getLong(), in.getDouble(), in.getFloat(), in.getFloat()));
        }
        if (in.get() != 0) {
            reference = new Baseline(
                    StreamPosition.read(in), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
        }
    }

    /** Goes on as if modularity had always been lower by this much. */
    void lowerLevels(double fall) {
        for (int left = readings.size(); left > 0; left--) {
            Reading old = readings.removeFirst();
            readings.addLast(
                    new Reading(old.events(), old.turnover(), (float) (old.modularity() - fall), old.meanDegree()));
        }
        Baseline old = reference;
        if (old != null) {
            reference =
                    new Baseline(old.at(), old.turnover(), old.modularity() - fall, old.drift(), old.driftTurnover());
        }
    }

    void startOver() {
        readings.clear();
        reference = null;
    }

    /** Drops the readings that a drift can do without, and tells whether there are enough for one. */
    private boolean trimReadings() {
        while (readings.size() > MIN_READINGS) {
            Reading first = readings.removeFirst();
            if (!areReadingsEnough()) {
                readings.addFirst(first);
                break;
            }
        }
        return areReadingsEnough();
    }

    private boolean areReadingsEnough() {
        return readings.size() >= MIN_READINGS && isApart(readings.getFirst(), readings.getLast(), READINGS);
    }

    private boolean isApart(Reading earlier, Reading later, int gaps) {
        long eventsPerGap = Math.min(recent.events(), later.events()) / (2 * READINGS);
        return later.turnover() - earlier.turnover() >= gaps * READING_TURNOVER
                && later.events() - earlier.events() >= gaps * eventsPerGap;
    }

    private static boolean isFillingIn(Reading first, Reading last) {
        // Every vertex has an edge, so the mean degree starts at 1 and only what lies above that grows.
        boolean growing = last.meanDegree() - 1 > STEADY_DEGREE_GROWTH * (first.meanDegree() - 1);
        return last.meanDegree() < MIN_DEGREE || (last.meanDegree() < SPARSE_DEGREE && growing);
    }

    /** Keeps whichever recent level would raise the alarm soonest. */
    private void renewReference(StreamPosition now) {
        Reading first = readings.getFirst();
        Reading last = readings.getLast();
        if (reference != null
                && turnover - reference.turnover() > RECENT_TURNOVER
                && !recent.covers(reference.at(), now)) {
            reference = null;
        }
        if (isFillingIn(first, last)) {
            return;
        }
        double peak = first.modularity();
        double drift = 0;
        for (Reading reading : readings) {
            peak = Math.max(peak, reading.modularity());
            drift = Math.max(drift, peak - reading.modularity());
        }
        Baseline level = new Baseline(now, turnover, last.modularity(), drift, turnover - first.turnover());
        boolean ageing = reference != null && turnover - reference.turnover() > RECENT_TURNOVER / 2;
        double slack = ageing ? RENEWAL_SLACK * level.minFall(turnover) : 0;
        if (reference == null || level.alarmLine(turnover) + slack >= reference.alarmLine(turnover)) {
            reference = level;
        }
    }
}
