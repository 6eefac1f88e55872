package io.shoal.streams.internal.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Handler;
import io.javalin.http.Header;
import io.javalin.http.UnauthorizedResponse;
import java.security.MessageDigest;
import java.util.regex.Pattern;

/** Who may see the data: whoever has the token, or where there is none, whoever is on this machine. */
final class Access {
    static final String BEARER = "Bearer ";

    private static final Pattern THIS_MACHINE =
            Pattern.compile("(.+\\.)?localhost\\.?|127(\\.[0-9]{1,3}){3}|\\[?::1]?", Pattern.CASE_INSENSITIVE);

    private final HttpSettings settings;

    Access(HttpSettings settings) {
        this.settings = settings;
    }

    Handler guard(Handler handler) {
        return context -> {
            String token = settings.token();
            if (token == null) {
                requireLocalName(context);
            } else {
                requireToken(context, token);
            }
            handler.handle(context);
        };
    }

    /** A web page can point a name of its own at 127.0.0.1, and its scripts may then read what is served there. */
    private void requireLocalName(Context context) {
        String name = context.req().getServerName();
        String advertised = settings.advertised();
        if (!THIS_MACHINE.matcher(name).matches()
                && !name.equalsIgnoreCase(settings.host())
                && !(advertised != null && advertised.startsWith(name + ":"))) {
            throw new ForbiddenResponse(
                    "without a token, Shoal answers only as localhost or 127.0.0.1; set --http-token to use other names");
        }
    }

    private static void requireToken(Context context, String token) {
        String header = context.header(Header.AUTHORIZATION);
        boolean sent = header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length());
        String given =
                header != null && sent ? header.substring(BEARER.length()).strip() : "";
        if (!MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8))) {
            context.header(Header.WWW_AUTHENTICATE, "Bearer realm=\"shoal\"");
            throw new UnauthorizedResponse(
                    sent ? "the token is wrong" : "send this instance's token as 'Authorization: Bearer TOKEN'");
        }
    }
}
