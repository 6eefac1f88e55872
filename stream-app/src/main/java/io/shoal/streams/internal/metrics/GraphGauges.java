package io.shoal.streams.internal.metrics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.shoal.model.Change;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Sums over this instance's graphs, and figures of its largest. Producers name graphs, so not all can have a label. */
final class GraphGauges {
    static final int MAX_LABELLED = 50;

    private record PerGraph(MultiGauge gauge, Function<Change.Batch, OptionalDouble> figure) {}

    private final MeterRegistry registry;
    private final Supplier<Map<String, Change.Batch>> summaries;
    private final List<PerGraph> perGraph = new ArrayList<>();
    private volatile List<Map.Entry<String, Change.Batch>> largestFirst = List.of();

    GraphGauges(MeterRegistry registry, Supplier<Map<String, Change.Batch>> summaries) {
        this.registry = registry;
        this.summaries = summaries;
        sum("graphs", batch -> 1);
        sum("vertices", Change.Batch::vertices);
        sum("edges", batch -> (double) batch.edges());
        sum("communities", Change.Batch::communities);
        each("vertices", Change.Batch::vertices);
        each("edges", batch -> (double) batch.edges());
        each("communities", Change.Batch::communities);
        each("modularity", Change.Batch::modularity);
        eachThatHas("resolution", Change.Batch::resolution);
        eachThatHas("evidence", Change.Batch::evidence);
    }

    void refresh() {
        largestFirst = summaries.get().entrySet().stream()
                .sorted(Comparator.comparingLong((Map.Entry<String, Change.Batch> graph) ->
                                -graph.getValue().edges())
                        .thenComparing(Map.Entry::getKey))
                .toList();
        for (PerGraph metric : perGraph) {
            List<MultiGauge.Row<?>> rows = new ArrayList<>();
            largestFirst.stream()
                    .limit(MAX_LABELLED)
                    .forEach(graph -> metric.figure()
                            .apply(graph.getValue())
                            .ifPresent(value -> rows.add(MultiGauge.Row.of(Tags.of("graph", graph.getKey()), value))));
            metric.gauge().register(rows, true);
        }
    }

    private void sum(String name, ToDoubleFunction<Change.Batch> figure) {
        Gauge.builder(
                        "shoal." + name,
                        () -> largestFirst.stream()
                                .map(Map.Entry::getValue)
                                .mapToDouble(figure)
                                .sum())
                .description("The " + name + " on this instance")
                .register(registry);
    }

    private void each(String name, ToDoubleFunction<Change.Batch> figure) {
        eachThatHas(name, batch -> OptionalDouble.of(figure.applyAsDouble(batch)));
    }

    private void eachThatHas(String name, Function<Change.Batch, OptionalDouble> figure) {
        MultiGauge gauge = MultiGauge.builder("shoal.graph." + name)
                .description("The " + name + " of each of the " + MAX_LABELLED + " largest graphs")
                .register(registry);
        perGraph.add(new PerGraph(gauge, figure));
    }
}
