package io.shoal.streams.internal.cli;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.cli.terminal.OutputClosedException;
import io.shoal.streams.internal.cli.terminal.StandardStreams;
import io.shoal.streams.internal.cli.terminal.StopSignal;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The shoal command. Exit status: 0 done, 1 bad input or a failure, 2 a usage error. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // Else picocli opens every jar in search of Groovy, and loads converters that no flag needs.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        StandardStreams.install();
        System.exit(StopSignal.runToTheEnd(() -> run(System.getenv(), args)));
    }

    static int run(Map<String, String> environment, String... args) {
        try {
            try {
                return dispatch(List.of(args), environment);
            } finally {
                System.out.flush();
            }
        } catch (OutputClosedException e) {
            return 0;
        } catch (UsageException e) {
            Messages.problem(String.valueOf(e.getMessage()));
            return 2;
        } catch (Exception | Error e) {
            // Errors too: Kafka's threads would keep the process alive if this one just died.
            if (StopSignal.caused(e)) {
                return 0;
            }
            report(e);
            return 1;
        }
    }

    private static void report(Throwable failure) {
        if (failure instanceof ShoalException) {
            Messages.problem(String.valueOf(failure.getMessage()));
        } else if (failure instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            Messages.problem("out of memory with a heap of " + megabytes + " MB; give Java more, as in JAVA_OPTS=-Xmx"
                    + 4 * megabytes + "m");
        } else {
            // One write, so that a process that ends just now cannot part the sentence from its lines.
            System.err.print("shoal: an unexpected failure; please report it with the lines below\n"
                    + Messages.stackTrace(failure));
        }
    }

    private static int dispatch(List<String> args, Map<String, String> environment) throws Exception {
        if (args.isEmpty()) {
            System.err.print(Subcommand.overview());
            return 2;
        }
        List<String> rest = args.subList(1, args.size());
        switch (args.get(0)) {
            case "help", "--help", "-h" -> {
                if (!rest.isEmpty()) {
                    return dispatch(List.of(rest.get(0), "--help"), environment);
                }
                System.out.print(Subcommand.overview());
            }
            case "--version", "-V" ->
                System.out.println("shoal "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged"));
            default -> {
                return new Invocation(Subcommand.named(args.get(0)), environment).call(rest);
            }
        }
        return 0;
    }
}
