package io.shoal.streams.internal.cli;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.cli.terminal.Progress;
import io.shoal.streams.internal.cli.terminal.Sentences;
import io.shoal.streams.internal.cli.terminal.StopSignal;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.EdgeSender;
import io.shoal.streams.internal.kafka.SendPlan;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.offline.files.GraphFile;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "send",
        description = "Sends a file's edges to the input topic, keyed by graph so that their order holds. Creates the"
                + " topic if it is missing.",
        footer = {"", "Example:", "  shoal send payments.csv --graph payments --rate 500"})
final class SendCommand implements Callable<Integer> {
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(50);

    @Parameters(arity = "1..*", paramLabel = "FILE", description = FileOptions.FILES_HELP)
    private List<String> paths = new ArrayList<>();

    @Mixin
    private SendOptions sending = new SendOptions();

    @Mixin
    private FileOptions files = new FileOptions();

    @Mixin
    private RecordOptions records = new RecordOptions();

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private TopicOptions newTopics = new TopicOptions();

    @Mixin
    private FieldOptions fields = new FieldOptions();

    @Mixin
    private LabelOptions labels = new LabelOptions();

    @Override
    public Integer call() {
        Cluster cluster = kafka.cluster();
        TopicNames topics = kafka.topics();
        TopicLayout layout = newTopics.layout();
        FieldNames names = FieldNames.of(labels.addTo(fields.addTo(RecordSettings.defaults())));
        try (GraphFile edges = files.open(paths, sending.defaults(), recordSettings())) {
            SendPlan events = sending.plan(edges);
            TopicCreator.createMissing(cluster, topics, List.of(topics.input()), layout);
            try (StopSignal stop = StopSignal.install()) {
                EdgeSender sender = EdgeSender.start(cluster, topics.input(), names, events);
                boolean whole = awaitEnd(sender, stop);
                Messages.say((whole ? "Sent " : "Stopped after sending ")
                        + Sentences.count(sender.sent(), "event", "events") + " to " + topics.input() + ".");
            }
        }
        return 0;
    }

    private RecordSettings recordSettings() {
        RecordSettings settings = labels.addTo(records.settings());
        if (!settings.idFields().isEmpty()) {
            throw new UsageException(
                    "send cannot follow rows, since what a changed row takes back depends on the graph's"
                            + " settings; give --id-field or --envelope debezium to run, and produce the records to its topic as they are");
        }
        return settings;
    }

    /** Closes the sender, and says whether it had sent everything. */
    private static boolean awaitEnd(EdgeSender sender, StopSignal stop) {
        try (sender;
                Progress progress = Progress.start("Sending", "events")) {
            while (!sender.finished()) {
                if (stop.await(CHECK_INTERVAL)) {
                    return false;
                }
                progress.update(sender.sent(), sender.progress());
            }
            return true;
        } catch (ShoalException e) {
            String sent = Sentences.count(sender.sent(), "event was", "events were");
            throw new ShoalException(e.getMessage() + " (" + sent + " sent before that)", e);
        }
    }
}
