package io.shoal.streams.internal.cli;

import io.shoal.streams.internal.api.http.HttpSettings;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.cli.terminal.StopSignal;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.paging.WebhookSettings;
import io.shoal.streams.internal.service.Application;
import io.shoal.streams.internal.service.Instance;
import io.shoal.streams.internal.service.broker.EmbeddedBroker;
import io.shoal.streams.internal.topology.TopologySettings;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Runs the processor until it is stopped: edges in, community changes out, exactly once. Creates"
                + " missing topics. With no --bootstrap-server it starts a Kafka broker of its own.",
        footer = {"", "Example:", "  shoal run --bootstrap-server kafka:9092 --window 30d"})
final class RunCommand implements Callable<Integer> {
    private static final Duration FAILURE_CHECK = Duration.ofMillis(200);
    private static final int MAX_PORT = 65_535;

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private ApplicationOptions place = new ApplicationOptions();

    @Option(
            names = "--broker-port",
            paramLabel = "N",
            description = "The embedded broker's port; 0 takes any free one. Default: ${DEFAULT-VALUE}.")
    private int brokerPort = KafkaOptions.DEFAULT_PORT;

    @Mixin
    private HttpOptions http = new HttpOptions();

    @Mixin
    private WebhookOptions webhook = new WebhookOptions();

    @Mixin
    private ProcessorOptions processor = new ProcessorOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private TopicOptions topics = new TopicOptions();

    @Override
    public Integer call() {
        if (brokerPort < 0 || brokerPort > MAX_PORT) {
            throw new UsageException("--broker-port must be from 0 to 65,535, but is " + brokerPort);
        }
        Application application = place.application();
        TopicLayout layout = topics.layout();
        TopologySettings settings = processor.settings(kafka.topics(), input.settings(), layout);
        HttpSettings server = http.settings(HttpOptions.DEFAULT_PORT);
        Optional<WebhookSettings> paging = webhook.settings();
        try (StopSignal stop = StopSignal.install();
                EmbeddedBroker broker = brokerUnlessNamed()) {
            if (stop.requested()) {
                return 0;
            }
            Cluster cluster = broker == null ? kafka.cluster() : kafka.cluster(broker.bootstrapServers());
            try (Instance instance = Instance.start(
                    processor.deployment(cluster, application, place.dataDir(), layout, settings),
                    server,
                    paging,
                    stop::requested)) {
                Messages.say("Reading " + settings.topics().input() + " and writing "
                        + settings.topics().changes() + " on " + (broker == null ? "" : "the embedded broker at ")
                        + cluster.servers() + ". Ctrl-C stops it.");
                Messages.say("Dashboard: " + instance.url());
                while (!stop.await(FAILURE_CHECK)) {
                    instance.processor().throwIfFailed();
                }
            }
        }
        return 0;
    }

    private @Nullable EmbeddedBroker brokerUnlessNamed() {
        return kafka.bootstrapServer().isPresent() ? null : EmbeddedBroker.start(place.brokerFolder(), brokerPort);
    }
}
