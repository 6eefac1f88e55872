package io.shoal.streams.bench;

import io.shoal.streams.internal.service.broker.TemporaryFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the benchmarks, each beside its baseline. docs/performance.md has the method. */
@Command(name = "bench", mixinStandardHelpOptions = true)
public final class Benchmarks implements Callable<Integer> {
    enum Stage {
        ALL,
        REPLAY,
        HEAVY_EDGE,
        BATCHES,
        MEMORY,
        JSON,
        BACKLOG,
        DELAY,
        RESTART,
        HISTORY,
        STABILITY,
        SHARDS,
        FAULTS,
        MODULARITY,
        TRUTH,
        ALERTS,
        ALERT_COST;

        /** As it is typed. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    @Parameters(arity = "1..*", description = "Any of: ${COMPLETION-CANDIDATES}.")
    private List<Stage> stages;

    @Option(names = "--file", description = "A graph file to use in place of the generated graphs. Repeatable.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--data", description = "A folder of public streams and their labels.")
    private Optional<Path> data = Optional.empty();

    @Option(names = "--edges", description = "The size of the generated graphs. Default: ${DEFAULT-VALUE}.")
    private long edges = 10_000_000;

    @Option(names = "--runs", description = "Repeats of what is timed as a whole. Default: ${DEFAULT-VALUE}.")
    private int runs = 3;

    @Option(
            names = "--flag",
            description = "For replay, backlog, delay and restart, as in --flag=--resolution=auto. Repeatable.")
    private List<String> flags = new ArrayList<>();

    @Option(names = "--warm-broker", description = "For delay: other records pass through each broker first.")
    private boolean warmBroker;

    @Option(names = "--shards", split = ",", defaultValue = "0,1,2,4", description = "For shards: how many, in turn.")
    private List<Integer> shardCounts;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws Exception {
        Runtime.getRuntime().addShutdownHook(new Thread(Child::stopAll));
        for (Stage stage : List.of(Stage.MODULARITY, Stage.ALERTS, Stage.ALERT_COST)) {
            if (stages.contains(stage) && data.isEmpty()) {
                System.err.println("The stage " + stage + " needs --data.");
                return 2;
            }
        }
        if (wants(Stage.TRUTH)) {
            TruthStage.run(data.map(DataFolder::new));
        }
        if (wants(Stage.MODULARITY)) {
            data.map(DataFolder::new).ifPresent(ModularityStage::run);
        }
        if (wants(Stage.ALERTS) && data.isPresent()) {
            AlertStage.run(new DataFolder(data.get()));
        }
        if (wants(Stage.ALERT_COST) && data.isPresent()) {
            AlertCostStage.run(new DataFolder(data.get()), runs);
        }
        List<Workload> workloads = files.isEmpty()
                ? List.of(Workload.planted(edges))
                : files.stream().map(Workload::of).toList();
        try (TemporaryFolder folder = TemporaryFolder.create("shoal-bench")) {
            if (wants(Stage.REPLAY)) {
                for (Path file : files.isEmpty() ? List.of(ReplayStage.generate(edges / 10, folder.path())) : files) {
                    ReplayStage.run(file, flags, runs, folder.path());
                }
            }
            if (wants(Stage.FAULTS)) {
                FaultStage.run(runs, folder.path());
            }
            if (wants(Stage.BATCHES) && files.isEmpty()) {
                BatchStage.runGenerated(edges, runs);
            }
            for (Workload workload : workloads) {
                runOn(workload, folder.path());
            }
        }
        return 0;
    }

    private void runOn(Workload workload, Path folder) throws Exception {
        if (wants(Stage.BATCHES) && !files.isEmpty()) {
            BatchStage.run(workload, runs);
        }
        if (wants(Stage.MEMORY)) {
            MemoryStage.run(workload);
        }
        if (wants(Stage.JSON)) {
            JsonStage.run(workload, runs);
        }
        if (wants(Stage.BACKLOG)) {
            BacklogStage.run(workload, flags, runs);
        }
        if (wants(Stage.DELAY)) {
            new DelayStage(workload, flags, warmBroker).run(runs);
        }
        if (wants(Stage.RESTART)) {
            RestartStage.run(workload, flags, runs);
        }
        Workload modest = files.isEmpty() ? Workload.planted(edges / 10) : workload;
        if (wants(Stage.HEAVY_EDGE)) {
            HeavyEdgeStage.run(modest, runs, folder);
        }
        if (wants(Stage.HISTORY)) {
            HistoryStage.run(modest, runs);
        }
        if (wants(Stage.STABILITY)) {
            StabilityStage.run(modest);
        }
        if (wants(Stage.SHARDS)) {
            ShardStage.run(modest, shardCounts);
        }
    }

    private boolean wants(Stage stage) {
        return stages.contains(stage) || stages.contains(Stage.ALL);
    }
}
