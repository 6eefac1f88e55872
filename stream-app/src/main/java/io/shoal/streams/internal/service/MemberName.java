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
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The instance's name in the group. It lasts as long as the folder, so that after a crash the instance takes its own place
 * without waiting for its old session to end.
 *
 * <p>But a crash also costs it its stores. Where another instance has a standby copy, that one is the quicker, so the
 * crashed one comes back under a new name.
 */
final class MemberName {
    private static final Logger LOG = LoggerFactory.getLogger(MemberName.class);

    private final Path nameFile;
    private final Path runningFile;
    private @Nullable String given;

    MemberName(Properties streams) {
        Path folder = Path.of(streams.getProperty(StreamsConfig.STATE_DIR_CONFIG));
        nameFile = folder.resolve("instance-id");
        runningFile = folder.resolve("running");
    }

    /** Leaves a name that the user has chosen. */
    Properties addTo(Properties streams) {
        String member = ConsumerConfig.GROUP_INSTANCE_ID_CONFIG;
        if (Stream.of(member, consumerPrefix(member), mainConsumerPrefix(member))
                .noneMatch(streams::containsKey)) {
            String standbys = StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG;
            boolean hasStandby =
                    (int) ConfigDef.parseType(standbys, streams.getOrDefault(standbys, 0), ConfigDef.Type.INT) > 0;
            // The others hear of a new HTTP address only in a rebalance, so a new address gives a new name.
            Object address = streams.getOrDefault(StreamsConfig.APPLICATION_SERVER_CONFIG, "");
            given = name(hasStandby) + "-" + Integer.toHexString(address.hashCode());
            streams.put(mainConsumerPrefix(member), given);
        }
        return streams;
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
     * Kafka Streams stays in the group when it stops at a failure. The others would wait for the session to end, and a quick
     * restart would be handed the last assignment again, even one that is only an error.
     */
    void leave(Deployment deployment) {
        String group = deployment.application().id();
        try (Admin admin = deployment.cluster().impatientAdmin()) {
            List<MemberToRemove> threads = GroupOffsets.members(admin, group).stream()
                    .flatMap(member -> member.groupInstanceId().stream())
                    .filter(name -> given != null && name.startsWith(given + "-"))
                    .map(MemberToRemove::new)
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

    private String name(boolean hasStandby) {
        try {
            Files.createDirectories(nameFile.getParent());
            if (!Files.exists(nameFile) || Files.size(nameFile) == 0 || (hasStandby && Files.exists(runningFile))) {
                Files.writeString(nameFile, UUID.randomUUID().toString());
            }
            return Files.readString(nameFile).strip();
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private ShoalException unusable(IOException cause) {
        return new ShoalException("cannot keep local state in " + nameFile.getParent() + ": " + cause, cause);
    }
}
