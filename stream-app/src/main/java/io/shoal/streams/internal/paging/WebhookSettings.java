package io.shoal.streams.internal.paging;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where alerts are posted, and how.
 *
 * @param url a secret, and so in no message
 * @param publicUrl where people reach the dashboard, if not at the instance's own address
 */
public record WebhookSettings(URI url, WebhookFormat format, Optional<URI> publicUrl) {
    private static final int MAX_PORT = 65_535;

    /** Leaves room for the rest of a link within Slack's limit for a text. */
    private static final int MAX_PUBLIC_URL_LENGTH = 500;

    /** Throws an {@link IllegalArgumentException} that starts with the flag's name and quotes neither URL. */
    public static WebhookSettings parse(String url, WebhookFormat format, @Nullable String publicUrl) {
        return new WebhookSettings(
                httpUrl("webhook", url), format, Optional.ofNullable(publicUrl).map(WebhookSettings::dashboardUrl));
    }

    @Override
    public String toString() {
        return "a webhook of format " + format;
    }

    private static URI dashboardUrl(String text) {
        URI url = httpUrl("public-url", text);
        if (url.getRawUserInfo() != null || url.getRawQuery() != null) {
            throw new IllegalArgumentException("public-url is in every message, so it must have no user and no query");
        }
        if (url.toASCIIString().length() > MAX_PUBLIC_URL_LENGTH) {
            throw new IllegalArgumentException("public-url must have at most " + MAX_PUBLIC_URL_LENGTH + " characters");
        }
        return url;
    }

    private static URI httpUrl(String flag, String text) {
        URI url;
        try {
            // A secret that is read from a file often ends in a line break.
            url = new URI(text.strip()).parseServerAuthority();
        } catch (URISyntaxException e) {
            // Not kept as the cause, since its message has the whole text.
            throw new IllegalArgumentException(flag + " is not a URL: " + e.getReason()
                    + (e.getIndex() < 0 ? "" : " at character " + (e.getIndex() + 1)));
        }
        if (!"http".equalsIgnoreCase(url.getScheme()) && !"https".equalsIgnoreCase(url.getScheme())) {
            throw new IllegalArgumentException(flag + " must start with http:// or https://");
        }
        if (url.getHost() == null) {
            throw new IllegalArgumentException(flag + " must name a host");
        }
        if (url.getPort() == 0 || url.getPort() > MAX_PORT) {
            throw new IllegalArgumentException(flag + " must have a port from 1 to 65,535, or none");
        }
        if (url.getRawFragment() != null) {
            throw new IllegalArgumentException(flag + " must have no #; write that character as %23");
        }
        return url;
    }
}
