package io.shoal.streams.internal.codec;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A decoded value, whatever its encoding was: the form in which JSON, Avro and Protobuf reach the one reader. */
public sealed interface Datum {

    /** How deep values may lie inside one another. */
    int MAX_DEPTH = 100;

    /** What kind of value it is, for a message: "a string". */
    String kind();

    /** A string, number or boolean as text; null for anything else. */
    default @Nullable String text() {
        return null;
    }

    /** A struct's field; null if it has none of that name, or this is no struct. */
    default @Nullable Datum get(String name) {
        return null;
    }

    /** A moment, as ISO-8601, so that its unit need not be guessed from its size. */
    static Datum of(Instant time) {
        return new Text(time.toString());
    }

    static Datum of(BigDecimal number) {
        return new Numeral(number.toString(), number.scale() == 0);
    }

    /** Bytes, in Base64, as JSON would carry them. */
    static Datum of(byte[] bytes) {
        return new Text(Base64.getEncoder().encodeToString(bytes));
    }

    /** An object, record, message or map. */
    record Struct(Map<String, Datum> fields) implements Datum {
        @Override
        public String kind() {
            return "an object";
        }

        @Override
        public @Nullable Datum get(String name) {
            return fields.get(name);
        }
    }

    record Items(List<Datum> items) implements Datum {
        @Override
        public String kind() {
            return "an array";
        }
    }

    record Text(String text) implements Datum {
        @Override
        public String kind() {
            return "a string";
        }
    }

    record Whole(long value) implements Datum {
        @Override
        public String kind() {
            return "a number";
        }

        @Override
        public String text() {
            return Long.toString(value);
        }
    }

    /** Any other number, kept as it was written. */
    record Numeral(String text, boolean isInteger) implements Datum {
        @Override
        public String kind() {
            return "a number";
        }
    }

    record Bool(boolean value) implements Datum {
        @Override
        public String kind() {
            return "true or false";
        }

        @Override
        public String text() {
            return Boolean.toString(value);
        }
    }

    enum Null implements Datum {
        VALUE;

        @Override
        public String kind() {
            return "null";
        }
    }

    /**
     * A value that spoils its record only if it is used.
     *
     * @param fault what follows the field's name in a message: "appears twice"
     */
    record Unreadable(String fault) implements Datum {
        @Override
        public String kind() {
            return "unreadable";
        }
    }
}
