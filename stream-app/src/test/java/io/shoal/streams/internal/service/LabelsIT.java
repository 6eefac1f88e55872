package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.topology.MemoryLimits;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Labels, from the input topic to the API, on a real broker. */
class LabelsIT {
    private Rig rig;

    @BeforeEach
    void createRig(@TempDir Path folder) {
        rig = new Rig(TestBroker.bootstrapServers(), folder);
        rig.records = RecordSettings.builder()
                .idFields(List.of("id"))
                .labelField(Part.SOURCE, "from")
                .labelField(Part.TARGET, "to")
                .build();
    }

    @AfterEach
    void closeRig() {
        rig.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aVertexHasItsLatestLabelForAsLongAsItExists(int shards) throws Exception {
        rig.shards = shards;
        send("{'id':1,'source':'a','target':'b','from':'Ana','to':'Bo'}");
        send("{'id':2,'source':'c','target':'d','from':'Cy'}");
        try (Instance instance = rig.startWithApi("one")) {
            awaitLabel(instance, "c", "Cy");
            send("{'id':1,'source':'a','target':'b','from':'Anna'}");
            send("{'id':2,'op':'remove'}");
            send("{'id':3,'source':'a','target':'e','to':'Ed'}");
            awaitLabel(instance, "e", "Ed");
        }
        send("{'id':2,'source':'c','target':'d','to':'Dee'}");
        try (Instance instance = rig.startWithApi("empty")) {
            awaitLabel(instance, "d", "Dee");
            assertThat(vertex(instance, "c").has("label")).isFalse();
            assertThat(vertex(instance, "b").get("label").asText()).isEqualTo("Bo");
            // With shards, a vertex comes without its neighbours.
            assertThat(vertex(instance, "a").findValuesAsText("label"))
                    .isEqualTo(shards == 0 ? List.of("Anna", "Bo", "Ed") : List.of("Anna"));
        }
    }

    @Test
    void labelsCountTowardsTheMemoryLimit() throws Exception {
        rig.records = RecordSettings.builder().labelField(Part.SOURCE, "from").build();
        rig.limits = new MemoryLimits(50, 10);
        for (int vertex = 1; vertex <= 20; vertex++) {
            send("{'source':%d,'target':0,'from':'Name'}".formatted(vertex));
        }
        rig.assertStops(rig.start("one"), "--max-edges");
    }

    private void send(String json) throws Exception {
        rig.sendRaw(new ProducerRecord<>(
                rig.topics.input(), 0, null, json.replace('\'', '"').getBytes(UTF_8)));
    }

    private static void awaitLabel(Instance instance, String id, String label) {
        await().atMost(Rig.WAIT_TIMEOUT)
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(() -> vertex(instance, id).path("label").asText(), label::equals);
    }

    private static JsonNode vertex(Instance instance, String id) throws IOException {
        URI uri = URI.create(instance.url().toString()).resolve("/api/graphs/default/vertices/" + id);
        try (var body = uri.toURL().openStream()) {
            return new ObjectMapper().readTree(body);
        }
    }
}
