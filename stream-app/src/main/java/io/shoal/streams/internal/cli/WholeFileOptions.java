package io.shoal.streams.internal.cli;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.offline.quality.StaticGraph;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.cli.terminal.Progress;
import io.shoal.streams.internal.offline.VertexLabels;
import io.shoal.streams.internal.offline.files.EventDefaults;
import io.shoal.streams.internal.offline.files.GraphFile;
import io.shoal.streams.internal.text.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The input of a command that works on a file's final graph: how to read it, which graph in it, and any true labels. */
final class WholeFileOptions {
    private static final int BATCH_SIZE = 10_000;

    @Option(names = "--graph", paramLabel = "NAME", description = "The graph to take from a file that holds several.")
    private @Nullable String graphName;

    @Option(
            names = "--truth",
            paramLabel = "LABELS",
            description = "A file of true labels: a vertex and its label a row.")
    private @Nullable String truthPath;

    @Option(
            names = "--truth-attribute",
            paramLabel = "NAME",
            description = "Take the true labels from this vertex attribute of FILE.")
    private @Nullable String truthAttribute;

    @Mixin
    private ReadingOptions files = new ReadingOptions();

    private Map<String, List<String>> truth = Map.of();
    private boolean inputTaken;

    boolean hasTruth() {
        return truthPath != null || truthAttribute != null;
    }

    /** The graph that the file's events leave behind. */
    StaticGraph read(List<String> paths, GraphSettings settings) {
        LiveGraph graph = new LiveGraph(settings);
        read(paths, settings, BATCH_SIZE, batch -> {
            batch.forEach(graph::apply);
            graph.expire();
            graph.releaseIsolated();
        });
        return StaticGraph.of(graph);
    }

    /** Hands over the file's events in batches. */
    void read(List<String> paths, GraphSettings settings, int batchSize, Consumer<List<EdgeEvent>> batches) {
        if (truthPath != null && truthAttribute != null) {
            throw new UsageException("give --truth or --truth-attribute, not both");
        }
        if (truthPath != null) {
            truth = labels(truthPath, paths);
        }
        try (GraphFile file = files.open(paths, EventDefaults.forReplay(), settings, truthAttribute)) {
            readEvents(file, batchSize, batches);
            if (truthAttribute != null) {
                truth = VertexLabels.single(file.vertexAttribute());
            }
        }
    }

    /** The true labels of the graph that was read, or null if none were named. */
    @Nullable
    VertexLabels truth(StaticGraph graph) {
        return hasTruth()
                ? VertexLabels.of(graph, truth, "the truth", "are left out of NMI and ARI", Messages::problem)
                : null;
    }

    /** Reads a file of labels for the graph in these paths. */
    Map<String, List<String>> labels(String labelsPath, List<String> paths) {
        if (labelsPath.equals("-")) {
            if (inputTaken || paths.contains("-")) {
                throw new UsageException("only one file can come from standard input");
            }
            inputTaken = true;
        }
        return files.labels(labelsPath);
    }

    private void readEvents(GraphFile file, int batchSize, Consumer<List<EdgeEvent>> batches) {
        String wanted = graphName;
        String passedOver = null;
        long taken = 0;
        List<EdgeEvent> batch = new ArrayList<>();
        try (Progress progress = Progress.start("Reading", "events")) {
            for (GraphEvent next = file.next(); next != null; next = file.next()) {
                wanted = wanted == null ? next.graph() : wanted;
                if (next.graph().equals(wanted)) {
                    batch.add(next.event());
                    taken++;
                } else if (graphName == null) {
                    throw new ShoalException(file.name() + " holds several graphs, among them " + wanted + " and "
                            + next.graph() + ": choose one with --graph");
                } else {
                    passedOver = next.graph();
                }
                if (batch.size() == batchSize) {
                    batches.accept(batch);
                    batch.clear();
                    progress.update(taken, file.progress());
                }
            }
        }
        if (!batch.isEmpty()) {
            batches.accept(batch);
        }
        if (taken == 0 && graphName != null && passedOver != null) {
            throw new ShoalException(
                    file.name() + " has no graph " + SafeText.quoted(graphName) + "; one that it has is " + passedOver);
        }
    }
}
