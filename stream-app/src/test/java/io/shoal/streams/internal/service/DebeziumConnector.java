package io.shoal.streams.internal.service;

import io.shoal.streams.internal.service.broker.ChildJvm;
import io.shoal.streams.internal.service.broker.FetchedLibraries;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** Debezium's own connector for PostgreSQL, in a JVM that has none of Shoal's classes. */
final class DebeziumConnector {
    private static final String VERSION = "3.7.1.Final";
    private static String classPath;

    private DebeziumConnector() {}

    /** One that is started on the same folder again has the offsets of the last. */
    static synchronized ChildJvm start(Properties settings, String servers, Path folder) throws Exception {
        Files.createDirectories(folder);
        if (classPath == null) {
            classPath = FetchedLibraries.classPath(
                    folder,
                    "io.debezium:debezium-embedded:" + VERSION,
                    "io.debezium:debezium-connector-postgres:" + VERSION,
                    "org.slf4j:slf4j-simple:1.7.36");
        }
        Properties all = new Properties();
        all.putAll(settings);
        all.put("name", "payments");
        all.put("offset.storage.file.filename", folder.resolve("offsets").toString());
        all.put("offset.flush.interval.ms", "0");
        Path file = folder.resolve("connector.properties");
        try (Writer out = Files.newBufferedWriter(file)) {
            all.store(out, null);
        }
        Path source = Path.of(
                DebeziumConnector.class.getResource("DebeziumToKafka.java").toURI());
        return ChildJvm.start(classPath, folder, source.toString(), servers, file.toString());
    }
}
