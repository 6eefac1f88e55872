package io.shoal.streams.internal.topology.sharded;

import java.util.List;
import java.util.Optional;

/**
 * The topics of a sharded application, beside its topic of chunks.
 *
 * @param chunks from ingest to the gates
 */
public record ShardTopics(String applicationId, String chunks) {
    static final String WAITING_STORE = "shard-waiting";
    static final String VERTEX_STORE = "shard-vertices";
    static final String EDGE_STORE = "shard-edges";

    /** From each coordinator to its gate. */
    public String credits() {
        return applicationId + "-shard-credits";
    }

    /** To the coordinators, partitioned by graph name as the chunks are. */
    public String coordinators() {
        return applicationId + "-shard-coordinators";
    }

    /** To the shards, with a partition for each. */
    public String requests() {
        return applicationId + "-shard-orders";
    }

    public String waitingChangelog() {
        return changelog(WAITING_STORE);
    }

    public String vertexChangelog() {
        return changelog(VERTEX_STORE);
    }

    public String edgeChangelog() {
        return changelog(EDGE_STORE);
    }

    /** All but the chunks, which an application has with shards or without. */
    public List<String> all() {
        return List.of(credits(), coordinators(), requests(), waitingChangelog(), vertexChangelog(), edgeChangelog());
    }

    /** Those whose records are of no use once they have been processed. */
    public List<String> queues() {
        return List.of(chunks, credits(), coordinators(), requests());
    }

    public List<String> changelogs() {
        return List.of(vertexChangelog(), waitingChangelog(), edgeChangelog());
    }

    /** The chunk that a record of one of these topics carries, if it carries one. */
    public Optional<byte[]> chunkIn(String topic, byte[] value) {
        if (topic.equals(coordinators()) && CoordinatorRecord.kind(value) == CoordinatorRecord.Kind.CHUNK) {
            return Optional.of(CoordinatorRecord.content(value));
        }
        return topic.equals(chunks) ? Optional.of(value) : Optional.empty();
    }

    private String changelog(String store) {
        return applicationId + "-" + store + "-changelog";
    }
}
