package io.shoal.streams.internal.api.archive;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.metrics.Impairments;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;

/** An index with the thread that keeps it up. Subclasses lay its entries out and look them up. */
public abstract class Archive {
    /** What an instance's archives share. Each has a folder of its own in {@code folder}. */
    record Environment(Cluster cluster, Admin admin, Path folder, Impairments impairments) {}

    static final byte[] NOTHING = {};

    final TopicIndex index;
    final TopicIndexer indexer;

    Archive(Environment environment, IndexSource source, TopicIndex.Layout layout) {
        index = new TopicIndex(environment.folder().resolve(source.part().id()), layout);
        indexer =
                new TopicIndexer(environment.cluster(), environment.admin(), source, index, environment.impairments());
    }

    /** Call before each answer. A sentence for the reader if the archive is behind: see {@link TopicIndexer#catchUp}. */
    public final Optional<String> catchUp(String graph) throws InterruptedException {
        return indexer.catchUp(graph);
    }

    /** The same without asking Kafka, for an answer that has the latest records from elsewhere. */
    public final Optional<String> awaitFilled() throws InterruptedException {
        return indexer.awaitFilled();
    }
}
