package io.shoal.streams.internal.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.offline.detect.Algorithm;
import io.shoal.model.internal.offline.detect.Scales;
import io.shoal.model.internal.offline.detect.Tuning;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.cli.terminal.Sentences;
import io.shoal.streams.internal.offline.Scorer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description =
                "Run the streaming engine and every whole-graph algorithm on a file, and score them in one table.",
        footer = {"", "Example:", "  shoal compare graph.csv --truth labels.csv"})
final class CompareCommand implements Callable<Integer> {
    private static final int LARGEST_SHOWN = 3;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = FileOptions.FILES_HELP)
    private List<String> paths = new ArrayList<>();

    @Option(
            names = "--algorithms",
            converter = AlgorithmConverter.class,
            paramLabel = "NAME",
            split = ",",
            description = "Run only these beside the engine: any of ${COMPLETION-CANDIDATES}.")
    private List<Algorithm> algorithms = List.of();

    @Option(names = "--seed", paramLabel = "N", description = "Seeds each algorithm. Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(names = "--json", description = "Write a JSON object for each row, with every digit.")
    private boolean json;

    @Mixin
    private GraphOptions graphOptions = new GraphOptions();

    @Mixin
    private WholeFileOptions input = new WholeFileOptions();

    private long engineNanos;
    private String columns = "";

    @Override
    public Integer call() {
        GraphSettings settings = graphOptions.settings();
        GraphEngine engine = new GraphEngine(settings);
        input.read(paths, settings, graphOptions.batchSize(), batch -> {
            long start = System.nanoTime();
            engine.apply(batch);
            engineNanos += System.nanoTime() - start;
        });
        StaticGraph graph = StaticGraph.of(engine.graph());
        Scorer scorer = new Scorer(graph, settings, input.truth(graph));
        List<Algorithm> chosen = algorithms.isEmpty() ? List.of(Algorithm.values()) : algorithms;
        describe(graph, chosen);
        Tuning tuning = new Tuning(settings.resolution(), null, null, null);
        if (settings.autoResolution()) {
            tuning = Scales.choose(graph, tuning, seed);
            Messages.problem("the engine chose "
                    + Sentences.resolution(
                            engine.published().summary().resolution().orElse(1)) + "; the others that have one use "
                    + Sentences.resolution(tuning.resolution()));
        }
        if (!json) {
            printHeader(graph, settings.autoResolution());
        }
        print("streaming", scorer, partitionOf(engine, graph), engineNanos);

        for (Algorithm algorithm : chosen) {
            long start = System.nanoTime();
            Partition partition = algorithm.detect(graph, tuning, seed).partition();
            print(algorithm.toString(), scorer, partition, System.nanoTime() - start);
        }
        return 0;
    }

    private static Partition partitionOf(GraphEngine engine, StaticGraph graph) {
        return Partition.of(IntStream.range(0, graph.size())
                .map(vertex -> engine.graph().names().find(graph.name(vertex)))
                .mapToLong(engine.published().communities()::idOfVertex)
                .mapToInt(engine.published().communities()::label)
                .toArray());
    }

    private static void describe(StaticGraph graph, List<Algorithm> chosen) {
        Messages.problem(String.format(Locale.ROOT, "%,d vertices, %,d edges", graph.size(), graph.edgeCount()));
        String blind = chosen.stream()
                .filter(algorithm -> !algorithm.followsDirection())
                .map(Algorithm::toString)
                .collect(Collectors.joining(", "));
        if (graph.directed() && !blind.isEmpty()) {
            Messages.problem("scored with direction, but searched without it: " + blind);
        }
    }

    /** Rows appear as they are ready, so the widths must be known before them. */
    private void printHeader(StaticGraph graph, boolean hasEvidence) {
        int sizesWidth = Math.max(
                "largest".length(),
                LARGEST_SHOWN * (Integer.toString(graph.size()).length() + 1));
        columns = "%-9s  %11s  %-" + sizesWidth + "s  %10s  %11s  " + (hasEvidence ? "%8s  " : "%.0s")
                + (input.hasTruth() ? "%6s  " : "%.0s") + "%8s%n";
        printRow("algorithm", "communities", "largest", "modularity", "code length", "evidence", "NMI", "seconds");
    }

    private void print(String name, Scorer scorer, Partition partition, long nanos) {
        ObjectNode row = JsonNodeFactory.instance.objectNode().put("algorithm", name);
        row.setAll(scorer.score(partition));
        ArrayNode largest = row.putArray("largest");
        StringJoiner sizes = new StringJoiner(" ");
        for (int community = 0; community < Math.min(LARGEST_SHOWN, partition.count()); community++) {
            largest.add(partition.size(community));
            sizes.add(Integer.toString(partition.size(community)));
        }
        double seconds = nanos / 1e9;
        if (json) {
            System.out.println(row.put("seconds", seconds));
        } else {
            printRow(
                    name,
                    partition.count(),
                    sizes,
                    Scorer.rounded(row.path("modularity").asDouble()),
                    Scorer.rounded(row.path("codelength").asDouble()),
                    Scorer.rounded(row.path("evidence").asDouble()),
                    Scorer.rounded(row.path("nmi").asDouble()),
                    String.format(Locale.ROOT, "%.3f", seconds));
        }
        System.out.flush();
    }

    private void printRow(Object... cells) {
        System.out.printf(Locale.ROOT, columns, cells);
    }
}
