package io.shoal.streams.internal.cli;

import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.inspect.FlagProposal;
import io.shoal.streams.internal.inspect.Inspection;
import io.shoal.streams.internal.inspect.InspectionPrinter;
import io.shoal.streams.internal.inspect.TopicSample;
import io.shoal.streams.internal.records.RecordDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description =
                "Reads the first records of the input topic, or of files, with the given flags, and changes nothing."
                        + " Shows their fields, the edges that each gives or why it gives none, and proposes flags.",
        footer = {"", "Example:", "  shoal inspect --bootstrap-server kafka:9092 --input-topic payments"})
final class InspectCommand implements Callable<Integer> {
    private static final int MAX_RECORDS = 100_000;
    private static final int SURVEYED_RECORDS = 500;
    private static final int SHOWN_WITH_PROPOSAL = 3;

    @Parameters(
            arity = "0..*",
            paramLabel = "FILE",
            description = "Files to read in place of the topic; - for standard input.")
    private List<String> paths = new ArrayList<>();

    @Option(
            names = "--records",
            paramLabel = "N",
            description =
                    "How many records to show. At least " + SURVEYED_RECORDS + " are read. Default: ${DEFAULT-VALUE}.")
    private int shown = 10;

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private FileOptions files = new FileOptions();

    @Mixin
    private GraphOptions graph = new GraphOptions();

    @Override
    public Integer call() {
        if (shown < 1 || shown > MAX_RECORDS) {
            throw new UsageException("--records must be from 1 to 100,000, but is " + shown);
        }
        RecordSettings given = input.settings();
        Function<RecordSettings, Inspection> reading = paths.isEmpty() ? readingTopic(given) : this::readFiles;
        Inspection seen = reading.apply(given);
        FlagProposal proposal = FlagProposal.of(seen);
        InspectionPrinter printer = new InspectionPrinter(System.out);
        printer.fields(seen, proposal);
        printer.line(paths.isEmpty() ? "What the records give, by partition and offset:" : "What the records give:");
        printer.records(seen, shown);
        printer.flags(proposal);
        // Standard input cannot be read twice.
        proposal.settings()
                .filter(settings -> paths.stream().allMatch(path -> Files.isRegularFile(Path.of(path))))
                .ifPresent(settings -> {
                    try {
                        Inspection tried = reading.apply(settings);
                        printer.line("With them:");
                        printer.records(tried, Math.min(shown, SHOWN_WITH_PROPOSAL));
                    } catch (ShoalException | UsageException e) {
                        printer.line("They do not suffice here: " + e.getMessage());
                    }
                });
        return 0;
    }

    private Function<RecordSettings, Inspection> readingTopic(RecordSettings given) {
        GraphSettings graphSettings = graph.settings();
        List<ConsumerRecord<byte[], byte[]>> sample =
                TopicSample.read(kafka.cluster(), kafka.topics().input(), count());
        RecordDecoder decoder = RecordDecoder.of(given);
        return settings -> Inspection.ofTopic(sample, settings, graphSettings, decoder);
    }

    private Inspection readFiles(RecordSettings settings) {
        return Inspection.ofFiles(
                report -> files.records(paths, settings, report), count(), settings, graph.settings());
    }

    private int count() {
        return Math.max(shown, SURVEYED_RECORDS);
    }
}
