package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import io.shoal.streams.internal.api.http.Client;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.service.broker.ChildJvm;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The recipe of docs/debezium.md, with a real PostgreSQL, real Debezium, and Shoal in a JVM of its own. */
@Tag("long")
class DebeziumIT {
    private static final String QUICK_TAKEOVER = " -X session.timeout.ms=6000 -X transaction.timeout.ms=20000";
    private static final String SETTLED_AND_RECENT =
            "status = 'settled' AND paid_at > (SELECT max(paid_at) FROM payments) - interval '6 hours'";

    private DebeziumRecipe recipe;
    private Postgres database;
    private Payments payments;
    private Properties settings;
    private Rig rig;
    private ChildJvm connector;
    private RunProcess shoal;

    @BeforeEach
    void createTable(@TempDir Path folder, @TempDir Path databaseFolder) throws Exception {
        recipe = new DebeziumRecipe();
        database = new Postgres(databaseFolder);
        database.sql(recipe.table());
        payments = new Payments(database);

        String unique = TestBroker.uniqueName("debezium");
        settings = recipe.connector();
        settings.putAll(database.connectorSettings());
        settings.put("topic.prefix", unique + settings.get("topic.prefix"));
        TopicNames topics = new TopicNames(
                unique + recipe.topic(),
                unique + "-changes",
                unique + "-alerts",
                unique + "-memberships",
                unique + recipe.topic() + "-dlq");
        rig = new Rig(TestBroker.bootstrapServers(), folder, topics, new Application(unique));
    }

    @AfterEach
    void stopAll() throws Exception {
        try (Rig closedRig = rig;
                ChildJvm closedConnector = connector;
                RunProcess closedShoal = shoal) {
            if (database != null) {
                database.stop();
            }
        }
    }

    @Test
    void theGraphEqualsTheTable() throws Exception {
        assertFollowsTheTable(recipe.flags(), "true");
    }

    @Test
    void soItDoesWithShards() throws Exception {
        assertFollowsTheTable(flagsFor("A graph too large for one task"), "true");
    }

    @Test
    void aWindowAndAConditionLeaveTheRecentRowsThatMatch() throws Exception {
        assertFollowsTheTable(flagsFor("Only some rows", "Only recent rows"), SETTLED_AND_RECENT);
    }

    @Test
    void soTheyDoWithShardsAndFullRowsAndNoSchemas() throws Exception {
        database.sql("ALTER TABLE payments REPLICA IDENTITY FULL");
        settings.put("converter.schemas.enable", "false");
        settings.load(new StringReader(recipe.addition("A converter without schemas")));

        assertFollowsTheTable(
                flagsFor("Only some rows", "Only recent rows", "A graph too large for one task"), SETTLED_AND_RECENT);
        assertThat(input()).noneMatch(record -> text(record.value()).contains("\"payload\""));
    }

    /** Writes what DebeziumSampleTest reads, to the file that the property names. */
    @Test
    @EnabledIfSystemProperty(named = "shoal.debezium.sample", matches = ".+")
    void writeSample() throws Exception {
        database.sql("INSERT INTO payments VALUES (1, 'ana', 'bo', 500, 'settled', '2026-03-01 09:00'),"
                + " (2, 'ana', 'bo', 0.10, 'settled', '2026-03-01 09:30:00.25')");
        startConnector();
        until(() -> input().size() == 2);
        for (String statement : List.of(
                "INSERT INTO payments VALUES (3, 'bo', 'cy', 1234567.89, 'pending', '2026-03-01 10:00')",
                "UPDATE payments SET amount = 50 WHERE id = 1",
                "UPDATE payments SET payee = 'di', status = 'settled' WHERE id = 3",
                "UPDATE payments SET id = 4 WHERE id = 2",
                "UPDATE payments SET payee = NULL WHERE id = 3",
                "DELETE FROM payments WHERE id = 1",
                "TRUNCATE payments")) {
            int before = input().size();
            database.sql(statement);
            until(() -> input().size() > before);
        }
        until(() -> input().size() == 12);
        Files.write(
                Path.of(System.getProperty("shoal.debezium.sample")),
                input().stream()
                        .sorted(Comparator.comparingLong(ConsumerRecord::timestamp))
                        .map(record -> text(record.key()) + "\t" + text(record.value()))
                        .toList());
    }

    private void assertFollowsTheTable(String flags, String condition) throws Exception {
        payments.insert(500);
        startConnector();
        shoal = new RunProcess(rig, "one", flags + QUICK_TAKEOVER);
        until(() -> snapshotRows() == 500);
        assertCatchesUp("the snapshot", condition);

        payments.change();
        payments.change();
        assertCatchesUp("changes", condition);

        Map<String, Double> before = graph();
        until(() -> {
            payments.change();
            return !graph().equals(before);
        });
        shoal.close();
        payments.change();
        shoal = new RunProcess(rig, "one", flags + QUICK_TAKEOVER);
        assertCatchesUp("a kill amid changes", condition);

        connector.close();
        database.sql("UPDATE payments SET amount = amount / 2 WHERE id % 10 = 0");
        long rows = Long.parseLong(database.sql("SELECT count(*) FROM payments").get(0));
        settings.put("snapshot.mode", "always");
        startConnector();
        until(() -> snapshotRows() == 500 + rows);
        assertCatchesUp("a second snapshot", condition);

        payments.change();
        assertCatchesUp("changes to its rows", condition);

        database.sql("TRUNCATE payments");
        eventually(() -> assertThat(graph()).as("after a truncation").isEmpty());
        payments.insert(100);
        assertCatchesUp("new rows", condition);

        // The truncation is in one partition, and races the rows in the others.
        payments.insert(300);
        database.sql("TRUNCATE payments");
        payments.insert(300);
        assertCatchesUp("a truncation between rows", condition);

        assertThat(input().stream().map(ConsumerRecord::partition).distinct()).hasSize(rig.partitions);
        assertThat(input()).as("tombstones").anyMatch(record -> record.value() == null);
        assertThat(rig.read(rig.topics.deadLetters())).isEmpty();
    }

    private void assertCatchesUp(String step, String condition) throws Exception {
        payments.insertMarkers();
        Map<String, Double> table = payments.edges(condition);
        eventually(() -> {
            Map<String, Double> graph = graph();
            assertThat(graph.keySet()).as("edges after %s", step).hasSameElementsAs(table.keySet());
            table.forEach((edge, weight) -> assertThat(graph.get(edge))
                    .as("%s after %s", edge, step)
                    .isCloseTo(weight, withinPercentage(1e-9)));
        });
    }

    private Map<String, Double> graph() throws Exception {
        assertThat(shoal.log()).contains("Processing");
        Client.Answer export = shoal.api().get("/api/graphs/default/export?format=edge-csv");
        assertThat(export.status()).as(export.text()).isEqualTo(200);
        return Payments.weights(export.text().lines().skip(1).toList());
    }

    private String flagsFor(String... purposes) {
        StringBuilder flags = new StringBuilder(recipe.flags());
        for (String purpose : purposes) {
            flags.append(' ').append(recipe.addition(purpose));
        }
        return flags.toString();
    }

    private void startConnector() throws Exception {
        connector = DebeziumConnector.start(settings, rig.cluster.servers(), rig.folder("debezium"));
    }

    private List<ConsumerRecord<byte[], byte[]>> input() {
        return rig.read(rig.topics.input());
    }

    private long snapshotRows() {
        return input().stream()
                .filter(record -> text(record.value()).contains("\"op\":\"r\""))
                .count();
    }

    private void until(Callable<Boolean> condition) {
        eventually(() -> assertThat(condition.call()).isTrue());
    }

    private void eventually(ThrowingRunnable assertion) {
        await().atMost(Rig.WAIT_TIMEOUT)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(250))
                .failFast("a process has ended", () -> {
                    connector.assertAlive();
                    if (shoal != null) {
                        shoal.assertAlive();
                    }
                })
                .untilAsserted(assertion);
    }

    private static String text(byte[] bytes) {
        return bytes == null ? "" : new String(bytes, UTF_8);
    }
}
