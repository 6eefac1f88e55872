package io.shoal.streams.internal.api.http;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import io.shoal.streams.internal.text.SafeText;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The dashboard, its libraries and the OpenAPI file, from the class path. The server lets any path through for the sake
 * of vertex ids, so this takes plain names alone: nothing encoded, and no part that begins with a dot.
 */
final class StaticFiles {
    static final String OPENAPI = "/api/openapi.yaml";

    private static final Pattern PLAIN_FILE = Pattern.compile("(?:/[\\w-][\\w.-]{0,99}){1,8}\\.([a-z0-9]+)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml",
            "png", "image/png",
            "yaml", "application/yaml");

    private StaticFiles() {}

    static void serve(Context context) {
        String path = context.path().equals("/") ? "/index.html" : context.path();
        Matcher file = PLAIN_FILE.matcher(path);
        boolean reading =
                context.method().equals(HandlerType.GET) || context.method().equals(HandlerType.HEAD);
        String type = reading && file.matches() ? TYPES.get(file.group(1)) : null;
        boolean library = path.startsWith("/webjars/");
        String folder = library ? "/META-INF/resources" : path.equals(OPENAPI) ? "" : "/dashboard";
        try (InputStream content = type == null ? null : StaticFiles.class.getResourceAsStream(folder + path)) {
            if (type == null || content == null) {
                Replies.error(context, HttpStatus.NOT_FOUND.getCode(), "there is nothing at " + SafeText.quoted(path));
                return;
            }
            // A library's path holds its version.
            context.header(Header.CACHE_CONTROL, library ? "max-age=31536000, immutable" : "no-cache");
            context.contentType(type).result(content.readAllBytes());
        } catch (IOException e) {
            Replies.failure(e, context);
        }
    }
}
