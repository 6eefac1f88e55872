package io.shoal.streams.internal.service.broker;

import java.nio.file.Path;

/** Another release of Kafka than the build's, which Maven fetches when a test first needs it. */
public final class KafkaRelease {
    private KafkaRelease() {}

    /** One of Kafka's artifacts, and all that it depends on. */
    public static String classPath(String artifact, String version, Path folder) throws Exception {
        return FetchedLibraries.classPath(folder, "org.apache.kafka:" + artifact + ":" + version);
    }
}
