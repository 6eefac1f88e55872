package io.shoal.streams.bench;

import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.offline.quality.Modularity;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import it.unimi.dsi.fastutil.longs.Long2DoubleLinkedOpenHashMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import nl.cwts.networkanalysis.ClusteringAlgorithm;
import nl.cwts.networkanalysis.LeidenAlgorithm;
import nl.cwts.networkanalysis.LouvainAlgorithm;
import nl.cwts.networkanalysis.Network;
import nl.cwts.util.LargeDoubleArray;
import nl.cwts.util.LargeIntArray;

/** The table of docs/algorithm.md that holds modularity against reruns from scratch, and counts moves. */
final class ModularityStage {
    private static final int CHECKPOINTS = 10;
    private static final int MAX_EDGES_FOR_THREE_SEEDS = 300_000;
    private static final int UNDONE_WITHIN_BATCHES = 5;

    private record Run(String stream, String flags, GraphSettings.Builder settings) {}

    private record Departure(long community, int batch) {}

    private static final List<Run> RUNS = List.of(
            plain("collegemsg"),
            plain("primary-school"),
            plain("bitcoin-otc"),
            plain("lastfm"),
            plain("email-eu"),
            plain("facebook-wall"),
            plain("mathoverflow"),
            plain("github"),
            plain("dblp"),
            new Run("collegemsg", "--directed", GraphSettings.builder().directed(true)),
            new Run("bitcoin-otc", "--directed", GraphSettings.builder().directed(true)),
            new Run("collegemsg", "--resolution 2", GraphSettings.builder().resolution(2)),
            new Run("lastfm", "--resolution 0.5", GraphSettings.builder().resolution(0.5)),
            new Run("collegemsg", "--window 14d", windowed(Duration.ofDays(14))),
            new Run("primary-school", "--window 1h", windowed(Duration.ofHours(1))),
            new Run(
                    "email-eu",
                    "--window 30d --directed",
                    windowed(Duration.ofDays(30)).directed(true)),
            new Run("mathoverflow", "--window 90d", windowed(Duration.ofDays(90))),
            new Run("facebook-wall", "--window 180d", windowed(Duration.ofDays(180))));

    private final GraphSettings settings;
    private final DoubleSummaryStatistics besideLouvain = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics besideLeiden = new DoubleSummaryStatistics();
    private final Map<String, Departure> lastDepartures = new HashMap<>();
    private long moves;
    private long undone;

    private ModularityStage(GraphSettings settings) {
        this.settings = settings;
    }

    static void run(DataFolder data) {
        System.out.println(
                "| Stream | Flags | Beside Louvain | At worst | Beside Leiden | At worst | Moves for each event | Undone |");
        System.out.println("|---|---|--:|--:|--:|--:|--:|--:|");
        for (Run run : RUNS) {
            data.stream(run.stream)
                    .ifPresent(stream -> new ModularityStage(run.settings.build()).printRow(run, stream));
        }
    }

    private void printRow(Run run, Workload stream) {
        List<List<EdgeEvent>> batches = new ArrayList<>();
        stream.forEachBatch(batches::add);
        GraphEngine engine = new GraphEngine(settings);
        for (int batch = 1; batch <= batches.size(); batch++) {
            countMoves(engine.apply(batches.get(batch - 1)).changes(), batch);
            if (batch * CHECKPOINTS / batches.size() > (batch - 1) * CHECKPOINTS / batches.size()) {
                compare(
                        StaticGraph.of(engine.graph()),
                        engine.published().summary().modularity());
            }
        }
        System.out.printf(
                "| %s | %s | %.3f | %.3f | %.3f | %.3f | %.3f | %.0f%% |%n",
                run.stream,
                run.flags.isEmpty() ? "" : "`" + run.flags + "`",
                besideLouvain.getAverage(),
                besideLouvain.getMin(),
                besideLeiden.getAverage(),
                besideLeiden.getMin(),
                (double) moves / stream.size(),
                100.0 * undone / moves);
    }

    private void countMoves(List<Change> changes, int batch) {
        for (Change change : changes) {
            if (change instanceof Change.Moved moved
                    && moved.from().isPresent()
                    && moved.to().isPresent()) {
                for (String vertex : moved.vertices()) {
                    Departure last = lastDepartures.put(
                            vertex, new Departure(moved.from().getAsLong(), batch));
                    moves++;
                    if (last != null
                            && last.community == moved.to().getAsLong()
                            && batch - last.batch <= UNDONE_WITHIN_BATCHES) {
                        undone++;
                    }
                }
            }
        }
    }

    private void compare(StaticGraph graph, double modularity) {
        Network network = undirected(graph);
        double resolution = settings.resolution() / (2 * graph.totalWeight());
        besideLouvain.accept(
                modularity / rerun(graph, network, seed -> new LouvainAlgorithm(resolution, 1, new Random(seed))));
        besideLeiden.accept(modularity
                / rerun(
                        graph,
                        network,
                        seed -> new LeidenAlgorithm(
                                resolution, 2, LeidenAlgorithm.DEFAULT_RANDOMNESS, new Random(seed))));
    }

    private double rerun(StaticGraph graph, Network network, LongFunction<ClusteringAlgorithm> algorithm) {
        return LongStream.rangeClosed(1, graph.edgeCount() <= MAX_EDGES_FOR_THREE_SEEDS ? 3 : 1)
                .mapToObj(seed -> Partition.of(
                        algorithm.apply(seed).findClustering(network).getClusters()))
                .mapToDouble(partition -> Modularity.of(graph, partition, settings.resolution()))
                .average()
                .orElseThrow();
    }

    private static Network undirected(StaticGraph graph) {
        Long2DoubleLinkedOpenHashMap weightByLink = new Long2DoubleLinkedOpenHashMap();
        double[] degrees = new double[graph.size()];
        graph.forEachEdge((source, target, weight) -> {
            degrees[source] += weight;
            degrees[target] += weight;
            if (source != target) {
                weightByLink.addTo((long) Math.min(source, target) << 32 | Math.max(source, target), weight);
            }
        });
        LargeIntArray[] ends = {new LargeIntArray(0), new LargeIntArray(0)};
        LargeDoubleArray weights = new LargeDoubleArray(0);
        weightByLink.long2DoubleEntrySet().forEach(link -> {
            ends[0].append((int) (link.getLongKey() >>> 32));
            ends[1].append((int) link.getLongKey());
            weights.append(link.getDoubleValue());
        });
        return new Network(degrees, ends, weights, false, false);
    }

    private static Run plain(String stream) {
        return new Run(stream, "", GraphSettings.builder());
    }

    private static GraphSettings.Builder windowed(Duration window) {
        return GraphSettings.builder().window(window);
    }
}
