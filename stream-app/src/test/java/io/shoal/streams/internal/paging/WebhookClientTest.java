package io.shoal.streams.internal.paging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.paging.PostResult.Status;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookClientTest {
    private final Receiver receiver = new Receiver();

    @AfterEach
    void stop() {
        receiver.close();
    }

    @Test
    void aUserInTheUrlLogsIn() throws InterruptedException {
        PostResult result = post(receiver.url().replace("//", "//ana:p%40ss+1@") + "?key=a%20b@c");

        assertThat(result.status()).isEqualTo(Status.ACCEPTED);
        Receiver.Request request = receiver.requests().get(0);
        assertThat(request.target()).isEqualTo("/hooks/" + Receiver.SECRET + "?key=a%20b@c");
        assertThat(request.headers().getFirst("Content-Type")).isEqualTo("application/json");
        assertThat(request.headers().getFirst("Authorization"))
                .isEqualTo("Basic " + Base64.getEncoder().encodeToString("ana:p@ss+1".getBytes(UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 303, 307, 308})
    void aRedirectIsNotFollowed(int status) throws InterruptedException {
        try (Receiver other = new Receiver()) {
            receiver.status = body -> status;
            receiver.headers = Map.of("Location", other.url());

            assertThat(post(receiver.url()).cause()).endsWith(status + ", and redirects are not followed");
            assertThat(other.requests()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"400, REFUSED", "401, UNAVAILABLE", "404, UNAVAILABLE", "429, UNAVAILABLE"})
    void aFailureTellsItsStatusAndItsWaitButNothingOfTheBody(int status, Status meaning) throws InterruptedException {
        receiver.status = body -> status;
        receiver.headers = Map.of("Retry-After", "7");

        assertThat(post(receiver.url()))
                .isEqualTo(new PostResult(meaning, "the receiver answers " + status, Duration.ofSeconds(7)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Mon, 05 Jan 2026 10:02:00 GMT | 120
            Mon, 05 Jan 2026 09:00:00 GMT | 0
            -5                            | 0
            soon                          | 0
            """)
    void retryAfterMayBeADateOrNonsense(String header, long seconds) {
        assertThat(WebhookClient.retryAfter(header, Instant.parse("2026-01-05T10:00:00Z")))
                .hasSeconds(seconds);
    }

    @Test
    void aBodyThatNeverEndsIsNotRead() throws InterruptedException {
        receiver.status = body -> Receiver.ENDLESS;

        assertThat(post(receiver.url()).status()).isEqualTo(Status.ACCEPTED);
    }

    @Test
    void aReceiverThatHangsIsLeft() throws InterruptedException {
        receiver.status = body -> Receiver.HANG;

        assertThat(new WebhookClient(URI.create(receiver.url()), Duration.ofMillis(300)).post("{}"))
                .isEqualTo(PostResult.unanswered("the receiver does not answer in time"));
    }

    @Test
    void aReceiverThatHasGoneIsNamedWithoutItsAddress() throws InterruptedException {
        String url = receiver.url();
        receiver.close();

        assertThat(post(url)).isEqualTo(PostResult.unanswered("the receiver cannot be reached"));
    }

    private static PostResult post(String url) throws InterruptedException {
        return new WebhookClient(URI.create(url), Duration.ofMinutes(1)).post("{}");
    }
}
