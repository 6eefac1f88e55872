package io.shoal.streams.internal.service.broker;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicNames;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** One broker for all the tests of a JVM. Tests keep apart by using names of their own. */
public final class TestBroker {
    private static final AtomicInteger NAMES = new AtomicInteger();
    private static EmbeddedBroker broker;

    private TestBroker() {}

    public static synchronized String bootstrapServers() {
        if (broker == null) {
            TemporaryFolder folder = TemporaryFolder.create("shoal-test-broker-");
            broker = EmbeddedBroker.start(folder.path(), 0);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                broker.close();
                folder.close();
            }));
        }
        return broker.bootstrapServers();
    }

    public static Cluster cluster() {
        return new Cluster(bootstrapServers(), Map.of());
    }

    /** A topic name or application id that no other test has. */
    public static String uniqueName(String stem) {
        return stem + NAMES.incrementAndGet();
    }

    /** Names for a whole set of topics, which do not exist yet. */
    public static TopicNames uniqueTopics() {
        String stem = uniqueName("test");
        return new TopicNames(
                stem + "-edges", stem + "-changes", stem + "-alerts", stem + "-memberships", stem + "-edges-dlq");
    }
}
