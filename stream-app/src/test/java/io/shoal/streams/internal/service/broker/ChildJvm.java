package io.shoal.streams.internal.service.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A JVM that a test has started and may send signals, with its output in a file. */
public class ChildJvm implements AutoCloseable {
    private static final long EXIT_SECONDS = 240;

    private final Path log;
    private final Process process;

    public ChildJvm(ProcessBuilder command, Path folder) throws IOException {
        log = Files.createTempFile(Files.createDirectories(folder), "jvm", ".log");
        process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    /**
     * Starts quickly and stays small. Native libraries are unpacked in the folder, as a kill would leave them behind.
     */
    public static ChildJvm start(String classPath, Path folder, String mainClass, String... arguments)
            throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx768m", "-Djava.io.tmpdir=" + folder));
        command.addAll(List.of("-cp", classPath, mainClass));
        command.addAll(List.of(arguments));
        return new ChildJvm(new ProcessBuilder(command), folder);
    }

    public String log() throws IOException {
        return Files.readString(log);
    }

    public void assertAlive() throws IOException {
        if (!process.isAlive()) {
            throw new AssertionError("the process has ended with " + process.exitValue() + ":\n" + log());
        }
    }

    public void signal(String name) throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    public int awaitExit() throws Exception {
        assertThat(process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS)).as(log()).isTrue();
        return process.exitValue();
    }

    /** SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
