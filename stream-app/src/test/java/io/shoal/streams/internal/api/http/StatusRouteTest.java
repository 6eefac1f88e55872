package io.shoal.streams.internal.api.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.shoal.streams.internal.metrics.DeadLetterNote;
import io.shoal.streams.internal.metrics.Impairments.Part;
import io.shoal.streams.internal.records.Misread;
import io.shoal.streams.internal.records.Skip;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.streams.state.HostInfo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two real servers, with the test in Kafka's place. */
class StatusRouteTest implements StatusSource {
    private static final String TOKEN = "shared-token";

    private final ApiServer first = ApiServer.start(new HttpSettings(HttpSettings.LOOPBACK, 0, TOKEN, null));
    private final ApiServer second = ApiServer.start(new HttpSettings(HttpSettings.LOOPBACK, 0, TOKEN, null));
    private final Client client = new Client(first.url(), TOKEN);
    private volatile Optional<Backlog> backlog = Optional.empty();

    @BeforeEach
    void attach() {
        first.attachStatus(this);
        second.attachStatus(this);
    }

    @AfterEach
    void stop() {
        first.close();
        second.close();
    }

    @Test
    void theInstancesSharesAreAddedUp() {
        backlog = Optional.of(new Backlog(Map.of("input", 30L, "chunks", 12L), true, Duration.ofSeconds(4)));
        for (ApiServer server : List.of(first, second)) {
            server.metrics().skipped(Skip.WHERE);
            server.metrics().misread(Misread.LATE);
            server.metrics().coordinatorEventsChanged(100);
        }
        first.metrics().deadLettered(DeadLetterNote.of(1, "older", List.of("input", "not a partition", "1")));
        second.metrics().deadLettered(DeadLetterNote.of(2, "newer", List.of("input", "3", "17")));
        second.metrics().skipped(Skip.NEGATIVE);
        second.metrics().warned("no record has that field");
        second.metrics().impairments().report(Part.WEBHOOK, "It is off.");

        await().atMost(Client.WAIT_TIMEOUT).untilAsserted(() -> {
            JsonNode status = client.json("/api/status");
            assertThat(List.of("deadLetters", "skipped", "late", "lag", "lagSeconds", "complete", "deadLettersFrom"))
                    .map(field -> status.get(field).asText())
                    .containsExactly("2", "3", "2", "242", "4", "true", "instances");
            assertThat(status.get("reasons")).isEqualTo(Client.parse("""
                    [{"time": 2, "reason": "newer", "topic": "input", "partition": 3, "offset": 17},
                     {"time": 1, "reason": "older"}]"""));
            assertThat(status.get("skips").findValuesAsText("count")).containsExactly("1", "2");
            assertThat(status.at("/warnings/0/message").asText()).isEqualTo("no record has that field");
            assertThat(status.at("/impairments/0/instance").asText()).isEqualTo(second.advertisedAddress());
        });
    }

    @Test
    void anInstanceThatLacksTheOthersWebhookIsNamed() {
        assertThat(client.json("/api/status").get("impairments")).isEmpty();

        first.metrics().watchWebhook(() -> false);

        JsonNode impairments = client.json("/api/status").get("impairments");
        assertThat(impairments.findValuesAsText("instance")).containsExactly(second.advertisedAddress());
        assertThat(impairments.at("/0/message").asText()).contains("no instance is posting");

        second.metrics().watchWebhook(() -> true);

        await().atMost(Client.WAIT_TIMEOUT)
                .untilAsserted(() -> assertThat(client.json("/api/status").get("impairments"))
                        .isEmpty());
    }

    @Test
    void whatIsNotToldIsUnknownAndNotZero() {
        second.close();

        JsonNode status = client.json("/api/status");

        assertThat(status.get("lag").isNull()).isTrue();
        assertThat(status.get("complete").asBoolean()).isFalse();
        assertThat(status.get("instances"))
                .filteredOn(instance -> instance.get("status").asText().equals("unknown"))
                .map(instance -> instance.get("address").asText())
                .containsExactly(second.advertisedAddress());
    }

    @Override
    public Set<HostInfo> instances() {
        return Set.of(
                HostInfo.buildFromEndpoint(first.advertisedAddress()),
                HostInfo.buildFromEndpoint(second.advertisedAddress()));
    }

    @Override
    public Optional<Backlog> backlog() {
        return backlog;
    }

    @Override
    public Optional<DeadLetterCount> deadLetters() {
        return Optional.empty();
    }
}
