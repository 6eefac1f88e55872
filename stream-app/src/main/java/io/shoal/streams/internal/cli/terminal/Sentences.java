package io.shoal.streams.internal.cli.terminal;

import io.shoal.model.AlertKind;
import io.shoal.model.Change;
import io.shoal.streams.internal.text.SafeText;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Changes in plain words. Ids and reasons are made safe for a terminal. */
public final class Sentences {
    private static final int NAMES_SHOWN = 3;
    private static final int MAX_NAME_LENGTH = 40;

    private Sentences() {}

    /** A count with its noun, as in "1 edge" and "1,200 edges". */
    public static String count(long number, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
    }

    /** As in "resolution 2.5". */
    public static String resolution(double resolution) {
        return "resolution "
                + BigDecimal.valueOf(resolution).stripTrailingZeros().toPlainString();
    }

    /** The figure, and what it means if it shows nothing. */
    public static String evidence(double evidence) {
        return String.format(Locale.ROOT, "evidence %.2f", evidence)
                + (evidence > 0 ? "" : ": no more structure than chance");
    }

    /**
     * Empty for a kind of change that this release does not know.
     *
     * @param members may name some of a new community
     * @param watched those of the change's vertices that must be named, however many others it has
     */
    static Optional<String> of(Change change, List<String> members, List<String> watched) {
        if (change instanceof Change.Moved moved) {
            return Optional.of(move(moved, watched));
        } else if (change instanceof Change.Born born) {
            return Optional.of("Community " + born.community() + " forms with " + size(born.size(), members));
        } else if (change instanceof Change.Split split) {
            return Optional.of("Community " + split.community() + " splits from community " + split.from() + " with "
                    + size(split.size(), members));
        } else if (change instanceof Change.Merged merged) {
            return Optional.of("Community " + merged.community() + " merges into community " + merged.into() + ".");
        } else if (change instanceof Change.Died died) {
            return Optional.of("Community " + died.community() + " dissolves.");
        } else if (change instanceof Change.Grew grew) {
            return Optional.of(resize(grew.community(), "grows", grew.previousSize(), grew.size()));
        } else if (change instanceof Change.Shrank shrank) {
            return Optional.of(resize(shrank.community(), "shrinks", shrank.previousSize(), shrank.size()));
        } else if (change instanceof Change.Confirmed confirmed) {
            return of(confirmed.change(), members, watched).map(sentence -> "Confirmed: c" + sentence.substring(1));
        } else if (change instanceof Change.Alert alert) {
            return Optional.of(alert(alert)
                    + (watched.isEmpty() ? "" : " It names " + watchedAmong(watched, watched.size()) + "."));
        }
        return change instanceof Change.Batch batch ? Optional.of(summary(batch)) : Optional.empty();
    }

    private static String move(Change.Moved moved, List<String> watched) {
        int total = moved.vertices().size();
        String who = watched.isEmpty() ? names(moved.vertices(), total) : watchedAmong(watched, total);
        String ending = total == 1 ? "s" : "";
        if (moved.from().isEmpty()) {
            return who + " arrive" + ending + " in community " + moved.to().orElse(0) + ".";
        }
        String from = " from community " + moved.from().getAsLong();
        return moved.to().isEmpty()
                ? who + " leave" + ending + " the graph" + from + "."
                : who + " move" + ending + from + " to " + moved.to().getAsLong() + ".";
    }

    private static String size(int size, List<String> members) {
        return count(size, "member", "members") + (members.isEmpty() ? "" : ": " + names(members, size)) + ".";
    }

    private static String resize(long community, String verb, int before, int after) {
        return String.format(
                Locale.ROOT,
                "Community %d %s from %,d to %s.",
                community,
                verb,
                before,
                count(after, "member", "members"));
    }

    private static String alert(Change.Alert alert) {
        String where = alert.community().isPresent()
                ? " in community " + alert.community().getAsLong()
                : "";
        String what = String.format(Locale.ROOT, "%s%s, score %.1f", SafeText.of(alert.kind()), where, alert.score());
        String heading = alert.update()
                ? "UPDATE to incident " + alert.incident() + ", " + what
                : "ALERT " + what + ", incident " + alert.incident();
        String reason = SafeText.of(alert.reason());
        return heading + ": " + (reason.endsWith(".") ? reason : reason + ".")
                + (alert.vertices().isEmpty() ? "" : " See " + members(alert) + "." + howManyAreNew(alert));
    }

    /** Some kinds put their leading vertex first, and it must not read as one of the crowd. */
    private static String members(Change.Alert alert) {
        List<String> vertices = alert.vertices();
        return switch (alert.kind()) {
            case "flood" -> centreAnd(vertices, "partner", "partners");
            case "fan" -> centreAnd(vertices, "new neighbour", "new neighbours");
            case "newcomers" -> centreAnd(vertices, "newcomer", "newcomers");
            case "lockstep" -> names(vertices, vertices.size()) + ", those in lockstep first";
            default -> names(vertices, vertices.size());
        };
    }

    private static String centreAnd(List<String> vertices, String one, String many) {
        String centre = name(vertices.get(0));
        List<String> others = vertices.subList(1, vertices.size());
        return others.isEmpty()
                ? centre
                : centre + " and its " + (others.size() == 1 ? one : many) + " " + names(others, others.size());
    }

    private static String howManyAreNew(Change.Alert alert) {
        int all = alert.vertices().size();
        int fresh = alert.newVertices().size();
        // A dense group's reason has said so already.
        if (fresh == 0 || alert.kind().equals(AlertKind.DENSE_GROUP.id())) {
            return "";
        }
        return all == 1
                ? " It is new to the graph."
                : String.format(
                        Locale.ROOT,
                        " Of these %,d, %s new to the graph.",
                        all,
                        fresh == all ? "all are" : count(fresh, "is", "are"));
    }

    private static String summary(Change.Batch batch) {
        // Rounded first, so that a hair below zero does not show as -0.000.
        double modularity = Math.round(1000 * batch.modularity()) / 1000.0;
        String scale = batch.edges() > 0
                        && batch.resolution().isPresent()
                        && batch.evidence().isPresent()
                ? ", " + resolution(batch.resolution().getAsDouble()) + ", "
                        + evidence(batch.evidence().getAsDouble())
                : "";
        return String.format(
                Locale.ROOT,
                "After %s: %s, %s, %s, modularity %.3f%s.",
                count(batch.events(), "event", "events"),
                count(batch.vertices(), "vertex", "vertices"),
                count(batch.edges(), "edge", "edges"),
                count(batch.communities(), "community", "communities"),
                modularity,
                scale);
    }

    /** The first few of {@code total} vertices, as in "ana, bo, cy and 9 more". */
    private static String names(List<String> known, int total) {
        return list(known.stream().limit(NAMES_SHOWN).map(Sentences::name).toList(), total);
    }

    /** All the watched ones, and none cut short: long ids often differ only at their ends. */
    private static String watchedAmong(List<String> watched, int total) {
        return list(
                watched.stream()
                        .map(id -> isPlain(id) ? SafeText.of(id) : "'" + SafeText.of(id) + "'")
                        .toList(),
                total);
    }

    private static String list(List<String> names, int total) {
        int shown = names.size();
        if (shown == 1 && total == 1) {
            return names.get(0);
        }
        boolean all = shown == total && shown > 0;
        return String.join(", ", names.subList(0, all ? shown - 1 : shown)) + " and "
                + (all ? names.get(shown - 1) : count(total - shown, "more", "more"));
    }

    /** An id that could be misread as part of the sentence is quoted. */
    private static String name(String id) {
        return isPlain(id) ? SafeText.of(id) : SafeText.quoted(id);
    }

    private static boolean isPlain(String id) {
        return id.length() <= MAX_NAME_LENGTH && id.matches("[^\\s,']+");
    }
}
