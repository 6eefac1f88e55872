package io.shoal.streams.internal.codec.registry;

import io.shoal.streams.internal.codec.ConnectTypes;
import io.shoal.streams.internal.codec.Datum;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Map;

/** The well-known messages that stand for one value: times, decimals, wrappers and JSON. */
final class ProtobufTypes {
    private static final int NANO_DIGITS = 9;

    private ProtobufTypes() {}

    /** A message as its type explains it; unchanged if the type is not one of these. */
    static Datum explain(String typeName, Datum.Struct message) {
        try {
            return switch (typeName) {
                case "google.protobuf.Timestamp" ->
                    Datum.of(Instant.ofEpochSecond(whole(message, "seconds"), whole(message, "nanos")));
                case "google.type.Date" -> date(message);
                case "google.protobuf.Duration" -> withNanos(message, "seconds");
                case "google.type.Money" -> withNanos(message, "units");
                case "google.type.Decimal" ->
                    decimal(String.valueOf(part(message, "value").text()));
                case "confluent.type.Decimal" -> unscaledDecimal(message);
                case "google.protobuf.DoubleValue",
                        "google.protobuf.FloatValue",
                        "google.protobuf.Int64Value",
                        "google.protobuf.UInt64Value",
                        "google.protobuf.Int32Value",
                        "google.protobuf.UInt32Value",
                        "google.protobuf.BoolValue",
                        "google.protobuf.StringValue",
                        "google.protobuf.BytesValue" -> part(message, "value");
                case "google.protobuf.Struct" -> part(message, "fields");
                case "google.protobuf.ListValue" -> part(message, "values");
                case "google.protobuf.Value" -> chosen(message);
                default -> message;
            };
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            return new Datum.Unreadable("is not a valid " + typeName);
        }
    }

    private static Datum date(Datum message) {
        LocalDate date = LocalDate.of(integer(message, "year"), integer(message, "month"), integer(message, "day"));
        return Scalars.sinceEpoch(date.toEpochDay(), ChronoUnit.DAYS);
    }

    private static Datum withNanos(Datum message, String units) {
        BigDecimal fraction =
                BigDecimal.valueOf(whole(message, "nanos"), NANO_DIGITS).stripTrailingZeros();
        return Datum.of(BigDecimal.valueOf(whole(message, units)).add(fraction));
    }

    /** Left as text, which the reader takes for a number where it needs one. The empty text is 0. */
    private static Datum decimal(String text) {
        return text.isEmpty() ? new Datum.Whole(0) : new Datum.Text(text);
    }

    private static Datum unscaledDecimal(Datum message) {
        byte[] unscaled =
                Base64.getDecoder().decode(String.valueOf(part(message, "value").text()));
        return ConnectTypes.decimal(unscaled.length == 0 ? new byte[1] : unscaled, integer(message, "scale"));
    }

    private static Datum chosen(Datum.Struct value) {
        return value.fields().entrySet().stream()
                .filter(kind -> !kind.getKey().equals("null_value") && !(kind.getValue() instanceof Datum.Null))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Datum.Null.VALUE);
    }

    private static int integer(Datum message, String field) {
        return Math.toIntExact(whole(message, field));
    }

    private static long whole(Datum message, String field) {
        if (part(message, field) instanceof Datum.Whole whole) {
            return whole.value();
        }
        throw new IllegalArgumentException(field);
    }

    /** A registry may hold a type of the same name and another shape. */
    private static Datum part(Datum message, String field) {
        Datum part = message.get(field);
        if (part == null || part instanceof Datum.Unreadable) {
            throw new IllegalArgumentException(field);
        }
        return part;
    }
}
