package io.shoal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How well a partition matches known groups, which may overlap.
 *
 * @param found the share of the groups that have more than half of their union with some community in common with it
 * @param f1 the mean, over the groups, of the F1 score with the community that fits best
 * @param nmi normalised by the arithmetic mean; a vertex counts once for each of its groups
 */
public record TruthScore(double found, double f1, double nmi) {
    public static TruthScore of(List<List<String>> groups, Map<String, Long> communityOf) {
        Map<Long, Long> sizes = countByCommunity(communityOf.values().stream());
        Map<Long, Long> columns = new HashMap<>();
        List<Long> rows = new ArrayList<>();
        List<Long> cells = new ArrayList<>();
        double found = 0;
        double f1 = 0;
        for (List<String> group : groups) {
            Map<Long, Long> overlaps =
                    countByCommunity(group.stream().map(communityOf::get).filter(Objects::nonNull));
            double best = overlaps.entrySet().stream()
                    .mapToDouble(overlap -> 2.0 * overlap.getValue() / (group.size() + sizes.get(overlap.getKey())))
                    .max()
                    .orElse(0);
            f1 += best;
            found += best > 2.0 / 3 ? 1 : 0;
            overlaps.forEach((id, count) -> columns.merge(id, count, Long::sum));
            rows.add(overlaps.values().stream().mapToLong(count -> count).sum());
            cells.addAll(overlaps.values());
        }
        double apart = entropy(rows) + entropy(List.copyOf(columns.values()));
        return new TruthScore(found / groups.size(), f1 / groups.size(), 2 * (apart - entropy(cells)) / apart);
    }

    private static Map<Long, Long> countByCommunity(Stream<Long> ids) {
        return ids.collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    }

    private static double entropy(List<Long> counts) {
        double total = counts.stream().mapToLong(count -> count).sum();
        return -counts.stream()
                .filter(count -> count > 0)
                .mapToDouble(count -> count / total * Math.log(count / total))
                .sum();
    }
}
