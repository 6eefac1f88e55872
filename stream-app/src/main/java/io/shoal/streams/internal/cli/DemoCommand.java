package io.shoal.streams.internal.cli;

import io.shoal.model.internal.offline.generate.Evolving;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.api.http.HttpSettings;
import io.shoal.streams.internal.cli.terminal.ChangePrinter;
import io.shoal.streams.internal.cli.terminal.Detail;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.cli.terminal.Narrator;
import io.shoal.streams.internal.cli.terminal.Progress;
import io.shoal.streams.internal.cli.terminal.Sentences;
import io.shoal.streams.internal.cli.terminal.StopSignal;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.EdgeSender;
import io.shoal.streams.internal.kafka.SendPlan;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.kafka.TopicReader;
import io.shoal.streams.internal.offline.files.GraphFile;
import io.shoal.streams.internal.service.Application;
import io.shoal.streams.internal.service.Instance;
import io.shoal.streams.internal.service.broker.EmbeddedBroker;
import io.shoal.streams.internal.service.broker.TemporaryFolder;
import io.shoal.streams.internal.topology.TopologySettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.streams.KafkaStreams;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "demo",
        description = "Starts a Kafka broker and the processor on free ports in a temporary folder, sends edges through"
                + " them and prints what happens to the communities. It leaves nothing behind.",
        footer = {
            "",
            "Examples:",
            "  shoal demo --resolution auto",
            "  shoal demo messages.csv --window 30d --json --exit"
        })
final class DemoCommand implements Callable<Integer> {
    private static final TopicNames TOPICS = TopicNames.DEFAULTS;
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(20);
    private static final long STORY_SEED = 1;

    @Parameters(
            arity = "0..*",
            paramLabel = "FILE",
            description = FileOptions.FILES_HELP + " Default: a generated social graph, at " + Evolving.DEMO_RATE
                    + " edges a second.")
    private List<String> paths = new ArrayList<>();

    @Option(names = "--json", description = "Print every change as JSON, one a line.")
    private boolean json;

    @Option(
            names = "--raw",
            description = "Tell each batch's births, splits, merges and deaths, not only confirmed ones.")
    private boolean raw;

    @Option(names = "--exit", description = "Stop once every edge is applied.")
    private boolean exit;

    @Mixin
    private SendOptions sending = new SendOptions();

    @Mixin
    private HttpOptions http = new HttpOptions();

    @Mixin
    private ProcessorOptions processor = new ProcessorOptions();

    @Mixin
    private ReadingOptions files = new ReadingOptions();

    @Mixin
    private LabelOptions labels = new LabelOptions();

    @Mixin
    private KafkaPropertyOptions properties = new KafkaPropertyOptions();

    @Override
    public Integer call() {
        RecordSettings read = labels.addTo(files.settings());
        RecordSettings.Builder sent = RecordSettings.builder();
        read.labelFields().keySet().forEach(end -> sent.labelField(end, end + "Label"));
        TopologySettings settings = processor.settings(TOPICS, sent.build(), TopicLayout.DEFAULTS);
        HttpSettings server = http.settings(HttpOptions.ANY_PORT);
        Map<String, String> kafka = properties.withoutSecurity();
        try (GraphFile edges =
                paths.isEmpty() ? null : files.open(paths, sending.defaults(), read, settings.graph(), null)) {
            SendPlan events = edges == null ? story() : sending.plan(edges);
            Messages.say("Starting Kafka and the processor. Ctrl-C stops them and removes their files.");
            try (StopSignal stop = StopSignal.install();
                    TemporaryFolder folder = TemporaryFolder.create("shoal-demo-");
                    EmbeddedBroker broker = EmbeddedBroker.start(folder.path().resolve("broker"), 0)) {
                if (!stop.requested()) {
                    run(new Cluster(broker.bootstrapServers(), kafka), folder.path(), settings, server, events, stop);
                }
            }
        }
        return 0;
    }

    private SendPlan story() {
        String graph = sending.graph();
        Evolving story = Evolving.demo(STORY_SEED);
        SendPlan.Source events = () -> story.hasNext() ? new GraphEvent(graph, story.next()) : null;
        return sending.plan(events, () -> Double.NaN, Evolving.DEMO_RATE);
    }

    private void run(
            Cluster cluster,
            Path folder,
            TopologySettings settings,
            HttpSettings server,
            SendPlan events,
            StopSignal stop) {
        Application application = new Application(Application.DEFAULT_ID);
        try (Instance instance = Instance.start(
                processor.deployment(cluster, application, folder, TopicLayout.DEFAULTS, settings),
                server,
                stop::requested)) {
            Messages.say("Dashboard: " + instance.url());
            Messages.say(
                    "Kafka:     " + cluster.servers() + " (" + TOPICS.input() + " in, " + TOPICS.changes() + " out)");
            // Edges sent any earlier would pile up, and the start of the story would pass in one batch.
            while (instance.processor().streams().state() != KafkaStreams.State.RUNNING) {
                instance.processor().throwIfFailed();
                if (stop.await(CHECK_INTERVAL)) {
                    return;
                }
            }
            Messages.say(
                    paths.isEmpty()
                            ? "Playing a generated social graph: circles of friends form, merge and split, and a ring"
                                    + " of fake accounts appears."
                            : "Sending the edges.");
            try (TopicReader reader = new TopicReader(
                            cluster, List.of(TOPICS.changes(), TOPICS.deadLetters()), true, Messages::outage);
                    EdgeSender sender = EdgeSender.start(cluster, TOPICS.input(), settings.fields(), events)) {
                follow(instance, reader, sender, stop);
            }
        }
    }

    private void follow(Instance instance, TopicReader reader, EdgeSender sender, StopSignal stop) {
        ChangePrinter printer = json
                ? ChangePrinter.json(System.out, Detail.ALL)
                : Narrator.onStandardOutput(raw ? Detail.BRIEF : Detail.HEADLINES);
        DemoOutput output = new DemoOutput(reader, TOPICS, printer);
        try (Progress progress = Progress.start("Applying", "events")) {
            while (!sender.finished() || output.applied() + output.deadLettered() < sender.sent()) {
                instance.processor().throwIfFailed();
                if (stop.requested()) {
                    return;
                }
                output.poll();
                progress.update(output.applied(), sender.progress() * output.applied() / sender.sent());
            }
        } finally {
            printer.flush(true);
        }
        String applied = "Applied " + Sentences.count(output.applied(), "event", "events") + ".";
        if (output.deadLettered() > 0) {
            String problem = output.describeDeadLetters();
            if (exit) {
                throw new ShoalException(problem);
            }
            Messages.problem(problem);
        }
        if (!json && !raw && output.applied() > 0 && !output.hasConfirmed()) {
            Messages.say("No community was large enough for long enough to be confirmed; --raw tells of all.");
        }
        Messages.say(exit ? applied : applied + " Kafka and the dashboard stay up until Ctrl-C.");
        while (!exit && !stop.requested()) {
            instance.processor().throwIfFailed();
            output.poll();
        }
    }
}
