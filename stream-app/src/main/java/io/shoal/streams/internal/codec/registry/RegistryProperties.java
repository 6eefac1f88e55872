package io.shoal.streams.internal.codec.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.text.SafeText;
import io.shoal.streams.internal.text.Spelling;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The properties for a registry, named as for Confluent's clients. No message here repeats a value. */
final class RegistryProperties {
    static final String USER_INFO = "basic.auth.user.info";
    static final String TOKEN = "bearer.auth.token";

    private static final String BASIC_SOURCE = "basic.auth.credentials.source";
    private static final String BEARER_SOURCE = "bearer.auth.credentials.source";
    private static final String PREFIX = "schema.registry.";
    private static final List<String> NAMES = Stream.concat(
                    Stream.of(USER_INFO, TOKEN, BASIC_SOURCE, BEARER_SOURCE), RegistryTls.NAMES.stream())
            .toList();

    private final Map<String, String> values = new HashMap<>();
    private final @Nullable RegistryTls tls;

    /** Throws {@link IllegalArgumentException} for one that cannot be used. */
    RegistryProperties(Map<String, String> properties) {
        properties.forEach(this::add);
        require(BASIC_SOURCE, "(?i)URL|USER_INFO", "must be USER_INFO or URL");
        require(BEARER_SOURCE, "(?i)STATIC_TOKEN", "must be STATIC_TOKEN");
        require(USER_INFO, "(?s).*:.*", "must be USER:PASSWORD");
        require(TOKEN, "\\p{Graph}+", "must be printable ASCII without spaces");
        if (values.containsKey(USER_INFO) && values.containsKey(TOKEN)) {
            throw new IllegalArgumentException("set " + USER_INFO + " or " + TOKEN + ", and not both");
        }
        Map<String, String> forTls = new HashMap<>(values);
        forTls.keySet().retainAll(RegistryTls.NAMES);
        tls = forTls.isEmpty() ? null : new RegistryTls(forTls);
    }

    /** The Authorization header for an address, if any. A property comes before the URL, unless the source is URL. */
    @Nullable
    String authorization(RegistryAddress address) {
        String token = values.get(TOKEN);
        if (token != null) {
            return "Bearer " + token;
        }
        String userInfo = "URL".equalsIgnoreCase(values.get(BASIC_SOURCE)) || !values.containsKey(USER_INFO)
                ? address.userInfo()
                : values.get(USER_INFO);
        return userInfo == null ? null : "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(UTF_8));
    }

    @Nullable
    RegistryTls tls() {
        return tls;
    }

    private void add(String given, String value) {
        String name = given.startsWith(PREFIX) ? given.substring(PREFIX.length()) : given;
        if (!NAMES.contains(name)) {
            throw new IllegalArgumentException(
                    "the schema registry has no property " + SafeText.quoted(given) + Spelling.hint(name, NAMES));
        }
        String before = values.put(name, value);
        if (before != null && !before.equals(value)) {
            throw new IllegalArgumentException(name + " has one value with " + PREFIX + " before it and one without");
        }
    }

    private void require(String name, String pattern, String rule) {
        String value = values.get(name);
        if (value != null && !value.matches(pattern)) {
            throw new IllegalArgumentException(name + " " + rule);
        }
    }
}
