package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.kafka.common.acl.AclOperation.ALTER_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.CREATE;
import static org.apache.kafka.common.acl.AclOperation.DELETE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;
import static org.apache.kafka.common.resource.PatternType.LITERAL;
import static org.apache.kafka.common.resource.PatternType.PREFIXED;
import static org.apache.kafka.common.resource.ResourceType.GROUP;
import static org.apache.kafka.common.resource.ResourceType.TOPIC;
import static org.apache.kafka.common.resource.ResourceType.TRANSACTIONAL_ID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shoal.model.Change;
import io.shoal.streams.internal.api.http.Client;
import io.shoal.streams.internal.codec.ChangeEncoder;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.kafka.TopicSpec;
import io.shoal.streams.internal.paging.Receiver;
import io.shoal.streams.internal.service.Application;
import io.shoal.streams.internal.service.broker.SecuredBroker;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands against TLS, SASL and ACLs. The rights granted here are the ones that docs/operations.md lists. */
class SecuredClusterIT {
    private static final String SERVICE = "service";
    private static final String GUEST = "guest";
    private static final TopicNames TOPICS = TopicNames.DEFAULTS;

    @TempDir
    static Path folder;

    private static SecuredBroker broker;

    @BeforeAll
    static void startBroker() throws Exception {
        broker = new SecuredBroker(folder, SERVICE, GUEST);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void everyCommandWorksWithTheDocumentedRightsAndLogsNoSecret() throws Exception {
        grantWhatRunNeeds(TOPICS, "shoal");
        grant(new ResourcePattern(TOPIC, "shoal-", PREFIXED), CREATE);
        String config = settings(SERVICE);
        String[] call = Cli.call("run --http-port 0 --log-level debug --kafka-log-level debug --config", config);
        try (RunningCommand run = new RunningCommand(folder, call)) {
            run.awaitErr("Processing graph-edges");
            byte[] edges = "source,target\na,b\n".getBytes(UTF_8);
            assertThat(Cli.runWithInput(edges, "send", "-", "--config", settings("admin"))
                            .status())
                    .isZero();
            await().atMost(Duration.ofMinutes(2))
                    .until(() ->
                            Cli.run("watch", "--exit", "--config", config).out().contains("After 1 event"));
            run.awaitErr("may not read the topic " + TOPICS.deadLetters());
            run.stop();

            assertThat(run.err())
                    .contains("sasl.jaas.config")
                    .doesNotContain(SecuredBroker.password(SERVICE), SecuredBroker.STORE_PASSWORD)
                    .doesNotContain("AuthorizationException");
        }
        grantWhatResetNeeds(TOPICS, "shoal");
        Cli.Result reset = Cli.run("reset", "--yes", "--config", config);
        assertThat(reset.status()).as(reset.err()).isZero();
    }

    @Test
    void aWebhookThatLacksItsTopicSaysSoAndThenNeedsOnlyTheDocumentedRights() throws Exception {
        TopicNames topics = TestBroker.uniqueTopics();
        Application application = new Application("paged");
        grantWhatRunNeeds(topics, application.id());
        Stream.of(application.chunksTopic(), application.changelogTopic(), application.manifestTopic())
                .forEach(internal -> grant(topic(internal), CREATE));
        String flags = Cli.kafkaFlags(broker.bootstrapServers(), topics) + " --config";
        String own = " --application-id " + application.id() + flags;
        try (Receiver receiver = new Receiver();
                RunningCommand run = new RunningCommand(
                        folder, Cli.call("run --http-port 0 --webhook " + receiver.url() + own, settings(SERVICE)))) {
            run.awaitErr("The webhook is off: this Kafka user may not create topics.* paged-webhook-checkpoints");
            run.awaitErr("Processing");
            SlowRing.send("payments", flags, settings("admin"));
            run.awaitErr("Incident \\d+ in payments");
            assertThat(receiver.requests()).isEmpty();

            grant(topic(application.webhookTopic()), CREATE);
            receiver.awaitAccepted(body -> body.get("graph").asText().equals("payments"));
            run.stop();
        }
        grantWhatResetNeeds(topics, application.id());
        Cli.Result reset = Cli.run(Cli.call("reset --yes" + own, settings(SERVICE)));
        assertThat(reset.out()).as(reset.err()).contains("delete the topic paged-webhook-checkpoints", "Done.");
    }

    @Test
    void withTheFirstReleasesRightsAndTopicsItStartsAndSaysWhatIsOffUntilThatIsMended() throws Exception {
        TopicNames topics = new TopicNames("in", "changes", "alerts", "members", "in-dlq");
        Application application = new Application("old");
        grantWhatRunNeeds(topics, application.id());
        application.internalTopics().forEach(internal -> grant(topic(internal), CREATE));
        String call = "run --http-port 0 --application-id old" + Cli.kafkaFlags(broker.bootstrapServers(), topics);
        try (RunningCommand run = new RunningCommand(folder, Cli.call(call, "--config", settings(SERVICE)));
                Producer<byte[], byte[]> producer = broker.asAdmin().producer();
                Admin admin = broker.asAdmin().connect()) {
            Client client = new Client(run.awaitErr("http://127[^ \\n]*/"), null);
            run.awaitErr("Alerts are kept only as long as changes keeps them");
            run.awaitErr("Acknowledgements are off: the topic old-acknowledgements is missing");
            Change alert =
                    new Change.Alert("fan", 1, "Wide.", OptionalLong.empty(), List.of("a"), List.of(), 1, 0, false);
            for (String topic : List.of(topics.changes(), topics.alerts())) {
                producer.send(new ProducerRecord<>(
                                topic, "g".getBytes(UTF_8), new ChangeEncoder().encode("g", 1, 0, alert)))
                        .get();
            }
            String incident = "/api/graphs/g/incidents/1";

            await().atMost(Duration.ofMinutes(2))
                    .until(() -> client.get(incident).status() == 200);
            assertThat(client.json(incident).get("note").asText()).contains("Acknowledgements are off");
            assertThat(client.put(incident + "/acknowledgement", "{}").status()).isEqualTo(501);
            assertThat(client.get("/api/status").text()).contains("Acknowledgements are off", "Alerts are kept only");

            grant(topic(topics.alerts()), READ);
            new TopicCreator(broker.asAdmin(), admin, TopicLayout.DEFAULTS)
                    .createMissing(List.of(TopicSpec.table(application.acknowledgementsTopic(), 1, Map.of())));

            run.awaitErr("Working again: alerts");
            run.awaitErr("Working again: acknowledgements");
            assertThat(client.put(incident + "/acknowledgement", "{}").status()).isEqualTo(200);
            run.stop();
        }
    }

    @Test
    void aUserWhoMayNotCreateTopicsIsToldWhichAreNeeded() throws IOException {
        Cli.Result result = Cli.run(Cli.call("run --http-port 0 --config", settings(GUEST), "--data-dir=" + folder));

        assertFails(result, "may not create topics");
        assertThat(result.err())
                .contains(TOPICS.input(), TOPICS.memberships(), "compact", "shoal-graph-manifest")
                .contains(TOPICS.outputs());
    }

    @Test
    void aWrongPasswordGetsOneSentence() throws IOException {
        assertFails(watchWith("SASL_JAAS_CONFIG", SecuredBroker.login(GUEST, "wrong-secret")), "refused the login");
    }

    @Test
    void aMalformedLoginIsNotQuoted() throws IOException {
        assertFails(watchWith("SASL_JAAS_CONFIG", "Module required username=a loose-secret;"), "is malformed");
    }

    @Test
    void aMissingTrustStoreIsNamed() throws IOException {
        assertFails(watchWith("SSL_TRUSTSTORE_LOCATION", folder + "/none.p12"), "none.p12, which does not exist");
    }

    @Test
    void aCertificateThatIsNotTrustedIsRefused() {
        assertFails(
                Cli.run("watch", "--bootstrap-server", broker.bootstrapServers(), "-X", "security.protocol=SSL"),
                "the TLS handshake");
    }

    private static Cli.Result watchWith(String property, String value) throws IOException {
        return Cli.runWithEnvironment(
                Map.of("SHOAL_KAFKA_" + property, value), "watch", "--exit", "--config", settings(GUEST));
    }

    private static void assertFails(Cli.Result result, String message) {
        assertThat(result.err()).contains(message).doesNotContain("-secret").hasLineCount(1);
        assertThat(result.status()).isEqualTo(1);
    }

    private static String settings(String user) throws IOException {
        Properties settings = new Properties();
        settings.put("bootstrap-server", broker.bootstrapServers());
        broker.properties(user).forEach((name, value) -> settings.put("kafka." + name, value));
        Path file = folder.resolve(user + ".properties");
        try (Writer out = Files.newBufferedWriter(file)) {
            settings.store(out, null);
        }
        return file.toString();
    }

    private static void grantWhatRunNeeds(TopicNames topics, String application) {
        grant(topic(topics.input()), CREATE, READ, DESCRIBE_CONFIGS);
        topics.outputs().forEach(output -> grant(topic(output), CREATE, WRITE));
        grant(topic(topics.changes()), READ);
        grant(topic(topics.deadLetters()), DESCRIBE_CONFIGS);
        grant(new ResourcePattern(TOPIC, application + "-", PREFIXED), READ, WRITE, DELETE, DESCRIBE_CONFIGS);
        grant(new ResourcePattern(GROUP, application, LITERAL), READ);
        grant(new ResourcePattern(TRANSACTIONAL_ID, application + "-", PREFIXED), WRITE);
    }

    private static void grantWhatResetNeeds(TopicNames topics, String application) {
        topics.outputs().forEach(output -> grant(topic(output), DELETE));
        grant(topic(topics.memberships()), ALTER_CONFIGS);
        grant(new ResourcePattern(GROUP, application, LITERAL), DELETE);
    }

    private static ResourcePattern topic(String name) {
        return new ResourcePattern(TOPIC, name, LITERAL);
    }

    private static void grant(ResourcePattern resource, AclOperation... operations) {
        List<AclBinding> rights = Stream.of(operations)
                .map(operation -> new AccessControlEntry("User:" + SERVICE, "*", operation, AclPermissionType.ALLOW))
                .map(entry -> new AclBinding(resource, entry))
                .toList();
        try (Admin admin = broker.asAdmin().connect()) {
            Cluster.await(admin.createAcls(rights).all());
        }
    }
}
