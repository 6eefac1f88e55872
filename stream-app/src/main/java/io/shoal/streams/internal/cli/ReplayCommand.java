package io.shoal.streams.internal.cli;

import io.shoal.model.GraphSettings;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.cli.terminal.Progress;
import io.shoal.streams.internal.offline.Replay;
import io.shoal.streams.internal.offline.files.EventDefaults;
import io.shoal.streams.internal.offline.files.GraphFile;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = {
            "Run a file through the engine with no Kafka, and print its change events as JSON Lines.",
            "The same input and flags give the same bytes."
        },
        footer = {"", "Example:", "  shoal replay messages.csv.gz --window 30d > changes.jsonl"})
final class ReplayCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = FileOptions.FILES_HELP)
    private List<String> paths = new ArrayList<>();

    @Mixin
    private GraphOptions graph;

    @Mixin
    private ReadingOptions files;

    @Override
    public Integer call() throws InterruptedException {
        GraphSettings settings = graph.settings();
        int batchSize = graph.batchSize();
        try (GraphFile file = files.open(paths, EventDefaults.forReplay(), settings, null);
                Progress progress = Progress.start("Replaying", "events")) {
            new Replay(file, settings, batchSize, System.out)
                    .run(applied -> progress.update(applied, file.progress()), Messages::problem);
        }
        return 0;
    }
}
