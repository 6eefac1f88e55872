package io.shoal.streams.internal.cli;

import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.kafka.SendPlan;
import io.shoal.streams.internal.offline.files.EventDefaults;
import io.shoal.streams.internal.offline.files.GraphFile;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that send edges to Kafka. */
final class SendOptions {
    @Option(
            names = "--graph",
            paramLabel = "NAME",
            description = "The graph of the events that name none. Default: ${DEFAULT-VALUE}.")
    private String graph = GraphEvent.DEFAULT_GRAPH;

    @Option(
            names = "--rate",
            paramLabel = "N",
            description = "Most events a second. Default: a file goes at full speed.")
    private @Nullable Double rate;

    static String checkedGraph(String name) {
        try {
            return EventFields.graph(name);
        } catch (BadEventException e) {
            throw new UsageException("--" + e.getMessage(), e);
        }
    }

    String graph() {
        return checkedGraph(graph);
    }

    /** For the file that is to be sent. */
    EventDefaults defaults() {
        return EventDefaults.forSending(graph());
    }

    SendPlan plan(GraphFile file) {
        return plan(file::next, file::progress, Double.POSITIVE_INFINITY);
    }

    SendPlan plan(SendPlan.Source events, DoubleSupplier progress, double usualRate) {
        if (rate != null && !(rate > 0)) {
            throw new UsageException("--rate must be above 0, but is " + rate);
        }
        return new SendPlan(events, progress, rate == null ? usualRate : rate);
    }
}
