package io.shoal.streams.internal.service;

import io.shoal.streams.internal.api.http.Client;
import io.shoal.streams.internal.cli.Cli;
import io.shoal.streams.internal.service.broker.ChildJvm;
import io.shoal.streams.internal.service.broker.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** {@code shoal run} for a rig's application, in a JVM of its own. */
final class RunProcess extends ChildJvm {
    /** An instance that comes back on its folder has its old port too. */
    private static final Map<Path, Integer> PORTS = new HashMap<>();

    private final int port;

    RunProcess(Rig rig, String instance, String flags, String... jvmOptions) throws IOException {
        super(command(rig, rig.folder(instance), flags, jvmOptions), rig.folder(instance));
        port = PORTS.get(rig.folder(instance));
    }

    Client api() {
        return new Client("http://127.0.0.1:" + port + "/", null);
    }

    private static ProcessBuilder command(Rig rig, Path folder, String flags, String... jvmOptions) {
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
        return Cli.process(options, Cli.call(call.strip(), "--data-dir", folder.toString()));
    }
}
