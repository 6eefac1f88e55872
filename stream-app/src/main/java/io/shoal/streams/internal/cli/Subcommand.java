package io.shoal.streams.internal.cli;

import io.shoal.streams.internal.text.Durations;
import io.shoal.streams.internal.text.SafeText;
import io.shoal.streams.internal.text.Spelling;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.TypeConversionException;

/**
 * The commands. They are not picocli's subcommands, which are all built at every start: only the one that is called is
 * loaded, so a command on files never pays for Kafka's classes.
 */
enum Subcommand {
    DEMO(true, "Watch communities form, on a broker and a processor of its own"),
    INSPECT(true, "Show what a topic or a file holds, and propose flags to read it"),
    RUN(true, "Run the processor: edges in, community changes out"),
    BROKER(true, "Run the embedded Kafka broker alone"),
    SEND(true, "Send a file's edges to Kafka"),
    WATCH(true, "Print community changes as they are committed"),
    RESET(true, "Forget the processor's state and output, and start over"),
    REPLAY(false, "Turn a file's edges into community changes"),
    DETECT(false, "Find the communities of a whole file"),
    SCORE(false, "Score a partition"),
    COMPARE(false, "Compare algorithms on a file"),
    GENERATE(false, "Write a random graph as a stream of edges");

    static final String LOG_OPTIONS = "logs";

    private static final int HELP_WIDTH = 100;

    private final boolean usesKafka;
    private final String summary;

    Subcommand(boolean usesKafka, String summary) {
        this.usesKafka = usesKafka;
        this.summary = summary;
    }

    static Subcommand named(String word) {
        for (Subcommand command : values()) {
            if (command.word().equals(word)) {
                return command;
            }
        }
        if (word.startsWith("-")) {
            throw new UsageException("name a command before any flag; shoal --help lists them");
        }
        List<String> words = Arrays.stream(values()).map(Subcommand::word).toList();
        String hint = Spelling.hint(word, words);
        throw new UsageException(
                SafeText.quoted(word) + " is not a command" + (hint.isEmpty() ? "; shoal --help lists them" : hint));
    }

    static String overview() {
        return """
                Usage: shoal COMMAND [OPTIONS]

                Keeps the communities of an evolving graph current, and tells how they change.

                With Kafka:
                %s
                On files, with no Kafka:
                %s
                Start with 'shoal demo'. 'shoal COMMAND --help' gives a command's flags and an example.
                A flag such as --batch-size can also be set by SHOAL_BATCH_SIZE, or by batch-size in a --config file.
                Exit status: 0 done, 1 bad input or a failure, 2 a usage error.
                """.formatted(list(true), list(false));
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A parser for a new instance of the command, with the flags that all commands have. */
    CommandLine parser() {
        CommandSpec spec = CommandSpec.forAnnotatedObject(create());
        if (usesKafka) {
            spec.addMixin(LOG_OPTIONS, CommandSpec.forAnnotatedObject(new LogOptions()));
        }
        spec.addMixin("common", CommandSpec.forAnnotatedObject(new CommonOptions()));
        spec.name("shoal " + word());
        spec.usageMessage().abbreviateSynopsis(true).sortOptions(false).width(HELP_WIDTH);
        spec.usageMessage().longOptionsMaxWidth(30).optionListHeading("%n");
        return new CommandLine(spec)
                .registerConverter(Duration.class, Subcommand::span)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false);
    }

    /** Returns Object, so that verifying this class loads none of the commands. */
    private Object create() {
        return switch (this) {
            case DEMO -> new DemoCommand();
            case INSPECT -> new InspectCommand();
            case RUN -> new RunCommand();
            case BROKER -> new BrokerCommand();
            case SEND -> new SendCommand();
            case WATCH -> new WatchCommand();
            case RESET -> new ResetCommand();
            case REPLAY -> new ReplayCommand();
            case DETECT -> new DetectCommand();
            case SCORE -> new ScoreCommand();
            case COMPARE -> new CompareCommand();
            case GENERATE -> new GenerateCommand();
        };
    }

    private static Duration span(String text) {
        try {
            return Durations.parse(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    private static String list(boolean usesKafka) {
        StringBuilder lines = new StringBuilder();
        for (Subcommand command : values()) {
            if (command.usesKafka == usesKafka) {
                lines.append(String.format("  %-10s%s.\n", command.word(), command.summary));
            }
        }
        return lines.toString();
    }
}
