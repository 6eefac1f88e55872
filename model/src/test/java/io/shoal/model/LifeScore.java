package io.shoal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Holds beginnings and ends against what {@link PlantedLives} planted. One is right if it comes in the step of a
 * planted change of its type, and its community has more than half of their union in common with one of that change's
 * groups: at the step's end for a beginning, and at its start for an end. A planted change makes at most one right.
 */
public final class LifeScore {
    private int said;
    private int planted;
    private int right;

    /** Of the changes, those that are confirmed, without their wrappers. */
    public static List<Change> confirmed(List<Change> changes) {
        return changes.stream()
                .filter(Change.Confirmed.class::isInstance)
                .map(change -> ((Change.Confirmed) change).change())
                .toList();
    }

    /** Passes over the changes that are no beginning or end. The maps give each vertex's community. */
    public void add(PlantedLives.Step step, List<Change> changes, Map<String, Long> before, Map<String, Long> after) {
        List<PlantedLives.Planted> unclaimed = new ArrayList<>(step.changes());
        planted += unclaimed.size();
        Map<Long, Set<String>> oldMembers = members(before);
        Map<Long, Set<String>> newMembers = members(after);
        for (Change change : changes) {
            if (change instanceof Change.Born born) {
                judge(change, newMembers.get(born.community()), unclaimed);
            } else if (change instanceof Change.Split split) {
                judge(change, newMembers.get(split.community()), unclaimed);
            } else if (change instanceof Change.Merged merged) {
                judge(change, oldMembers.get(merged.community()), unclaimed);
            } else if (change instanceof Change.Died died) {
                judge(change, oldMembers.get(died.community()), unclaimed);
            }
        }
    }

    public double precision() {
        return (double) right / Math.max(1, said);
    }

    public double recall() {
        return (double) right / planted;
    }

    private void judge(Change change, Set<String> members, List<PlantedLives.Planted> unclaimed) {
        said++;
        unclaimed.stream()
                .filter(truth -> members != null
                        && truth.type().isInstance(change)
                        && truth.groups().stream().anyMatch(group -> matches(group, members)))
                .findFirst()
                .ifPresent(truth -> {
                    unclaimed.remove(truth);
                    right++;
                });
    }

    private static boolean matches(List<String> group, Set<String> members) {
        return 3 * group.stream().filter(members::contains).count() > group.size() + members.size();
    }

    private static Map<Long, Set<String>> members(Map<String, Long> communityOf) {
        return communityOf.keySet().stream().collect(Collectors.groupingBy(communityOf::get, Collectors.toSet()));
    }
}
