package io.shoal.streams.internal.codec.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One URL of a registry, with the user and password taken out of it so that it can be shown. */
final class RegistryAddress {
    private static final int MAX_PORT = 65_535;

    private final String base;
    private final @Nullable String userInfo;

    private RegistryAddress(String base, @Nullable String userInfo) {
        this.base = base;
        this.userInfo = userInfo;
    }

    /** Throws {@link IllegalArgumentException}, which never repeats a URL: any part of a bad one may be a password. */
    static List<RegistryAddress> parseAll(String urls) {
        return Arrays.stream(urls.split(",", -1)).map(url -> parse(url.strip())).toList();
    }

    URI resolve(String pathAndQuery) {
        return URI.create(base + pathAndQuery);
    }

    @Nullable
    String userInfo() {
        return userInfo;
    }

    boolean usesTls() {
        return base.regionMatches(true, 0, "https:", 0, 6);
    }

    @Override
    public String toString() {
        return base;
    }

    private static RegistryAddress parse(String url) {
        if (!url.matches("(?is)https?://.*")) {
            throw new IllegalArgumentException("each URL of the schema registry must start with http:// or https://");
        }
        int start = url.indexOf("//") + 2;
        int at = url.lastIndexOf('@');
        String base = url.substring(0, start) + url.substring(Math.max(start, at + 1));
        if (!isUsable(base)) {
            throw new IllegalArgumentException("each URL of the schema registry must be like"
                    + " https://USER:PASSWORD@HOST:PORT/PATH, with no query and no underscore in the host;"
                    + " percent-encode a comma in a password");
        }
        return new RegistryAddress(base.replaceAll("/+$", ""), at < 0 ? null : unescaped(url.substring(start, at)));
    }

    private static boolean isUsable(String url) {
        try {
            URI uri = new URI(url);
            return uri.getHost() != null
                    && uri.getPort() <= MAX_PORT
                    && uri.getRawQuery() == null
                    && uri.getRawFragment() == null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    private static String unescaped(String userInfo) {
        // A plus is a space only in a form, and a percent sign that starts no escape stands for itself.
        return URLDecoder.decode(
                userInfo.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }
}
