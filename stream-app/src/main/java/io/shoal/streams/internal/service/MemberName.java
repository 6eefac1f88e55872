package io.shoal.streams.internal.service;

import static org.apache.kafka.streams.StreamsConfig.consumerPrefix;
import static org.apache.kafka.streams.StreamsConfig.mainConsumerPrefix;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.GroupOffsets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The instance's name in the group. Unless the user has chosen one, it lasts as long as the folder, so that after a
 * crash the instance takes its own place without waiting for its old session to end.
 *
 * <p>But a crash also costs it its stores. Where another instance has a standby copy, that one is the quicker, so the
 * crashed one comes back under a new name.
 */
final class MemberName {
    /** As a pattern. */
    static final String UUID_TEXT = "\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}";

    private static final Logger LOG = LoggerFactory.getLogger(MemberName.class);
    private static final String PROPERTY = ConsumerConfig.GROUP_INSTANCE_ID_CONFIG;

    /** Kafka Streams adds the number of the thread. */
    private static final String THREAD = "-\\d+";

    private final Path folder;
    private final Path runningFile;
    private final String name;

    MemberName(Properties streams) {
        folder = Path.of(streams.getProperty(StreamsConfig.STATE_DIR_CONFIG));
        runningFile = folder.resolve("running");
        name = Stream.of(mainConsumerPrefix(PROPERTY), consumerPrefix(PROPERTY), PROPERTY)
                .map(streams::get)
                .filter(Objects::nonNull)
                .map(chosen -> chosen.toString().strip())
                .findFirst()
                .orElseGet(() -> generate(streams));
    }

    /**
     * Whether Shoal has made a member's name. Such a name never outlives its process id, whereas under another the
     * broker goes on showing the client id of the first process that bore it.
     */
    static boolean isGenerated(MemberDescription member) {
        return member.groupInstanceId().orElse("").matches(UUID_TEXT + "-\\p{XDigit}+" + THREAD);
    }

    Properties addTo(Properties streams) {
        streams.put(mainConsumerPrefix(PROPERTY), name);
        return streams;
    }

    /** Whether a member is a thread of this instance. */
    boolean names(MemberDescription member) {
        return member.groupInstanceId().orElse("").matches(Pattern.quote(name) + THREAD);
    }

    void started() {
        try {
            Files.write(runningFile, new byte[0]);
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** After a stop that has left the stores whole. */
    void stopped() {
        try {
            Files.deleteIfExists(runningFile);
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /**
     * Kafka Streams stays in the group when it stops at a failure. The others would wait for the session to end, and a
     * quick restart would be handed the last assignment again, even one that is only an error.
     */
    void leave(Deployment deployment) {
        String group = deployment.application().id();
        try (Admin admin = deployment.cluster().impatientAdmin()) {
            List<MemberToRemove> threads = GroupOffsets.members(admin, group).stream()
                    .filter(this::names)
                    .map(member -> new MemberToRemove(member.groupInstanceId().orElseThrow()))
                    .toList();
            if (!threads.isEmpty()) {
                Cluster.await(
                        admin.removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions(threads))
                                .all());
            }
        } catch (KafkaException e) {
            LOG.debug("The group was not left, and will notice when the session ends.", e);
        }
    }

    private String generate(Properties streams) {
        String standbys = StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG;
        boolean hasStandby =
                (int) ConfigDef.parseType(standbys, streams.getOrDefault(standbys, 0), ConfigDef.Type.INT) > 0;
        Path processId = folder.resolve(streams.getProperty(StreamsConfig.APPLICATION_ID_CONFIG))
                .resolve("kafka-streams-process-metadata");
        Path file = folder.resolve("instance-id");
        try {
            Files.createDirectories(folder);
            if (!hasContent(file) || !hasContent(processId) || (hasStandby && Files.exists(runningFile))) {
                Files.writeString(file, UUID.randomUUID().toString());
            }
            // The others hear of a new HTTP address only in a rebalance, so a new address gives a new name.
            Object address = streams.getOrDefault(StreamsConfig.APPLICATION_SERVER_CONFIG, "");
            return Files.readString(file).strip() + "-" + Integer.toHexString(address.hashCode());
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private static boolean hasContent(Path file) throws IOException {
        return Files.exists(file) && Files.size(file) > 0;
    }

    private ShoalException unusable(IOException cause) {
        return new ShoalException("cannot keep local state in " + folder + ": " + cause, cause);
    }
}
