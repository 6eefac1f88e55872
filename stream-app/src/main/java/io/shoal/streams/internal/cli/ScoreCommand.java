package io.shoal.streams.internal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.offline.Scorer;
import io.shoal.streams.internal.offline.VertexLabels;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "score",
        description = "Score a partition: modularity, code length, cut, and agreement with true labels.",
        footer = {"", "Example:", "  shoal detect graph.csv | shoal score graph.csv - --truth labels.csv"})
final class ScoreCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "FILE", description = "The graph file or folder, or - for standard input.")
    private String path;

    @Mixin
    private WholeFileOptions input = new WholeFileOptions();

    @Parameters(
            index = "1",
            paramLabel = "PARTITION",
            description = "A file with a vertex and its community in each row, or - for standard input.")
    private String partitionPath;

    @Option(names = "--json", description = "Write one JSON object, with every digit.")
    private boolean json;

    @Mixin
    private ShapeOptions shape = new ShapeOptions();

    @Override
    public Integer call() {
        GraphSettings settings = shape.settings();
        Map<String, List<String>> communities = input.labels(partitionPath, List.of(path));
        StaticGraph graph = input.read(List.of(path), settings);
        Partition partition = VertexLabels.of(
                        graph, communities, "the partition", "are each a community of their own", Messages::problem)
                .partition();
        ObjectNode scores = new Scorer(graph, settings, input.truth(graph)).score(partition);
        if (json) {
            System.out.println(scores);
        } else {
            scores.properties()
                    .forEach(score -> System.out.printf(
                            "%-12s %s%n",
                            score.getKey(),
                            forPeople(score.getKey(), score.getValue().numberValue())));
        }
        return 0;
    }

    private static String forPeople(String name, Number value) {
        if (!(value instanceof Double)) {
            return value.toString();
        }
        // A cut is in units of weight, which may be of any size.
        if (name.equals("cut")) {
            BigDecimal cut = new BigDecimal(value.doubleValue(), new MathContext(12)).stripTrailingZeros();
            return Math.abs(cut.scale()) < 12 ? cut.toPlainString() : cut.toString();
        }
        return Scorer.rounded(value.doubleValue());
    }
}
