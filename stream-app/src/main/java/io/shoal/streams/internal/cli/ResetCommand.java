package io.shoal.streams.internal.cli;

import io.shoal.streams.internal.ShoalException;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.cli.terminal.StopSignal;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.service.Application;
import io.shoal.streams.internal.service.ApplicationResetter;
import io.shoal.streams.internal.service.broker.EmbeddedBroker;
import io.shoal.streams.internal.text.SafeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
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

    private record Plan(
            Application application, Collection<TopicDescription> outputs, Set<String> internal, Path localState) {}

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
        ApplicationResetter resetter = new ApplicationResetter(admin);
        requireStopped(resetter, application, stop);
        Plan plan = new Plan(
                application,
                Topics.describe(admin, topics.outputs()).values(),
                Topics.describe(admin, application.internalTopics()).keySet(),
                application.stateFolder(place.dataDir()));
        if (plan.internal().isEmpty() && resetter.members(application.id()).isEmpty()) {
            if (!plan.outputs().stream().allMatch(resetter::isEmpty)) {
                throw new ShoalException("there is no application " + application.id() + ", so the records in the"
                        + " output topics are another's; nothing was changed: check --application-id");
            }
            System.out.println("The application " + application.id() + " has no state and no output to reset.");
            return;
        }
        show(plan, topics);
        if (Topics.describe(admin, List.of(topics.input())).values().stream().anyMatch(resetter::hasLostRecords)) {
            Messages.problem("warning: older records of " + topics.input() + " have expired or been deleted, so after"
                    + " a reset the graphs will lack their edges");
        }
        if (!yes || stop.requested()) {
            System.out.println("Nothing was changed. Add --yes to do it.");
            return;
        }
        carryOut(plan, resetter, cluster);
        System.out.println("Done. The next run starts from the beginning of " + topics.input() + ".");
    }

    private static void requireStopped(ApplicationResetter resetter, Application application, StopSignal stop) {
        long started = System.nanoTime();
        while (resetter.members(application.id()).orElse(0) > 0) {
            if (System.nanoTime() - started > SESSION.toNanos() || stop.await(CHECK_INTERVAL)) {
                throw stillRunning(application);
            }
        }
    }

    private static void show(Plan plan, TopicNames topics) {
        System.out.println("A reset of the application " + plan.application().id() + " will");
        System.out.println("  forget its offsets");
        plan.outputs().forEach(topic -> System.out.println("  empty the topic " + topic.name()));
        plan.internal().forEach(topic -> System.out.println("  delete the topic " + topic));
        if (Files.exists(plan.localState())) {
            System.out.println(
                    "  delete the folder " + SafeText.of(plan.localState().toString()));
        }
        System.out.println("  keep the topic " + topics.input());
        System.out.flush();
    }

    /** The offsets go first and the state last: in between, run refuses to start, so half a reset does no harm. */
    private static void carryOut(Plan plan, ApplicationResetter resetter, Cluster cluster) {
        if (!resetter.deleteGroup(plan.application().id())) {
            throw stillRunning(plan.application());
        }
        try {
            plan.outputs().forEach(resetter::empty);
            resetter.deleteTopics(plan.internal());
            Utils.delete(plan.localState().toFile());
        } catch (KafkaException e) {
            throw new ShoalException(cluster.explain(e).getMessage() + "; the reset is unfinished, so repeat it", e);
        } catch (IOException e) {
            throw new ShoalException("the reset is done, but " + plan.localState() + " could not be deleted: " + e, e);
        }
    }

    private static ShoalException stillRunning(Application application) {
        return new ShoalException(
                "an instance of the application " + application.id() + " is running; stop them all, then reset");
    }
}
