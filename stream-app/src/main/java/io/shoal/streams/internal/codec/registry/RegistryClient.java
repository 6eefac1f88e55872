package io.shoal.streams.internal.codec.registry;

import static io.shoal.streams.internal.codec.BadEventException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.JsonTree;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Asks a registry for schemas, by Confluent's REST API. A method throws {@link BadEventException} only on the
 * registry's own word, and {@link RegistryUnavailableException} for every other failure.
 */
final class RegistryClient {
    static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(2);
    static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(5);

    /** Room for the longest schema with every character escaped. */
    static final int MAX_RESPONSE_BYTES = 8 * SchemaSources.MAX_LENGTH;

    private static final Set<String> NO_SCHEMA = Set.of("40403");
    private static final Set<String> NO_SUBJECT_OR_VERSION = Set.of("40401", "40402", "40403");

    private final List<RegistryAddress> addresses;
    private final RegistryProperties properties;
    private @Nullable HttpClient http;

    /** The address that answered last. */
    private volatile int preferred;

    private volatile boolean seemsDown;

    RegistryClient(List<RegistryAddress> addresses, RegistryProperties properties) {
        this.addresses = addresses;
        this.properties = properties;
    }

    boolean seemsDown() {
        return seemsDown;
    }

    RegisteredSchema byId(int schemaId) {
        return ask("/schemas/ids/" + schemaId + "?format=serialized", NO_SCHEMA, "the registry has no such schema");
    }

    RegisteredSchema byReference(RegisteredSchema.Reference reference) {
        // Old records outlive the soft deletion of what their schema refers to.
        String path = "/subjects/%s/versions/%s?deleted=true&format=serialized"
                .formatted(escaped(reference.subject()), escaped(reference.version()));
        return ask(
                path,
                NO_SUBJECT_OR_VERSION,
                "it refers to version " + quote(reference.version()) + " of " + quote(reference.subject())
                        + ", which the registry does not have");
    }

    /** A replica may lag, so the others are asked before one is believed that it has no such schema. */
    private RegisteredSchema ask(String path, Set<String> absenceCodes, String absence) {
        List<String> failures = new ArrayList<>();
        int first = preferred;
        for (int tried = 0; tried < addresses.size(); tried++) {
            int index = (first + tried) % addresses.size();
            try {
                RegisteredSchema schema = read(addresses.get(index), send(addresses.get(index), path), absenceCodes);
                seemsDown = false;
                preferred = index;
                if (schema != null) {
                    return schema;
                }
            } catch (RegistryUnavailableException e) {
                failures.add(addresses.get(index) + " " + e.getMessage());
            }
        }
        if (failures.size() < addresses.size()) {
            throw new BadEventException(absence);
        }
        seemsDown = true;
        throw new RegistryUnavailableException(String.join("; ", failures));
    }

    /** Null if the registry says that it has none. */
    private @Nullable RegisteredSchema read(
            RegistryAddress address, HttpResponse<byte[]> response, Set<String> absenceCodes) {
        int status = response.statusCode();
        boolean isCut = response.body().length > MAX_RESPONSE_BYTES;
        if (isCut
                && status == 200
                && response.headers().firstValue("Content-Type").orElse("").contains("schemaregistry")) {
            throw SchemaSources.tooLong();
        }
        Datum answer = isCut ? Datum.Null.VALUE : json(response.body());
        RegisteredSchema schema = status == 200 ? RegisteredSchema.from(answer) : null;
        boolean isAbsent = status == 404
                && answer.get("error_code") instanceof Datum.Whole code
                && absenceCodes.contains(code.text());
        if (schema == null && !isAbsent) {
            throw new RegistryUnavailableException(Outages.ofStatus(status, properties.authorization(address) != null));
        }
        return schema;
    }

    private HttpResponse<byte[]> send(RegistryAddress address, String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve(path))
                .header("Accept", "application/vnd.schemaregistry.v1+json, application/json");
        String authorization = properties.authorization(address);
        if (authorization != null) {
            request.header("Authorization", authorization);
        }
        CompletableFuture<HttpResponse<byte[]>> response =
                http().sendAsync(request.build(), head -> new BoundedBody(MAX_RESPONSE_BYTES));
        try {
            // A request's own timeout ends with the headers, and would let the body take for ever.
            return response.get(REQUEST_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new RegistryUnavailableException(Outages.ofFailure(e, address.usesTls()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RegistryUnavailableException("had not answered when the thread was interrupted");
        } finally {
            response.cancel(true);
        }
    }

    private synchronized HttpClient http() {
        if (http == null) {
            HttpClient.Builder builder = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .followRedirects(HttpClient.Redirect.NEVER)
                    .connectTimeout(CONNECT_TIMEOUT);
            RegistryTls tls = properties.tls();
            if (tls != null) {
                tls.applyTo(builder);
            }
            http = builder.build();
        }
        return http;
    }

    private static Datum json(byte[] body) {
        try {
            return JsonTree.parse(body);
        } catch (BadEventException notJson) {
            return Datum.Null.VALUE;
        }
    }

    private static String escaped(String segment) {
        return URLEncoder.encode(segment, UTF_8).replace("+", "%20");
    }
}
