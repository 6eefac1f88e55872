package io.shoal.streams.internal.cli;

import io.shoal.streams.internal.cli.terminal.Logging;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that keep a log, which goes to standard error. */
final class LogOptions {
    @Option(
            names = "--log-level",
            paramLabel = "LEVEL",
            description = "Shoal's own log: off, error, warn, info or debug. Default: info for run, else warn.")
    private Logging.@Nullable Detail own;

    @Option(
            names = "--kafka-log-level",
            paramLabel = "LEVEL",
            description = "The log of Kafka and the other libraries. Default: off.")
    private Logging.Detail libraries = Logging.Detail.OFF;

    void apply(Subcommand command) {
        Logging.Detail usual = command == Subcommand.RUN ? Logging.Detail.INFO : Logging.Detail.WARN;
        Logging.configure(own == null ? usual : own, libraries);
    }
}
