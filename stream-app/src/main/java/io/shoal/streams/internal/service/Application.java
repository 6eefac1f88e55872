package io.shoal.streams.internal.service;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.kafka.TopicSpec;
import io.shoal.streams.internal.topology.EngineStage;
import io.shoal.streams.internal.topology.GraphStore;
import io.shoal.streams.internal.topology.IngestStage;
import io.shoal.streams.internal.topology.sharded.ShardTopics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The instances that share an application id, and the names of what they keep. The id is their consumer group too. */
public record Application(String id) {
    public static final String DEFAULT_ID = "shoal";

    private static final String ID = "(?!\\.\\.?$)[A-Za-z0-9._-]{1,150}";
    private static final String MANIFEST_SUFFIX = "-graph-manifest";

    public Application {
        if (!id.matches(ID)) {
            throw new IllegalArgumentException(
                    "application-id must be 1 to 150 of A-Z a-z 0-9 . _ -, but is " + BadEventException.quote(id));
        }
    }

    /** Every topic that holds state or work under way. Not all of them need exist. */
    public List<String> internalTopics() {
        return Stream.concat(Stream.of(chunksTopic(), changelogTopic(), manifestTopic()), shardTopics().all().stream())
                .toList();
    }

    /** Those, and the topics that no state rests on and that Shoal runs without: all that a reset deletes. */
    public List<String> ownTopics() {
        return Stream.concat(internalTopics().stream(), Stream.of(acknowledgementsTopic(), webhookTopic()))
                .toList();
    }

    public ShardTopics shardTopics() {
        return new ShardTopics(id, chunksTopic());
    }

    /** The folder of all the local state, which is only a copy of what Kafka holds. */
    public Path stateFolder(Path dataDir) {
        return dataDir.resolve("state").resolve(id);
    }

    public String chunksTopic() {
        return IngestStage.chunksTopic(id);
    }

    public String changelogTopic() {
        return id + "-" + EngineStage.STORE + "-changelog";
    }

    public String manifestTopic() {
        return id + MANIFEST_SUFFIX;
    }

    /** How far the webhook has posted. It exists only where there has been one. */
    public String webhookTopic() {
        return id + "-webhook-checkpoints";
    }

    public String acknowledgementsTopic() {
        return id + "-acknowledgements";
    }

    /** The topics between the tasks. */
    List<String> queues(int shards) {
        return shards == 0 ? List.of(chunksTopic()) : shardTopics().queues();
    }

    /** The changelog that holds the graphs' communities. */
    String mainChangelog(int shards) {
        return shards == 0 ? changelogTopic() : shardTopics().vertexChangelog();
    }

    List<String> changelogs(int shards) {
        return shards == 0 ? List.of(changelogTopic()) : shardTopics().changelogs();
    }

    /** The internal topics that a deployment needs. */
    List<TopicSpec> topicSpecs(int partitions, int shards) {
        List<String> perShard = List.of(shardTopics().requests(), shardTopics().edgeChangelog());
        List<TopicSpec> specs = new ArrayList<>(List.of(TopicSpec.table(manifestTopic(), 1, Map.of())));
        for (String queue : queues(shards)) {
            specs.add(TopicSpec.queue(queue, perShard.contains(queue) ? shards : partitions));
        }
        for (String changelog : changelogs(shards)) {
            specs.add(TopicSpec.table(
                    changelog, perShard.contains(changelog) ? shards : partitions, GraphStore.CHANGELOG_CONFIG));
        }
        return specs;
    }

    /** Kafka Streams makes a transactional id of the application's id, the process's and the number of the thread. */
    boolean ownsTransactions(String transactionalId) {
        return transactionalId.matches(Pattern.quote(id) + "-" + MemberName.UUID_TEXT + "-\\d+");
    }

    /** The application whose manifest a topic would be. */
    static Optional<Application> ownerOfManifest(String topic) {
        return Optional.of(topic)
                .filter(name -> name.endsWith(MANIFEST_SUFFIX))
                .map(name -> name.substring(0, name.length() - MANIFEST_SUFFIX.length()))
                .filter(id -> id.matches(ID))
                .map(Application::new);
    }
}
