package io.shoal.streams.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The logical types of Kafka Connect and Debezium, which give a number or some bytes their meaning. */
public final class ConnectTypes {
    /** Far beyond any database's decimals, and quick to print. */
    private static final int MAX_DECIMAL_BYTES = 1024;

    private ConnectTypes() {}

    /**
     * A value as its type explains it; unchanged if the type is not known or does not fit.
     *
     * @param scale the type's parameter of that name
     */
    public static Datum explain(String typeName, @Nullable String scale, Datum value) {
        try {
            return switch (typeName) {
                case "org.apache.kafka.connect.data.Decimal" -> decimal(value, scale);
                case "io.debezium.data.VariableScaleDecimal" -> variableScaleDecimal(value);
                case "org.apache.kafka.connect.data.Date", "io.debezium.time.Date" -> time(value, ChronoUnit.DAYS);
                case "org.apache.kafka.connect.data.Timestamp", "io.debezium.time.Timestamp" ->
                    time(value, ChronoUnit.MILLIS);
                case "io.debezium.time.MicroTimestamp" -> time(value, ChronoUnit.MICROS);
                case "io.debezium.time.NanoTimestamp" -> time(value, ChronoUnit.NANOS);
                case "io.debezium.data.Json" ->
                    value instanceof Datum.Text json
                            ? JsonTree.parse(json.text().getBytes(UTF_8))
                            : value;
                default -> value;
            };
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException | BadEventException e) {
            return new Datum.Unreadable("is not a valid " + typeName);
        }
    }

    /** A decimal from its unscaled value in two's complement, as Connect and Avro write it. */
    public static Datum decimal(byte[] unscaled, int scale) {
        return unscaled.length == 0 || unscaled.length > MAX_DECIMAL_BYTES
                ? new Datum.Unreadable("is a decimal of " + unscaled.length + " bytes; it may have 1 to 1,024")
                : Datum.of(new BigDecimal(new BigInteger(unscaled), scale));
    }

    private static Datum decimal(Datum value, @Nullable String scale) {
        // With decimal.format=numeric it is a number already.
        return value instanceof Datum.Text base64
                ? decimal(Base64.getDecoder().decode(base64.text()), Integer.parseInt(String.valueOf(scale)))
                : value;
    }

    private static Datum variableScaleDecimal(Datum value) {
        Datum unscaled = value.get("value");
        Datum scale = value.get("scale");
        return unscaled == null || scale == null ? value : decimal(unscaled, scale.text());
    }

    private static Datum time(Datum value, ChronoUnit unit) {
        boolean isCount = value instanceof Datum.Whole || value instanceof Datum.Numeral;
        return isCount ? Datum.of(Instant.EPOCH.plus(Long.parseLong(String.valueOf(value.text())), unit)) : value;
    }
}
