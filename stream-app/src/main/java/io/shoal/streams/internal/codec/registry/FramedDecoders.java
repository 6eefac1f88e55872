package io.shoal.streams.internal.codec.registry;

import static io.shoal.streams.internal.codec.BadEventException.quote;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.text.SafeText;
import java.util.Objects;
import java.util.function.Supplier;

/** Makes the decoder for a schema. A format's library is optional, and is first loaded here. */
final class FramedDecoders {
    private static final int MAX_DETAIL_LENGTH = 200;

    private FramedDecoders() {}

    /** Throws {@link BadEventException} if the schema is at fault. */
    static FramedDecoder of(SchemaSources sources) {
        try {
            return switch (sources.type()) {
                case "AVRO" -> needing("org.apache.avro:avro", () -> new AvroDecoder(AvroSchemas.parse(sources)));
                case "PROTOBUF" -> needing("com.google.protobuf:protobuf-java", () -> ProtobufDecoder.of(sources));
                case "JSON" -> Framing::json;
                default ->
                    throw new BadEventException(
                            "its type is " + quote(sources.type()) + ", and not AVRO, PROTOBUF or JSON");
            };
        } catch (ShoalException e) {
            throw e;
        } catch (RuntimeException e) {
            // The parsers have no one exception for a text that they refuse.
            throw invalid(e);
        } catch (StackOverflowError e) {
            throw new BadEventException("it is nested too deeply");
        }
    }

    /** Runs code that uses an optional library, whose absence is no fault of a record. */
    static <T> T needing(String dependency, Supplier<T> code) {
        try {
            return code.get();
        } catch (LinkageError e) {
            throw new ShoalException(
                    "a record's schema needs a library that is missing or too old; add the Maven dependency "
                            + dependency,
                    e);
        }
    }

    static BadEventException invalid(Exception cause) {
        return new BadEventException("it is not valid: " + detail(cause));
    }

    /** A library's message, which may hold a user's text, as part of one short line. */
    static String detail(Throwable cause) {
        String message =
                Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
        return SafeText.of(
                message.length() > MAX_DETAIL_LENGTH ? message.substring(0, MAX_DETAIL_LENGTH) + "..." : message);
    }
}
