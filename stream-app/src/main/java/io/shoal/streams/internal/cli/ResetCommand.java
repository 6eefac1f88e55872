package io.shoal.streams.internal.cli;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.cli.terminal.StopSignal;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.GroupOffsets;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.service.Application;
import io.shoal.streams.internal.service.ApplicationResetter;
import io.shoal.streams.internal.service.ResetPlan;
import io.shoal.streams.internal.service.broker.EmbeddedBroker;
import io.shoal.streams.internal.text.SafeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reset",
        description = "Starts over: forgets the processor's state and offsets, and empties its output topics. The input"
                + " is kept, and the next run reads it again. Give it the same Kafka and topic settings as run; with no"
                + " --bootstrap-server it works on the embedded broker's data.",
        footer = {"", "Example:", "  shoal reset --bootstrap-server kafka:9092 --yes"})
final class ResetCommand implements Callable<Integer> {
    /** A killed instance stays in its group until its session ends, which by default takes less than this. */
    private static final Duration SESSION = Duration.ofSeconds(13);

    private static final Duration CHECK_INTERVAL = Duration.ofMillis(250);

    @Option(names = "--yes", description = "Do it. Without this, only show what would be done.")
    private boolean yes;

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private ApplicationOptions place = new ApplicationOptions();

    @Override
    public Integer call() {
        Application application = place.application();
        TopicNames topics = kafka.topics();
        try (StopSignal stop = StopSignal.install();
                EmbeddedBroker broker = brokerUnlessNamed()) {
            Cluster cluster = broker == null ? kafka.cluster() : kafka.cluster(broker.bootstrapServers());
            try (Admin admin = cluster.connect()) {
                reset(admin, cluster, application, topics, stop);
            } catch (KafkaException e) {
                throw cluster.explain(e);
            }
        }
        return 0;
    }

    private @Nullable EmbeddedBroker brokerUnlessNamed() {
        if (kafka.bootstrapServer().isPresent()) {
            return null;
        }
        if (!Files.isDirectory(place.brokerFolder())) {
            throw new ShoalException("no embedded broker has kept its data in " + place.dataDir()
                    + "; name the right --data-dir, or a cluster with --bootstrap-server");
        }
        return EmbeddedBroker.start(place.brokerFolder(), 0);
    }

    private void reset(Admin admin, Cluster cluster, Application application, TopicNames topics, StopSignal stop) {
        requireStopped(admin, application, stop);
        ResetPlan plan = ResetPlan.of(cluster, admin, application, topics).orElse(null);
        if (plan == null) {
            System.out.println("The application " + application.id() + " has no state and no output to reset.");
            return;
        }
        Path localState = application.stateFolder(place.dataDir());
        show(plan, localState);
        warn(plan, admin);
        if (!yes || stop.requested()) {
            System.out.println("Nothing was changed. Add --yes to do it.");
            return;
        }
        carryOut(plan, localState, new ApplicationResetter(admin), cluster);
        System.out.println("Done. The next run starts from the beginning of " + plan.input() + ".");
    }

    private static void requireStopped(Admin admin, Application application, StopSignal stop) {
        long started = System.nanoTime();
        while (!GroupOffsets.members(admin, application.id()).isEmpty()) {
            if (System.nanoTime() - started > SESSION.toNanos() || stop.await(CHECK_INTERVAL)) {
                throw stillRunning(application);
            }
        }
    }

    private static void show(ResetPlan plan, Path localState) {
        System.out.println("A reset of the application " + plan.application().id() + " will");
        System.out.println("  forget its offsets");
        plan.outputs().forEach(topic -> System.out.println("  empty the topic " + topic.name()));
        plan.internal().forEach(topic -> System.out.println("  delete the topic " + topic));
        if (Files.exists(localState)) {
            System.out.println("  delete the folder " + SafeText.of(localState.toString()));
        }
        System.out.println("  keep the topic " + plan.input());
        plan.shared().keySet().forEach(topic -> System.out.println("  keep the topic " + topic));
        System.out.flush();
    }

    private static void warn(ResetPlan plan, Admin admin) {
        if (Topics.sumOfOffsets(
                        admin, Topics.describe(admin, List.of(plan.input())).values(), OffsetSpec.earliest())
                > 0) {
            Messages.problem("warning: older records of " + plan.input() + " have expired or been deleted, so after"
                    + " a reset the graphs will lack their edges");
        }
        plan.shared()
                .forEach((topic, other) -> Messages.problem("warning: the application " + other + " writes " + topic
                        + " too, so it is kept, and seq and ids may repeat there;"
                        + " a reset of that one as well empties it"));
        if (!plan.named()) {
            Messages.problem("warning: this old manifest names no topics, so those to empty come from the flags");
        }
    }

    /**
     * The group goes first, since Kafka refuses that while an instance runs. The state goes next and the manifest last:
     * in between, run refuses to start and reset still knows the topics, so half a reset does no harm.
     */
    private static void carryOut(ResetPlan plan, Path localState, ApplicationResetter resetter, Cluster cluster) {
        if (!resetter.deleteGroup(plan.application().id())) {
            throw stillRunning(plan.application());
        }
        try {
            Map<Boolean, List<String>> byIsManifest = plan.internal().stream()
                    .collect(Collectors.partitioningBy(plan.application().manifestTopic()::equals));
            resetter.deleteTopics(byIsManifest.getOrDefault(false, List.of()));
            plan.outputs().forEach(resetter::empty);
            resetter.deleteTopics(byIsManifest.getOrDefault(true, List.of()));
            Utils.delete(localState.toFile());
        } catch (KafkaException e) {
            throw new ShoalException(cluster.explain(e).getMessage() + "; the reset is unfinished, so repeat it", e);
        } catch (IOException e) {
            throw new ShoalException("the reset is done, but " + localState + " could not be deleted: " + e, e);
        }
    }

    private static ShoalException stillRunning(Application application) {
        return new ShoalException(
                "an instance of the application " + application.id() + " is running; stop them all, then reset");
    }
}
