package io.shoal.streams.internal.api.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.MethodNotAllowedResponse;
import io.shoal.streams.internal.text.SafeText;
import io.shoal.streams.internal.view.QueryException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes JSON answers, and turns every kind of failure into a status and a {@code message}. */
final class Replies {
    static final String JSON_TYPE = "application/json";
    static final ObjectMapper JSON = new ObjectMapper().setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

    private static final Logger LOG = LoggerFactory.getLogger(Replies.class);

    /** Jetty drops the connection when asked to send this as an error. */
    private static final int ABORT = -1;

    private Replies() {}

    static void json(Context context, Object answer) {
        context.contentType(JSON_TYPE).result(bytes(answer));
    }

    /** Writes the answer now rather than after the handler, so that a slow reader counts against its quota. */
    static void send(Context context) {
        try (InputStream answer = context.resultInputStream()) {
            if (answer != null) {
                context.result(InputStream.nullInputStream());
                try (OutputStream out = context.outputStream()) {
                    answer.transferTo(out);
                }
            }
        } catch (IOException e) {
            abort(context);
        }
    }

    static byte[] bytes(Object answer) {
        try {
            return JSON.writeValueAsBytes(answer);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void failure(Exception failure, Context context) {
        if (context.res().isCommitted()) {
            abort(context);
        } else if (failure instanceof QueryException refusal) {
            error(context, status(refusal.reason()).getCode(), String.valueOf(refusal.getMessage()));
        } else if (failure instanceof MethodNotAllowedResponse refusal) {
            String allowed = String.join(", ", refusal.getDetails().values());
            error(context.header(Header.ALLOW, allowed), refusal.getStatus(), "this route takes " + allowed);
        } else if (failure instanceof HttpResponseException refusal) {
            error(context, refusal.getStatus(), String.valueOf(refusal.getMessage()));
        } else if (failure instanceof InterruptedException) {
            error(context, HttpStatus.SERVICE_UNAVAILABLE.getCode(), "this instance is stopping");
        } else {
            LOG.error("Could not answer {}", SafeText.quoted(context.path()), failure);
            error(context, HttpStatus.INTERNAL_SERVER_ERROR.getCode(), "an internal error; the log has its cause");
        }
    }

    static void error(Context context, int status, String message) {
        if (status == HttpStatus.SERVICE_UNAVAILABLE.getCode() || status == HttpStatus.TOO_MANY_REQUESTS.getCode()) {
            context.header(Header.RETRY_AFTER, "1");
        }
        context.res().resetBuffer();
        context.removeHeader(Header.CONTENT_DISPOSITION);
        json(context.status(status), Map.of("message", message));
    }

    /** Half a file that ended in the ordinary way would pass for a whole one. */
    private static void abort(Context context) {
        try {
            context.res().sendError(ABORT);
        } catch (IOException e) {
            LOG.debug("The connection was closed already", e);
        }
    }

    private static HttpStatus status(QueryException.Reason reason) {
        return switch (reason) {
            case INVALID -> HttpStatus.BAD_REQUEST;
            case NOT_FOUND -> HttpStatus.NOT_FOUND;
            case TOO_LARGE -> HttpStatus.UNPROCESSABLE_CONTENT;
            case BUSY -> HttpStatus.TOO_MANY_REQUESTS;
            case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
            case OFF -> HttpStatus.NOT_IMPLEMENTED;
        };
    }

    /** For requests that Jetty refuses before any route sees them. */
    static final class JsonErrorHandler extends ErrorHandler {
        @Override
        public boolean errorPageForMethod(String method) {
            return true;
        }

        @Override
        protected void generateResponse(
                Request request, Response response, int status, String message, Throwable cause, Callback callback) {
            response.getHeaders().put(HttpHeader.CONTENT_TYPE, JSON_TYPE);
            String reason = message == null ? HttpStatus.forStatus(status).getMessage() : message;
            response.write(true, ByteBuffer.wrap(bytes(Map.of("message", reason))), callback);
        }
    }
}
