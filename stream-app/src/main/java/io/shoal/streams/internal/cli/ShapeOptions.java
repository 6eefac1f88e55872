package io.shoal.streams.internal.cli;

import io.shoal.model.GraphSettings;
import java.time.Duration;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how events become a graph and how it is scored. */
final class ShapeOptions {
    @Option(names = "--directed", description = "Treat a,b and b,a as two edges.")
    private boolean directed;

    @Option(names = "--unweighted", description = "Count every edge as 1, however often it is added.")
    private boolean unweighted;

    @Option(
            names = "--resolution",
            paramLabel = "R",
            description = "auto lets the graph choose. Of numbers, above 1 gives smaller communities"
                    + " and below 1 larger ones. Default: ${DEFAULT-VALUE}.",
            converter = ResolutionConverter.class,
            defaultValue = "1.0")
    private OptionalDouble resolution =
            OptionalDouble.of(GraphSettings.defaults().resolution());

    @Option(
            names = "--window",
            paramLabel = "SPAN",
            description = "Forget what is older than this in event time: 90s, 15m, 12h, 30d. Default: keep all.")
    private @Nullable Duration window;

    GraphSettings settings() {
        return builder().build();
    }

    /** The settings so far, for a command that has more to add. */
    GraphSettings.Builder builder() {
        try {
            GraphSettings.Builder builder =
                    GraphSettings.builder().directed(directed).unweighted(unweighted);
            resolution.ifPresentOrElse(builder::resolution, builder::autoResolution);
            return window == null ? builder : builder.window(window);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--" + e.getMessage(), e);
        }
    }
}
