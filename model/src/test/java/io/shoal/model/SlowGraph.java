package io.shoal.model;

import io.shoal.model.internal.engine.PartitionFit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** What a list of events means, worked out in the plainest way, to hold the engine against. */
final class SlowGraph {
    private record Edge(String source, String target) {}

    /** What one event has added to an edge. */
    private record Part(double weight, long time) {}

    private final GraphSettings settings;
    private final Map<Edge, List<Part>> parts = new HashMap<>();
    private long time = Long.MIN_VALUE;

    SlowGraph(GraphSettings settings) {
        this.settings = settings;
    }

    void apply(List<EdgeEvent> batch) {
        for (EdgeEvent event : batch) {
            time = Math.max(time, event.time());
            String source = event.source();
            boolean asGiven = settings.directed() || source.compareTo(event.target()) <= 0;
            Edge edge = asGiven ? new Edge(source, event.target()) : new Edge(event.target(), source);
            Part part = new Part(event.weight(), event.time());
            switch (event.operation()) {
                case ADD ->
                    parts.computeIfAbsent(edge, key -> new ArrayList<>()).add(part);
                case SET -> parts.put(edge, new ArrayList<>(List.of(part)));
                case SUBTRACT -> subtract(parts.getOrDefault(edge, new ArrayList<>()), part);
                case REMOVE -> parts.remove(edge);
                case REMOVE_VERTEX -> parts.keySet().removeIf(e -> e.source.equals(source) || e.target.equals(source));
                case REMOVE_GRAPH -> parts.clear();
            }
        }
        parts.values().forEach(events -> events.removeIf(this::isVoid));
        parts.values().removeIf(List::isEmpty);
    }

    private boolean isVoid(Part event) {
        long cutoff = settings.window().map(window -> time - window.toMillis()).orElse(Long.MIN_VALUE);
        return event.weight() == 0 || event.time() <= cutoff;
    }

    private void subtract(List<Part> events, Part subtraction) {
        if (isVoid(subtraction)) {
            return;
        }
        events.removeIf(this::isVoid);
        if (settings.window().isEmpty()) {
            double sum = events.stream().map(Part::weight).reduce(0.0, Double::sum);
            events.clear();
            if (!settings.unweighted()) {
                events.add(new Part(unlessRounding(sum - subtraction.weight(), sum), time));
            }
            return;
        }
        for (int index = events.size() - 1; index >= 0; index--) {
            Part event = events.get(index);
            if (event.time() == subtraction.time() && event.weight() == subtraction.weight()) {
                events.remove(index);
                return;
            }
        }
        double owed = subtraction.weight();
        while (owed > 0 && !events.isEmpty()) {
            Part last = events.remove(events.size() - 1);
            if (last.weight() > owed) {
                events.add(new Part(unlessRounding(last.weight() - owed, last.weight()), last.time()));
            }
            owed = unlessRounding(owed - last.weight(), subtraction.weight());
        }
    }

    /** A billionth of a weight is nothing, unless it is a whole number that a double holds exactly. */
    private static double unlessRounding(double rest, double weight) {
        boolean exact = rest > 0 && rest % 1 == 0 && weight < 1e15;
        return exact || rest > weight / 1e9 ? rest : 0;
    }

    long time() {
        return time;
    }

    int edges() {
        return parts.size();
    }

    Set<String> vertices() {
        Set<String> vertices = new HashSet<>();
        for (Edge edge : parts.keySet()) {
            vertices.add(edge.source);
            vertices.add(edge.target);
        }
        return vertices;
    }

    double weight() {
        return parts.keySet().stream().mapToDouble(this::weightOf).sum();
    }

    double modularity(Map<String, ?> communityOf) {
        return fit(communityOf).modularity(settings.resolution());
    }

    /** Empty where nearly all weight is in one community, as rounding then has the last word. */
    OptionalDouble evidence(Map<String, ?> communityOf) {
        PartitionFit fit = fit(communityOf);
        return fit.chanceShare() > 0.9999 || fit.chanceShare() < 1e-4 / Math.max(1, fit.vertices())
                ? OptionalDouble.empty()
                : OptionalDouble.of(fit.evidence());
    }

    private PartitionFit fit(Map<String, ?> communityOf) {
        double total = weight();
        double innerShare = 0;
        long innerEdges = 0;
        long mutualEdges = 0;
        Map<Object, double[]> outAndIn = new HashMap<>();
        for (Edge edge : parts.keySet()) {
            double share = weightOf(edge) / total;
            Object from = communityOf.get(edge.source);
            Object to = communityOf.get(edge.target);
            boolean loop = edge.source.equals(edge.target);
            innerShare += from.equals(to) ? share : 0;
            innerEdges += from.equals(to) && !loop ? 1 : 0;
            mutualEdges += !loop && parts.containsKey(new Edge(edge.target, edge.source)) ? 1 : 0;
            outAndIn.computeIfAbsent(from, key -> new double[2])[0] += share;
            outAndIn.computeIfAbsent(to, key -> new double[2])[1] += share;
        }
        double chanceShare = 0;
        for (double[] shares : outAndIn.values()) {
            chanceShare += settings.directed() ? shares[0] * shares[1] : Math.pow((shares[0] + shares[1]) / 2, 2);
        }
        return new PartitionFit(
                communityOf.size(),
                outAndIn.size(),
                innerShare,
                chanceShare,
                PartitionFit.links(innerEdges, edges(), mutualEdges),
                0);
    }

    /** How many connected pieces the communities make between them. */
    int pieces(Map<String, ?> communityOf) {
        Map<String, String> parents = new HashMap<>();
        int pieces = vertices().size();
        for (Edge edge : parts.keySet()) {
            String sourceRoot = root(edge.source, parents);
            String targetRoot = root(edge.target, parents);
            if (!sourceRoot.equals(targetRoot) && communityOf.get(edge.source).equals(communityOf.get(edge.target))) {
                parents.put(sourceRoot, targetRoot);
                pieces--;
            }
        }
        return pieces;
    }

    private static String root(String vertex, Map<String, String> parents) {
        String at = vertex;
        while (parents.containsKey(at)) {
            String parent = parents.get(at);
            parents.put(at, parents.getOrDefault(parent, parent));
            at = parents.get(at);
        }
        return at;
    }

    private double weightOf(Edge edge) {
        return settings.unweighted()
                ? 1
                : parts.get(edge).stream().mapToDouble(Part::weight).sum();
    }
}
