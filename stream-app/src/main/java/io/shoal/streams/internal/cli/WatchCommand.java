package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.cli.terminal.ChangePrinter;
import io.shoal.streams.internal.cli.terminal.Detail;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.cli.terminal.Narrator;
import io.shoal.streams.internal.cli.terminal.StopSignal;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.EventFilter;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "watch",
        description = "Prints committed community changes, in plain sentences or as JSON Lines, until it is stopped.",
        footer = {"", "Example:", "  shoal watch --from-beginning --graph payments"})
final class WatchCommand implements Callable<Integer> {
    private static final Duration TOPIC_CHECK_INTERVAL = Duration.ofMillis(500);

    @Option(names = "--json", description = "Print every event as JSON, one a line.")
    private boolean json;

    @Option(names = "--brief", description = "Leave out moves and changes of size, and sum up every five seconds.")
    private boolean brief;

    @Option(names = "--confirmed", description = "Print the confirmed beginnings and ends of groups alone.")
    private boolean confirmed;

    @Option(names = "--from-beginning", description = "Start with the oldest event that is kept, not with the next.")
    private boolean fromBeginning;

    @Option(names = "--exit", description = "Stop after what is committed by now. Implies --from-beginning.")
    private boolean exit;

    @Option(names = "--graph", paramLabel = "NAME", description = "Print this graph alone. Default: all.")
    private @Nullable String graph;

    @Option(
            names = "--vertex",
            paramLabel = "ID",
            description = "Print the events that name this vertex. May be repeated.")
    private List<String> vertices = new ArrayList<>();

    @Option(
            names = "--community",
            paramLabel = "N",
            description = "Print the events that name this community. May be repeated.")
    private List<Long> communities = new ArrayList<>();

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Override
    public Integer call() {
        byte[] key = graph == null ? null : SendOptions.checkedGraph(graph).getBytes(UTF_8);
        EventFilter filter = filter();
        String topic = kafka.topics().changes();
        Cluster cluster = kafka.cluster();
        cluster.connect().close();
        Detail detail = confirmed ? Detail.CONFIRMED : brief && !json ? Detail.BRIEF : Detail.ALL;
        ChangePrinter printer =
                json ? ChangePrinter.json(System.out, detail, filter) : Narrator.onStandardOutput(detail, filter);
        try (StopSignal stop = StopSignal.install();
                TopicReader reader =
                        new TopicReader(cluster, List.of(topic), fromBeginning || exit, Messages::outage)) {
            awaitTopic(reader, topic, stop);
            while (!stop.requested() && !(exit && reader.caughtUp())) {
                for (ConsumerRecord<byte[], byte[]> record : reader.poll()) {
                    if (record.value() != null && (key == null || Arrays.equals(key, record.key()))) {
                        print(record, printer);
                    }
                }
                printer.flush(false);
            }
            printer.flush(true);
        }
        return 0;
    }

    private EventFilter filter() {
        if (confirmed && !vertices.isEmpty()) {
            throw new UsageException("--vertex cannot go with --confirmed: confirmed changes name no vertices");
        }
        try {
            return EventFilter.of(vertices, communities);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }

    private void awaitTopic(TopicReader reader, String topic, StopSignal stop) {
        if (reader.found()) {
            if (!exit) {
                Messages.say("Watching " + topic + (fromBeginning ? "" : " for new changes") + ". Ctrl-C stops.");
            }
            return;
        }
        if (exit) {
            throw new ShoalException("the topic " + topic + " does not exist; 'shoal run' creates it");
        }
        Messages.say("Waiting for the topic " + topic + ", which 'shoal run' creates. Ctrl-C stops.");
        while (!reader.found() && !stop.await(TOPIC_CHECK_INTERVAL)) {
            reader.refresh();
        }
    }

    private static void print(ConsumerRecord<byte[], byte[]> record, ChangePrinter printer) {
        try {
            printer.print(record.value());
        } catch (BadEventException e) {
            Messages.problem("passed over offset " + record.offset() + " of " + record.topic() + "-"
                    + record.partition() + ": " + e.getMessage());
        }
    }
}
