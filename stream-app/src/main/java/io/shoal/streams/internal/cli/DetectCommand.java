package io.shoal.streams.internal.cli;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.offline.detect.Algorithm;
import io.shoal.model.internal.offline.detect.Belonging;
import io.shoal.model.internal.offline.detect.Cover;
import io.shoal.model.internal.offline.detect.Detection;
import io.shoal.model.internal.offline.detect.Scales;
import io.shoal.model.internal.offline.detect.Tuning;
import io.shoal.model.internal.offline.detect.Tuning.Parameter;
import io.shoal.model.internal.offline.quality.Agreement;
import io.shoal.model.internal.offline.quality.Modularity;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.cli.terminal.Sentences;
import io.shoal.streams.internal.offline.Scorer;
import io.shoal.streams.internal.offline.VertexLabels;
import io.shoal.streams.internal.offline.plot.Plot;
import io.shoal.streams.internal.text.Advice;
import io.shoal.streams.internal.text.CsvWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "detect",
        description = "Find the communities of a whole file, and write them as CSV.",
        footer = {"", "Example:", "  shoal detect graph.csv --algorithm infomap --plot graph.svg > communities.csv"})
final class DetectCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = FileOptions.FILES_HELP)
    private List<String> paths = new ArrayList<>();

    @Option(
            names = "--algorithm",
            converter = AlgorithmConverter.class,
            paramLabel = "NAME",
            description = "One of ${COMPLETION-CANDIDATES}. The last two find overlaps. Default: ${DEFAULT-VALUE}.")
    private Algorithm algorithm = Algorithm.LEIDEN;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same result. Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(
            names = "--level",
            paramLabel = "N",
            description = "leiden, louvain, infomap: a level of the hierarchy, from 0, the finest. Default: the last.")
    private @Nullable Integer level;

    @Option(
            names = "--restarts",
            paramLabel = "N",
            description = "leiden, infomap, slpa: keep the best of N searches. Default: more, the smaller the graph.")
    private @Nullable Integer restarts;

    @Option(
            names = "--hops",
            paramLabel = "N",
            description = "dclp, sdclp: how far a label may travel. Default: the best of several by modularity.")
    private @Nullable Integer hops;

    @Option(
            names = "--threshold",
            paramLabel = "T",
            description = "slpa, bmlpa: from 0 to 1; less keeps weaker memberships. Default: 0.2 and 0.7.")
    private @Nullable Double threshold;

    @Option(
            names = "--plot",
            paramLabel = "FILE.svg",
            description = "Also draw the communities, beside the true labels if given.")
    private @Nullable Path plotPath;

    @Option(names = "--spreadsheet-safe", description = CsvWriter.SPREADSHEET_SAFE_HELP)
    private boolean spreadsheetSafe;

    @Mixin
    private ShapeOptions shape = new ShapeOptions();

    @Mixin
    private WholeFileOptions input = new WholeFileOptions();

    @Override
    public Integer call() {
        GraphSettings settings = shape.settings();
        Tuning tuning = tuning(settings);
        OutputFile plotFile = plotFile();
        StaticGraph graph = input.read(paths, settings);
        VertexLabels truth = input.truth(graph);
        if (settings.autoResolution() && algorithm.uses(Parameter.RESOLUTION)) {
            tuning = Scales.choose(graph, tuning, seed);
        }
        Detection detection = algorithm.detect(graph, tuning, seed);
        Partition partition = chosenLevel(detection.levels());
        String summary = String.format(
                Locale.ROOT,
                "%s: %s, modularity %s",
                algorithm,
                Sentences.count(partition.count(), "community", "communities"),
                Scorer.rounded(Modularity.of(graph, partition, settings.resolution())));
        String agreement = truth == null ? "" : describe(truth.agreementWith(partition));
        Messages.problem(summary + agreement + describe(detection));
        describeScale(settings, tuning, graph, detection.partition());
        // The plot comes first, since a reader such as head may close standard output and end the command.
        if (plotFile != null) {
            Plot plot = new Plot(graph, partition, summary);
            if (truth != null) {
                plot.addLabels(
                        "truth: " + Sentences.count(truth.count(), "label", "labels") + agreement, truth.numbers());
            }
            plotFile.write(writer -> writer.write(plot.svg()));
        }
        write(graph, partition, detection.cover());
        return 0;
    }

    private Tuning tuning(GraphSettings settings) {
        requireUse(Parameter.RESTARTS, restarts);
        requireUse(Parameter.HOPS, hops);
        requireUse(Parameter.THRESHOLD, threshold);
        if (level != null && level < 0) {
            throw new UsageException("--level must be at least 0, but is " + level);
        }
        if (settings.directed() && !algorithm.followsDirection()) {
            Messages.problem(algorithm + " does not support direction: labels cross each edge both ways");
        }
        if (settings.autoResolution() && !algorithm.uses(Parameter.RESOLUTION)) {
            Messages.problem(algorithm + " has no resolution to choose");
        } else if (settings.resolution() != 1 && !algorithm.uses(Parameter.RESOLUTION)) {
            Messages.problem(algorithm + " has no resolution: it changes only the modularity reported");
        }
        try {
            return new Tuning(settings.resolution(), restarts, hops, threshold);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--" + e.getMessage(), e);
        }
    }

    private void describeScale(GraphSettings settings, Tuning tuning, StaticGraph graph, Partition partition) {
        boolean hasResolution = algorithm.uses(Parameter.RESOLUTION);
        if (settings.autoResolution() && graph.edgeCount() > 0) {
            Messages.problem((hasResolution ? Sentences.resolution(tuning.resolution()) + ", " : "")
                    + Sentences.evidence(Scales.evidence(graph, partition)));
        } else if (hasResolution && tuning.resolution() == 1 && Scales.hidesGroups(graph, partition)) {
            Messages.problem(Advice.hiddenGroups("this graph"));
        }
    }

    private void requireUse(Parameter parameter, @Nullable Number value) {
        if (value != null && !algorithm.uses(parameter)) {
            String users = Arrays.stream(Algorithm.values())
                    .filter(other -> other.uses(parameter))
                    .map(Algorithm::toString)
                    .collect(Collectors.joining(", "));
            throw new UsageException("--" + parameter.name().toLowerCase(Locale.ROOT) + " does not apply to "
                    + algorithm + "; it is for " + users);
        }
    }

    private @Nullable OutputFile plotFile() {
        if (plotPath == null) {
            return null;
        }
        if (!plotPath.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
            throw new UsageException("--plot writes SVG, so its file must end in .svg, but is " + plotPath);
        }
        return new OutputFile(plotPath);
    }

    private Partition chosenLevel(List<Partition> levels) {
        int last = levels.size() - 1;
        if (level != null && level > last) {
            throw new ShoalException("there is no level " + level + ": " + algorithm + " found "
                    + (last == 0 ? "level 0 alone" : "levels 0 to " + last));
        }
        return levels.get(level == null ? last : level);
    }

    private void write(StaticGraph graph, Partition partition, @Nullable Cover cover) {
        CsvWriter csv = new CsvWriter(System.out, spreadsheetSafe);
        if (cover == null) {
            csv.row("vertex", "community");
            for (int vertex = 0; vertex < graph.size(); vertex++) {
                csv.text(graph.name(vertex)).number(partition.community(vertex)).endRow();
            }
        } else {
            csv.row("vertex", "community", "strength");
            for (int vertex = 0; vertex < graph.size(); vertex++) {
                Belonging own = cover.communities(vertex);
                for (int index = 0; index < own.size(); index++) {
                    csv.text(graph.name(vertex)).number(own.label(index));
                    csv.number(own.strength(index)).endRow();
                }
            }
        }
        csv.flush();
    }

    private static String describe(Agreement agreement) {
        return ", NMI " + Scorer.rounded(agreement.nmi()) + ", ARI " + Scorer.rounded(agreement.ari());
    }

    private static String describe(Detection detection) {
        List<Partition> levels = detection.levels();
        if (levels.size() == 1) {
            return detection.cover() == null ? "" : ", counting each vertex in its strongest";
        }
        return levels.stream()
                .map(each -> Integer.toString(each.count()))
                .collect(Collectors.joining(", ", "; levels 0 to " + (levels.size() - 1) + " have ", " communities"));
    }
}
