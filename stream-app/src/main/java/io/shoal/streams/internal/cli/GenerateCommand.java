package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.EdgeEvent;
import io.shoal.model.internal.offline.generate.EdgeGenerator;
import io.shoal.model.internal.offline.generate.ErdosRenyi;
import io.shoal.model.internal.offline.generate.Evolving;
import io.shoal.model.internal.offline.generate.KnownCommunities;
import io.shoal.model.internal.offline.generate.Planted;
import io.shoal.model.internal.offline.generate.PreferentialAttachment;
import io.shoal.streams.internal.cli.terminal.Progress;
import io.shoal.streams.internal.text.SafeText;
import io.shoal.streams.internal.text.Spelling;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "generate",
        description = "Write a random graph as a CSV edge stream: exactly M edges, with no self-loop or repeat.",
        footer = {
            "",
            "Example:",
            "  shoal generate planted --vertices 1000 --edges 8000 --labels labels.csv > graph.csv"
        })
final class GenerateCommand implements Callable<Integer> {
    private static final List<String> MODELS =
            List.of("planted", "evolving", "erdos-renyi", "barabasi-albert", "price");
    private static final int ROWS_PER_WRITE = 4096;

    @Parameters(
            paramLabel = "MODEL",
            description = {
                "planted: communities of equal size",
                "evolving: a timed social graph; groups form, merge, split",
                "erdos-renyi: every pair equally likely",
                "barabasi-albert: newcomers prefer hubs",
                "price: new papers cite well-cited ones; directed"
            })
    private String model;

    @Option(names = "--vertices", paramLabel = "N", required = true, description = "How many vertices.")
    private int vertices;

    @Option(names = "--edges", paramLabel = "M", required = true, description = "How many edges.")
    private long edges;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same graph. Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(
            names = "--communities",
            paramLabel = "K",
            description = "planted: how many communities. Default: about 100 vertices in each.")
    private @Nullable Integer communities;

    @Option(
            names = "--mixing",
            paramLabel = "SHARE",
            description = "planted: the share of edges between communities. Default: " + Planted.DEFAULT_MIXING + ".")
    private @Nullable Double mixing;

    @Option(
            names = "--labels",
            paramLabel = "FILE",
            description = "planted, evolving: also write each vertex's true community to this CSV file.")
    private @Nullable Path labels;

    @Override
    public Integer call() {
        EdgeGenerator generator = generator();
        if (!(generator instanceof Planted) && (communities != null || mixing != null)) {
            throw new UsageException("--communities and --mixing apply to the model planted alone");
        }
        if (labels == null) {
            writeEdges(generator);
        } else if (generator instanceof KnownCommunities truth) {
            OutputFile file = new OutputFile(labels);
            writeEdges(generator);
            file.write(writer -> writeLabels(generator, truth, writer));
        } else {
            throw new UsageException(model + " has no true communities; --labels needs planted or evolving");
        }
        return 0;
    }

    private EdgeGenerator generator() {
        try {
            return switch (model) {
                case "planted" ->
                    new Planted(
                            vertices,
                            edges,
                            communities == null ? Planted.defaultCommunities(vertices, edges) : communities,
                            mixing == null ? Planted.DEFAULT_MIXING : mixing,
                            seed);
                case "evolving" -> new Evolving(vertices, edges, seed);
                case "erdos-renyi" -> new ErdosRenyi(vertices, edges, seed);
                case "barabasi-albert" -> PreferentialAttachment.barabasiAlbert(vertices, edges, seed);
                case "price" -> PreferentialAttachment.price(vertices, edges, seed);
                default ->
                    throw new UsageException("there is no model " + SafeText.quoted(model) + "; the models are "
                            + String.join(", ", MODELS) + Spelling.hint(model, MODELS));
            };
        } catch (IllegalArgumentException e) {
            throw new UsageException(model + ": " + e.getMessage(), e);
        }
    }

    /** Generated ids never need quoting. */
    private void writeEdges(EdgeGenerator generator) {
        boolean timed = generator instanceof Evolving;
        StringBuilder rows = new StringBuilder(timed ? "source,target,timestamp\n" : "source,target\n");
        try (Progress progress = Progress.start("Generating", "edges")) {
            long written = 0;
            do {
                for (int row = 0; row < ROWS_PER_WRITE && generator.hasNext(); row++, written++) {
                    EdgeEvent edge = generator.next();
                    rows.append(edge.source()).append(',').append(edge.target());
                    if (timed) {
                        rows.append(',').append(edge.time() / 1000);
                    }
                    rows.append('\n');
                }
                System.out.writeBytes(rows.toString().getBytes(UTF_8));
                rows.setLength(0);
                progress.update(written, (double) written / edges);
            } while (generator.hasNext());
        }
    }

    private void writeLabels(EdgeGenerator generator, KnownCommunities truth, Writer writer) throws IOException {
        writer.write("vertex,community\n");
        for (int vertex = 0; vertex < vertices; vertex++) {
            writer.write(generator.name(vertex) + ',' + truth.community(vertex) + '\n');
        }
    }
}
