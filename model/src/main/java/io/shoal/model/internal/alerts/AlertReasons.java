package io.shoal.model.internal.alerts;

import io.shoal.model.internal.alerts.DenseGroupDetector.Finding;
import io.shoal.model.internal.alerts.ModularityDropDetector.Drop;
import io.shoal.model.internal.alerts.SurgeDetector.Surge;
import io.shoal.model.internal.graph.StreamPosition;
import java.util.Locale;

/** The sentences that give alerts their reasons. They hold figures alone, never a user's text. */
final class AlertReasons {
    private static final String[] UNITS = {"day", "hour", "minute", "second"};
    private static final long[] UNIT_MILLIS = {86_400_000, 3_600_000, 60_000, 1000};

    private AlertReasons() {}

    static String of(Finding finding) {
        int size = finding.group().members().length;
        int fresh = finding.newMembers();
        return format(
                "%,d accounts, %s of them new, made %,d links among themselves in %s.",
                size,
                fresh == 0 ? "none" : fresh == size ? "all" : format("%,d", fresh),
                finding.links(),
                stretch(finding.first(), finding.last(), finding.links()));
    }

    static String of(Surge surge, long community, StreamPosition now) {
        return format(
                "Community %d, with %s, had %s of the graph's activity in %s, against its usual %s.",
                community,
                counted(surge.size(), "member"),
                percent(surge.share()),
                stretch(surge.since(), now, 1),
                percent(surge.usualShare()));
    }

    static String of(Drop drop, StreamPosition now) {
        return format(
                "Modularity fell from %.2f to %.2f in %s.", drop.from(), drop.to(), stretch(drop.since(), now, 1));
    }

    /** In time where at least a second passed, and otherwise in events. */
    private static String stretch(StreamPosition from, StreamPosition to, int minEvents) {
        long millis = to.millisSince(from);
        for (int unit = 0; unit < UNITS.length; unit++) {
            if (millis >= UNIT_MILLIS[unit] * (unit == UNITS.length - 1 ? 1 : 2)) {
                return counted(Math.round((double) millis / UNIT_MILLIS[unit]), UNITS[unit]);
            }
        }
        return counted(Math.max(minEvents, to.events() - from.events()), "event");
    }

    private static String percent(double share) {
        double percent = 100 * share;
        int decimals = percent >= 10 ? 0 : percent >= 1 ? 1 : percent >= 0.1 ? 2 : 3;
        return percent < 0.001 ? "less than 0.001%" : format("%." + decimals + "f%%", percent);
    }

    private static String counted(long count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
