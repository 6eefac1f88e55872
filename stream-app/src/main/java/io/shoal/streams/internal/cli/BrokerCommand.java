package io.shoal.streams.internal.cli;

import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.cli.terminal.StopSignal;
import io.shoal.streams.internal.service.broker.EmbeddedBroker;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "broker",
        description =
                "Runs a one-node Kafka broker on 127.0.0.1 until it is stopped. Kafka properties go to the broker.",
        footer = {"", "Example:", "  shoal broker --port 9092 --data-dir shoal-data"})
final class BrokerCommand implements Callable<Integer> {
    private static final int MAX_PORT = 65_535;

    @Option(names = "--port", paramLabel = "N", description = "0 takes any free port. Default: ${DEFAULT-VALUE}.")
    private int port = KafkaOptions.DEFAULT_PORT;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where the topics are kept. Default: ${DEFAULT-VALUE}.")
    private Path dataDir = Path.of("shoal-data");

    @Mixin
    private KafkaPropertyOptions properties = new KafkaPropertyOptions();

    @Override
    public Integer call() {
        if (port < 0 || port > MAX_PORT) {
            throw new UsageException("--port must be from 0 to 65,535, but is " + port);
        }
        try (StopSignal stop = StopSignal.install();
                EmbeddedBroker broker = EmbeddedBroker.start(dataDir.resolve("broker"), port, properties.all())) {
            Messages.say("Kafka is ready at " + broker.bootstrapServers() + ", with its data in " + dataDir
                    + ". Ctrl-C stops it.");
            stop.await();
        }
        return 0;
    }
}
