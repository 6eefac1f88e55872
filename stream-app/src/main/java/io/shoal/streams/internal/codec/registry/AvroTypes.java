package io.shoal.streams.internal.codec.registry;

import io.shoal.streams.internal.codec.ConnectTypes;
import io.shoal.streams.internal.codec.Datum;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;

/** What an Avro schema says that a number or some bytes mean: its logical type, or Kafka Connect's. */
final class AvroTypes {
    private AvroTypes() {}

    /** A local timestamp is taken as UTC, as text without an offset is. */
    static Datum ofWhole(Schema schema, long value) {
        return switch (logicalName(schema)) {
            case "date" -> Scalars.sinceEpoch(value, ChronoUnit.DAYS);
            case "timestamp-millis", "local-timestamp-millis" -> Scalars.sinceEpoch(value, ChronoUnit.MILLIS);
            case "timestamp-micros", "local-timestamp-micros" -> Scalars.sinceEpoch(value, ChronoUnit.MICROS);
            case "timestamp-nanos", "local-timestamp-nanos" -> Scalars.sinceEpoch(value, ChronoUnit.NANOS);
            default -> new Datum.Whole(value);
        };
    }

    static Datum ofBytes(Schema schema, byte[] bytes) {
        if (schema.getLogicalType() instanceof LogicalTypes.Decimal decimal) {
            return ConnectTypes.decimal(bytes, decimal.getScale());
        }
        return switch (logicalName(schema)) {
            case "uuid" -> uuid(ByteBuffer.wrap(bytes));
            case "big-decimal" -> bigDecimal(bytes);
            default -> Datum.of(bytes);
        };
    }

    static Datum explainedByConnect(Schema schema, Datum value) {
        String name = schema.getProp("connect.name");
        if (name == null) {
            return value;
        }
        Object scale = schema.getType() == Schema.Type.BYTES
                        && schema.getObjectProp("connect.parameters") instanceof Map<?, ?> parameters
                ? parameters.get("scale")
                : null;
        return ConnectTypes.explain(name, scale == null ? null : scale.toString(), value);
    }

    private static String logicalName(Schema schema) {
        LogicalType type = schema.getLogicalType();
        return type == null ? "" : type.getName();
    }

    private static Datum uuid(ByteBuffer bytes) {
        return new Datum.Text(new UUID(bytes.getLong(), bytes.getLong()).toString());
    }

    /** The unscaled value as Avro's bytes, and then the scale. */
    private static Datum bigDecimal(byte[] bytes) {
        Datum invalid = new Datum.Unreadable("is not a valid big-decimal");
        Decoder decoder = DecoderFactory.get().directBinaryDecoder(new ByteArrayInputStream(bytes), null);
        try {
            int length = decoder.readInt();
            if (length < 0 || length > bytes.length) {
                return invalid;
            }
            byte[] unscaled = new byte[length];
            decoder.readFixed(unscaled);
            return ConnectTypes.decimal(unscaled, decoder.readInt());
        } catch (IOException e) {
            return invalid;
        }
    }
}
