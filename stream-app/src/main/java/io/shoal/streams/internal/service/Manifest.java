package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.GraphSettings;
import io.shoal.streams.internal.topology.StoredFormats;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The settings that an application's stored state depends on. It is kept in a topic of its own, so that an instance
 * which disagrees is refused before it joins the others or touches anything.
 *
 * <p>It is lines of {@code name=value}. A release that changes any stored format raises this one too, and rewrites it
 * as it starts, so that an older release is refused here.
 *
 * @param windowMillis 0 for no window
 */
public record Manifest(
        int format, boolean directed, boolean unweighted, long windowMillis, int shards, boolean memberships) {
    private static final int VERSION = 2;
    private static final String WHAT = "The stored state";

    static Manifest of(Deployment deployment) {
        GraphSettings graph = deployment.settings().graph();
        return new Manifest(
                VERSION,
                graph.directed(),
                graph.unweighted(),
                graph.window().map(Duration::toMillis).orElse(0L),
                deployment.shards(),
                deployment.settings().memberships());
    }

    public static Manifest decode(byte[] bytes) {
        Map<String, String> fields = new HashMap<>();
        new String(bytes, UTF_8).lines().map(line -> line.split("=", 2)).forEach(pair -> {
            fields.put(pair[0], pair[pair.length - 1]);
        });
        try {
            int format = Integer.parseInt(fields.getOrDefault("format", ""));
            StoredFormats.requireKnown(WHAT, format, VERSION);
            return new Manifest(
                    format,
                    flag(fields, "directed"),
                    flag(fields, "unweighted"),
                    Long.parseLong(fields.getOrDefault("window.ms", "")),
                    Integer.parseInt(fields.getOrDefault("shards", "")),
                    flag(fields, "memberships"));
        } catch (NumberFormatException e) {
            throw StoredFormats.damaged(WHAT, e);
        }
    }

    public byte[] encode() {
        return ("format=" + format + "\ndirected=" + directed + "\nunweighted=" + unweighted + "\nwindow.ms="
                        + windowMillis + "\nshards=" + shards + "\nmemberships=" + memberships + "\n")
                .getBytes(UTF_8);
    }

    /** How this state was made, in the points where the wanted settings contradict it. */
    List<String> contradictions(Manifest wanted) {
        List<String> made = new ArrayList<>();
        if (directed != wanted.directed) {
            made.add(directed ? "with --directed" : "without --directed");
        }
        if (unweighted != wanted.unweighted) {
            made.add(unweighted ? "with --unweighted" : "without --unweighted");
        }
        if (windowMillis != wanted.windowMillis) {
            made.add(windowMillis == 0 ? "without --window" : "with --window " + span(windowMillis));
        }
        if (shards != wanted.shards) {
            made.add(shards == 0 ? "without --shards" : "with --shards " + shards);
        }
        // Switched on again, the topic would lack every move made in between.
        if (!memberships && wanted.memberships) {
            made.add("with --no-memberships");
        }
        return made;
    }

    private static boolean flag(Map<String, String> fields, String name) {
        if (!Set.of("true", "false").contains(fields.getOrDefault(name, ""))) {
            throw StoredFormats.damaged(WHAT, null);
        }
        return Boolean.parseBoolean(fields.get(name));
    }

    private static String span(long millis) {
        long[] units = {86_400_000, 3_600_000, 60_000};
        for (int unit = 0; unit < units.length; unit++) {
            if (millis % units[unit] == 0) {
                return millis / units[unit] + "dhm".substring(unit, unit + 1);
            }
        }
        return millis % 1000 == 0 ? millis / 1000 + "s" : millis / 1000.0 + "s";
    }
}
