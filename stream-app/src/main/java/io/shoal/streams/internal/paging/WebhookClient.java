package io.shoal.streams.internal.paging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.Causes;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import javax.net.ssl.SSLException;

/** Makes a webhook's requests. A failure's message or an answer's body may repeat the URL, so neither is passed on. */
final class WebhookClient {
    private final HttpClient http;
    private final HttpRequest.Builder template;

    /** {@code timeout} runs from the start of a request to the end of its answer's headers. */
    WebhookClient(URI url, Duration timeout) {
        http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .connectTimeout(timeout)
                .build();
        template = HttpRequest.newBuilder(withoutUser(url))
                .timeout(timeout)
                .header("Content-Type", "application/json")
                .header("User-Agent", "Shoal");
        String user = url.getUserInfo();
        if (user != null) {
            byte[] login = (user.contains(":") ? user : user + ":").getBytes(UTF_8);
            template.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
        }
    }

    PostResult post(String json) throws InterruptedException {
        HttpRequest request =
                template.copy().POST(HttpRequest.BodyPublishers.ofString(json)).build();
        try {
            HttpResponse<InputStream> response = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
            // The status says all, and a body may never end.
            response.body().close();
            return PostResult.answered(
                    response.statusCode(),
                    response.headers()
                            .firstValue("Retry-After")
                            .map(header -> retryAfter(header, Instant.now()))
                            .orElse(Duration.ZERO));
        } catch (IOException | IllegalArgumentException e) {
            // The JDK throws the latter for some malformed headers.
            return PostResult.unanswered(cause(e));
        }
    }

    /** The header is a number of seconds or a date. */
    static Duration retryAfter(String header, Instant now) {
        if (header.matches("\\d{1,18}")) {
            return Duration.ofSeconds(Long.parseLong(header));
        }
        try {
            Instant then = ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME)
                    .toInstant();
            return then.isAfter(now) ? Duration.between(now, then) : Duration.ZERO;
        } catch (DateTimeParseException neither) {
            return Duration.ZERO;
        }
    }

    private static URI withoutUser(URI url) {
        String text = url.toASCIIString();
        return URI.create(url.getRawUserInfo() == null ? text : text.replaceFirst("//[^@]*@", "//"));
    }

    private static String cause(Exception failure) {
        if (failure instanceof HttpTimeoutException) {
            return "the receiver does not answer in time";
        } else if (Causes.find(failure, UnresolvedAddressException.class).isPresent()) {
            return "the receiver's host is unknown";
        } else if (Causes.find(failure, SSLException.class).isPresent()) {
            return "TLS with the receiver fails, as when Java does not trust its certificate";
        }
        return failure instanceof ConnectException
                ? "the receiver cannot be reached"
                : "the receiver breaks off, or does not speak HTTP";
    }
}
