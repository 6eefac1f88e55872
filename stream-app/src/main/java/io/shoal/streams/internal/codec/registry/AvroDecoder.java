package io.shoal.streams.internal.codec.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;

/**
 * Reads Avro's binary encoding by the writer's schema. Avro's own readers allocate whatever a length or a count claims,
 * so this walks the schema itself and checks each first.
 */
final class AvroDecoder implements FramedDecoder {
    private final Schema root;

    AvroDecoder(Schema root) {
        this.root = root;
    }

    @Override
    public Datum decode(byte[] framed) {
        if (root.getType() == Schema.Type.BYTES) {
            // Confluent's serializers write these with no length.
            return AvroTypes.ofBytes(root, Arrays.copyOfRange(framed, Framing.HEAD_BYTES, framed.length));
        }
        try {
            return new Reading(framed).whole(root);
        } catch (EOFException e) {
            throw mismatch(framed, "it ends too soon");
        } catch (IOException | AvroRuntimeException e) {
            throw mismatch(framed, FramedDecoders.detail(e));
        }
    }

    private static BadEventException mismatch(byte[] framed, String fault) {
        return new BadEventException(
                "the record does not follow Avro schema " + Framing.schemaId(framed) + ": " + fault);
    }

    private static final class Reading {
        private final ByteArrayInputStream input;
        private final Decoder decoder;
        private final ValueBudget budget;

        Reading(byte[] framed) {
            input = new ByteArrayInputStream(framed, Framing.HEAD_BYTES, framed.length - Framing.HEAD_BYTES);
            decoder = DecoderFactory.get().directBinaryDecoder(input, null);
            budget = new ValueBudget(framed.length);
        }

        Datum whole(Schema schema) throws IOException {
            Datum value = value(schema, 0);
            if (input.available() > 0) {
                throw new IOException("bytes are left over after the value");
            }
            return value;
        }

        private Datum value(Schema schema, int depth) throws IOException {
            Datum value = switch (schema.getType()) {
                case NULL -> Datum.Null.VALUE;
                case BOOLEAN -> new Datum.Bool(bool());
                case INT -> AvroTypes.ofWhole(schema, decoder.readInt());
                case LONG -> AvroTypes.ofWhole(schema, decoder.readLong());
                case FLOAT -> Scalars.ofFloat(decoder.readFloat());
                case DOUBLE -> Scalars.ofDouble(decoder.readDouble());
                case STRING -> Scalars.text(bytes(decoder.readLong()));
                case BYTES -> AvroTypes.ofBytes(schema, bytes(decoder.readLong()));
                case FIXED -> AvroTypes.ofBytes(schema, bytes(schema.getFixedSize()));
                case ENUM -> new Datum.Text(choice(schema.getEnumSymbols(), "an enum"));
                case UNION -> value(choice(schema.getTypes(), "a union"), depth);
                case RECORD -> fields(schema, depth + 1);
                case ARRAY -> items(schema.getElementType(), depth + 1);
                case MAP -> entries(schema.getValueType(), depth + 1);
            };
            return AvroTypes.explainedByConnect(schema, value);
        }

        private Datum fields(Schema schema, int depth) throws IOException {
            budget.spend(schema.getFields().size(), depth);
            Map<String, Datum> fields = new LinkedHashMap<>();
            for (Schema.Field field : schema.getFields()) {
                fields.put(field.name(), value(field.schema(), depth));
            }
            return new Datum.Struct(fields);
        }

        private Datum items(Schema schema, int depth) throws IOException {
            List<Datum> items = new ArrayList<>();
            for (long count = block(depth); count > 0; count = block(depth)) {
                for (long item = 0; item < count; item++) {
                    items.add(value(schema, depth));
                }
            }
            return new Datum.Items(items);
        }

        private Datum entries(Schema schema, int depth) throws IOException {
            Map<String, Datum> entries = new LinkedHashMap<>();
            for (long count = block(depth); count > 0; count = block(depth)) {
                for (long entry = 0; entry < count; entry++) {
                    entries.put(new String(bytes(decoder.readLong()), UTF_8), value(schema, depth));
                }
            }
            return new Datum.Struct(entries);
        }

        /** The number of items in the next block. A negative one is followed by the block's size in bytes. */
        private long block(int depth) throws IOException {
            long count = decoder.readLong();
            if (count < 0) {
                decoder.readLong();
                count = -count;
            }
            budget.spend(count, depth);
            return count;
        }

        private boolean bool() throws IOException {
            byte value = bytes(1)[0];
            if (value != 0 && value != 1) {
                throw new IOException("a boolean is " + value);
            }
            return value == 1;
        }

        private <T> T choice(List<T> choices, String what) throws IOException {
            int index = decoder.readInt();
            if (index < 0 || index >= choices.size()) {
                throw new IOException(what + " of " + choices.size() + " has the index " + index);
            }
            return choices.get(index);
        }

        private byte[] bytes(long length) throws IOException {
            if (length < 0) {
                throw new IOException("a length is negative");
            } else if (length > input.available()) {
                throw new EOFException();
            }
            byte[] bytes = new byte[(int) length];
            decoder.readFixed(bytes);
            return bytes;
        }
    }
}
