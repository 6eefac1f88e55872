package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class InspectCommandIT {
    private final TopicNames topics = TestBroker.uniqueTopics();
    private final Cluster cluster = new Cluster(TestBroker.bootstrapServers(), Map.of());

    @Test
    void proposesFlagsForDebeziumAndChangesNothing() throws Exception {
        assertThat(inspect().err()).contains("does not exist");
        try (Admin admin = cluster.connect()) {
            assertThat(admin.listTopics().names().get()).doesNotContain(topics.input());
        }
        TopicCreator.createMissing(cluster, topics, List.of(topics.input()), TopicLayout.DEFAULTS);
        assertThat(inspect().err()).contains("has no records");

        String change =
                "{'op':'c','source':{'connector':'postgresql'},'after':{'id':1,'payer':7,'payee':8,'amount':'2.50'}}";
        try (var producer = cluster.producer()) {
            producer.send(new ProducerRecord<>(
                    topics.input(),
                    2,
                    "1".getBytes(UTF_8),
                    change.replace('\'', '"').getBytes(UTF_8)));
            producer.send(new ProducerRecord<>(topics.input(), 2, "1".getBytes(UTF_8), null));
        }
        assertThat(inspect().out())
                .containsSubsequence(
                        "payer",
                        "@key",
                        "2:0  bad: ",
                        "Bad: 2.",
                        "--envelope debezium --source-field payer --target-field payee --weight-field amount\n",
                        "2:0  row \"1\": 7 -> 8, weight 2.5",
                        "2:1  row \"1\": taken back",
                        "Bad: 0.");
    }

    private Cli.Result inspect() {
        return Cli.run(Cli.call("inspect" + Cli.kafkaFlags(cluster.servers(), topics)));
    }
}
