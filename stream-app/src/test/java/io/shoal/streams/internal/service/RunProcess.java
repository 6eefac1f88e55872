package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.cli.Cli;
import io.shoal.streams.internal.service.broker.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** {@code shoal run} for a rig's application, in a JVM of its own. */
final class RunProcess implements AutoCloseable {
    /** An instance that comes back on its folder has its old port too. */
    private static final Map<Path, Integer> PORTS = new HashMap<>();

    private final Path log;
    private final Process process;

    RunProcess(Rig rig, String instance, String flags, String... jvmOptions) throws IOException {
        Path folder = Files.createDirectories(rig.folder(instance));
        log = Files.createTempFile(folder, "run", ".log");
        List<String> options = new ArrayList<>(List.of(jvmOptions));
        // RocksDB unpacks its library there, and a killed JVM would leave it behind.
        options.add("-Djava.io.tmpdir=" + folder);
        String call = "run --application-id %s --partitions %d --http-port %d%s %s"
                .formatted(
                        rig.application.id(),
                        rig.partitions,
                        PORTS.computeIfAbsent(folder, key -> Ports.free()),
                        Cli.kafkaFlags(rig.cluster.servers(), rig.topics),
                        flags);
        process = Cli.process(options, Cli.call(call.strip(), "--data-dir", folder.toString()))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    String log() throws IOException {
        return Files.readString(log);
    }

    void assertAlive() throws IOException {
        assertThat(process.isAlive()).as(log()).isTrue();
    }

    void signal(String name) throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    int awaitExit() throws Exception {
        assertThat(process.waitFor(Rig.WAIT_TIMEOUT.toSeconds(), TimeUnit.SECONDS))
                .as(log())
                .isTrue();
        return process.exitValue();
    }

    /** SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
