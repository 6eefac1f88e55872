package io.shoal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A stream whose groups are known. The first step loads the graph in random order. In each later one some groups are
 * born, die, merge and split, edge by edge, while a hundredth of all edges is replaced; then only that churn goes on
 * for as long.
 */
public final class PlantedLives {
    private static final int INNER_DEGREE = 10;
    private static final double CHURN = 0.01;

    /** A change, by the type of its event, and the groups that it begins or ends. */
    public record Planted(Class<? extends Change> type, List<List<String>> groups) {}

    /** The groups are those at its end. */
    public record Step(List<EdgeEvent> events, List<List<String>> groups, List<Planted> changes) {}

    private record Link(String lower, String higher) {
        static Link of(String first, String second) {
            return first.compareTo(second) < 0 ? new Link(first, second) : new Link(second, first);
        }
    }

    private record Group(List<String> members, Set<Link> links) {}

    private final Random random;
    private final int smallest;
    private final int largest;
    private final double mixing;
    private final List<Group> groups = new ArrayList<>();
    private final Set<Link> strays = new LinkedHashSet<>();
    private Set<Link> sent = Set.of();
    private int vertices;

    /** @param mixing the share of the edges that join random vertices */
    public PlantedLives(int count, int smallest, int largest, double mixing, long seed) {
        random = new Random(seed);
        this.smallest = smallest;
        this.largest = largest;
        this.mixing = mixing;
        for (int group = 0; group < count; group++) {
            groups.add(newGroup());
        }
    }

    /** The next step, with this many changes of each type. The first must have none. */
    public Step next(int ofEachType) {
        List<Planted> changes = new ArrayList<>();
        List<Group> begun = new ArrayList<>();
        List<String> newcomers = new ArrayList<>();
        for (int round = 0; round < ofEachType; round++) {
            Group born = newGroup();
            newcomers.addAll(born.members);
            List<Group> merging = List.of(take(smallest, largest / 2), take(smallest, largest / 2));
            List<Group> halves = halve(take(2 * smallest, largest));
            changes.add(planted(Change.Born.class, List.of(born)));
            changes.add(planted(Change.Died.class, List.of(take(smallest, largest))));
            changes.add(planted(Change.Merged.class, merging));
            changes.add(planted(Change.Split.class, halves));
            begun.addAll(List.of(born, unite(merging), halves.get(0), halves.get(1)));
        }
        groups.addAll(begun);
        List<String> everyone =
                groups.stream().flatMap(group -> group.members.stream()).toList();
        Set<String> alive = new HashSet<>(everyone);
        strays.removeIf(link -> !alive.contains(link.lower) || !alive.contains(link.higher));
        fill(strays, newcomers, everyone, strays.size() + 2 * strayCount(newcomers));

        List<EdgeEvent> events = churn(everyone);
        events.addAll(churn(everyone));
        return new Step(events, groups.stream().map(Group::members).toList(), changes);
    }

    private List<EdgeEvent> churn(List<String> everyone) {
        Set<Link> wanted = new LinkedHashSet<>();
        for (Group group : groups) {
            wanted.addAll(renew(group.links, group.members, group.members.size() * INNER_DEGREE / 2));
        }
        wanted.addAll(renew(strays, everyone, strayCount(everyone)));
        List<EdgeEvent> events = new ArrayList<>();
        wanted.stream()
                .filter(link -> !sent.contains(link))
                .forEach(link -> events.add(EdgeEvent.add(link.lower, link.higher)));
        sent.stream()
                .filter(link -> !wanted.contains(link))
                .forEach(link -> events.add(EdgeEvent.remove(link.lower, link.higher)));
        Collections.shuffle(events, random);
        sent = wanted;
        return events;
    }

    private Set<Link> renew(Set<Link> links, List<String> among, int count) {
        links.removeIf(link -> random.nextDouble() < CHURN);
        fill(links, among, among, count);
        return links;
    }

    private void fill(Set<Link> links, List<String> sources, List<String> targets, int count) {
        while (links.size() < count) {
            String source = sources.get(random.nextInt(sources.size()));
            String target = targets.get(random.nextInt(targets.size()));
            if (!source.equals(target)) {
                links.add(Link.of(source, target));
            }
        }
    }

    private int strayCount(List<String> members) {
        return (int) (members.size() * INNER_DEGREE / 2.0 * mixing / (1 - mixing));
    }

    private Group newGroup() {
        List<String> members = Stream.generate(() -> Integer.toString(vertices++))
                .limit(smallest + random.nextInt(largest - smallest + 1))
                .toList();
        return new Group(members, new LinkedHashSet<>());
    }

    private Group take(int minSize, int maxSize) {
        int[] fitting = IntStream.range(0, groups.size())
                .filter(index -> groups.get(index).members.size() >= minSize
                        && groups.get(index).members.size() <= maxSize)
                .toArray();
        return groups.remove(fitting[random.nextInt(fitting.length)]);
    }

    /** Each part keeps as many of its links as it would have in one random group, and the rest run between the two. */
    private Group unite(List<Group> parts) {
        List<String> members =
                parts.stream().flatMap(part -> part.members.stream()).toList();
        Set<Link> links = new LinkedHashSet<>();
        for (Group part : parts) {
            part.links.stream()
                    .filter(link -> random.nextInt(members.size()) < part.members.size())
                    .forEach(links::add);
        }
        fill(links, parts.get(0).members, parts.get(1).members, members.size() * INNER_DEGREE / 2);
        return new Group(members, links);
    }

    private static List<Group> halve(Group whole) {
        int size = whole.members.size();
        return Stream.of(whole.members.subList(0, size / 2), whole.members.subList(size / 2, size))
                .map(half -> new Group(
                        half,
                        whole.links.stream()
                                .filter(link -> half.contains(link.lower) && half.contains(link.higher))
                                .collect(Collectors.toCollection(LinkedHashSet::new))))
                .toList();
    }

    private static Planted planted(Class<? extends Change> type, List<Group> concerned) {
        return new Planted(type, concerned.stream().map(Group::members).toList());
    }
}
