package io.shoal.streams.internal.api.http;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import io.shoal.streams.internal.text.SafeText;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The other sites whose pages may embed the dashboard and call the API. No other site's page may do either, or write. */
final class Origins {
    private static final Pattern ORIGIN =
            Pattern.compile("(https?)://([a-z0-9.-]+|\\[[0-9a-f:]+])(:[1-9][0-9]{0,4})?/?");
    private static final String FETCH_SITE = "Sec-Fetch-Site";
    private static final String PREFLIGHT_SECONDS = "600";

    private final List<String> allowed;

    Origins(List<String> allowed) {
        this.allowed = allowed;
    }

    /** An origin as browsers send it: in lower case, and without its scheme's own port. */
    static String normalised(String origin) {
        Matcher parts = ORIGIN.matcher(origin.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "http-allow-origin must be like https://grafana.example.org:3000, with no"
                            + " path or wildcard, but is " + SafeText.quoted(origin));
        }
        String ownPort = parts.group(1).equals("https") ? ":443" : ":80";
        String port = parts.group(3) == null || parts.group(3).equals(ownPort) ? "" : parts.group(3);
        return parts.group(1) + "://" + parts.group(2) + port;
    }

    /** For the Content-Security-Policy. */
    String frameAncestors() {
        return "frame-ancestors " + (allowed.isEmpty() ? "'none'" : String.join(" ", allowed));
    }

    /** Lets an allowed page read the answer, and answers its browser's preflight, which carries no token. */
    void share(Context context) {
        String origin = context.header(Header.ORIGIN);
        if (origin == null || !allowed.contains(origin)) {
            return;
        }
        context.header(Header.ACCESS_CONTROL_ALLOW_ORIGIN, origin)
                .header(Header.VARY, Header.ORIGIN)
                .header(
                        Header.ACCESS_CONTROL_EXPOSE_HEADERS,
                        String.join(", ", Header.CONTENT_DISPOSITION, Header.RETRY_AFTER, Exports.SEQ_HEADER));
        if (context.method().equals(HandlerType.OPTIONS)) {
            context.header(Header.ACCESS_CONTROL_ALLOW_METHODS, "GET, HEAD, POST, PUT, DELETE")
                    .header(Header.ACCESS_CONTROL_ALLOW_HEADERS, "Authorization, Content-Type, Last-Event-ID")
                    .header(Header.ACCESS_CONTROL_MAX_AGE, PREFLIGHT_SECONDS)
                    .status(HttpStatus.NO_CONTENT)
                    .skipRemainingHandlers();
        }
    }

    /**
     * Refuses a write that another site's page has made a browser send. A token does not settle that: there may be none,
     * or a proxy may add it for whoever has logged in.
     */
    Handler guardWrite(Handler handler) {
        return context -> {
            String origin = context.header(Header.ORIGIN);
            if (!isOwn(context) && (origin == null || !allowed.contains(origin))) {
                throw new ForbiddenResponse(
                        "another site's page may not write here; --http-allow-origin names those that may");
            }
            handler.handle(context);
        };
    }

    /** Browsers tell the site only to HTTPS and localhost, and the origin of a write to all. Programs tell neither. */
    private static boolean isOwn(Context context) {
        String site = context.header(FETCH_SITE);
        if (site != null) {
            return site.equals("same-origin");
        }
        String origin = context.header(Header.ORIGIN);
        return origin == null || origin.replaceFirst("^https?://", "").equalsIgnoreCase(context.header(Header.HOST));
    }
}
