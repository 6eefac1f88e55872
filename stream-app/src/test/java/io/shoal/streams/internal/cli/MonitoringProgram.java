package io.shoal.streams.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Prometheus, promtool or Alertmanager, started from the PATH, with its output in a file. */
final class MonitoringProgram implements AutoCloseable {
    enum Name {
        PROMETHEUS("prometheus"),
        PROMTOOL("promtool"),
        /** Debian has the longer name. */
        ALERTMANAGER("(prometheus-)?alertmanager");

        private final String pattern;

        Name(String pattern) {
            this.pattern = pattern;
        }

        private Optional<File> find() {
            return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                    .map(folder -> new File(folder).listFiles((parent, name) -> name.matches(pattern)))
                    .flatMap(files -> files == null ? Stream.empty() : Stream.of(files))
                    .filter(File::canExecute)
                    .findFirst();
        }
    }

    private final Path log;
    private final Process process;

    MonitoringProgram(Name name, Path folder, String... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(name.find()
                .orElseThrow(() -> new AssertionError(name.pattern + " is not on the PATH"))
                .toString());
        command.addAll(List.of(arguments));
        log = Files.createTempFile(folder, name.name(), ".log");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** Skips a test class, and says so, where one of them is missing and they are not required. */
    static void assumeInstalled(String testClass) {
        if (Stream.of(Name.values()).anyMatch(name -> name.find().isEmpty())
                && !Boolean.getBoolean("shoal.requirePrometheus")) {
            String reason = testClass + " is skipped: it needs prometheus, promtool and alertmanager on the PATH.";
            System.err.println(reason);
            Assumptions.abort(reason);
        }
    }

    void assertSucceeds() throws Exception {
        int status = process.waitFor();
        assertThat(status).as(Files.readString(log)).isZero();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
