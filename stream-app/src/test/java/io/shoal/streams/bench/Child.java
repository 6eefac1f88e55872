package io.shoal.streams.bench;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process under measurement. Its standard error goes to a file, which is shown if it fails. */
final class Child implements AutoCloseable {
    /** The launcher's, for whatever is measured without it. */
    static final List<String> COMPILER_OPTIONS = List.of("-XX:FreqInlineSize=70", "-XX:InlineSmallCode=500");

    private static final int MAX_IDLE_SECONDS = 300;

    private final Process process;
    private final Path log;
    private final long started = System.nanoTime();

    private Child(List<String> start, Object[] arguments, Redirect output, Path folder) throws IOException {
        List<String> command = new ArrayList<>(start);
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        log = Files.createTempFile(folder, "child", ".log");
        process = new ProcessBuilder(command)
                .redirectOutput(output)
                .redirectError(log.toFile())
                .start();
    }

    /** The project's launcher, as a user calls it. */
    static Child shoal(Path folder, Object... arguments) throws IOException {
        return shoal(folder, Redirect.DISCARD, arguments);
    }

    static Child shoal(Path folder, Redirect output, Object... arguments) throws IOException {
        return new Child(List.of("./shoal"), arguments, output, folder);
    }

    static Child java(Path folder, Object... arguments) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new Child(
                Stream.concat(Stream.of(java), COMPILER_OPTIONS.stream()).toList(),
                arguments,
                Redirect.DISCARD,
                folder);
    }

    static void stopAll() {
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroy);
    }

    double secondsSinceStart() {
        return (System.nanoTime() - started) / 1e9;
    }

    double cpuSeconds() {
        return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    /** Waits for it to end, and returns how long it ran, in seconds. */
    double await() throws IOException, InterruptedException {
        if (process.waitFor() != 0) {
            throw failure();
        }
        return secondsSinceStart();
    }

    /** Waits until a count that the process raises has reached a goal, and returns the count. */
    long await(Callable<Long> progress, long goal) throws Exception {
        long best = 0;
        double lastProgress = secondsSinceStart();
        for (long now = progress.call(); ; now = progress.call()) {
            if (now >= goal) {
                return now;
            }
            if (!process.isAlive()) {
                throw failure();
            }
            if (now > best) {
                best = now;
                lastProgress = secondsSinceStart();
            } else if (secondsSinceStart() - lastProgress > MAX_IDLE_SECONDS) {
                throw new IllegalStateException("stuck at " + best + " of " + goal + " events");
            }
            Thread.sleep(200);
        }
    }

    void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    @Override
    public void close() throws InterruptedException {
        process.destroy();
        if (!process.waitFor(1, TimeUnit.MINUTES)) {
            kill();
        }
    }

    private IllegalStateException failure() throws IOException {
        return new IllegalStateException("a process ended with " + process.exitValue() + ": " + Files.readString(log));
    }
}
