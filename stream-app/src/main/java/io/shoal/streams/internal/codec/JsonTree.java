package io.shoal.streams.internal.codec;

import static io.shoal.streams.internal.codec.BadEventException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.codec.JsonScanner.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a JSON text whole. */
public final class JsonTree {
    private static final Datum TWICE = new Datum.Unreadable("appears twice");

    private final JsonScanner scanner = new JsonScanner();

    private JsonTree(byte[] bytes, int offset, int length) {
        int mark =
                startsWith(bytes, offset, length, 0xef, 0xbb) && length > 2 && bytes[offset + 2] == (byte) 0xbf ? 3 : 0;
        scanner.reset(bytes, offset + mark, length - mark);
    }

    /** Any JSON value, or a {@link BadEventException}. */
    public static Datum parse(byte[] bytes) {
        return new JsonTree(bytes, 0, bytes.length).whole();
    }

    /** An object or an array, or a {@link BadEventException} that says what else the bytes look like. */
    public static Datum parseRecord(byte[] bytes, int offset, int length) {
        JsonTree tree = new JsonTree(bytes, offset, length);
        int first = tree.scanner.peek();
        if ((first != '{' && first != '[') || isUtf16(bytes, offset, length)) {
            throw new BadEventException(
                    "expected a JSON object, but the value " + tree.looksLike(bytes, offset, length));
        }
        return tree.whole();
    }

    public static boolean isUtf16(byte[] bytes, int offset, int length) {
        return startsWith(bytes, offset, length, 0xff, 0xfe)
                || startsWith(bytes, offset, length, 0xfe, 0xff)
                || startsWith(bytes, offset, length, 0, '{')
                || startsWith(bytes, offset, length, '{', 0);
    }

    private Datum whole() {
        Datum value = value(0);
        if (!scanner.atEnd()) {
            throw scanner.expected("nothing after the object (send one event per record or line, or an array)");
        }
        return value;
    }

    private Datum value(int depth) {
        return switch (scanner.peek()) {
            case '{' -> object(depth + 1);
            case '[' -> array(depth + 1);
            default -> scanner.scalar();
        };
    }

    private Datum object(int depth) {
        Map<String, Datum> fields = new LinkedHashMap<>();
        for (boolean member = scanner.open('}', depth); member; member = scanner.more('}')) {
            scanner.peek();
            int start = scanner.position();
            Kind kind = scanner.key();
            String name = scanner.text(kind, start, scanner.position());
            scanner.colon();
            fields.merge(name, value(depth), JsonTree::either);
        }
        return new Datum.Struct(fields);
    }

    /** Null counts as absent, so it contradicts nothing. */
    private static Datum either(Datum first, Datum second) {
        return first instanceof Datum.Null ? second : second instanceof Datum.Null ? first : TWICE;
    }

    private Datum array(int depth) {
        List<Datum> items = new ArrayList<>();
        for (boolean member = scanner.open(']', depth); member; member = scanner.more(']')) {
            items.add(value(depth));
        }
        return new Datum.Items(items);
    }

    private String looksLike(byte[] bytes, int offset, int length) {
        if (scanner.atEnd()) {
            return "is empty";
        } else if (isUtf16(bytes, offset, length)) {
            return "looks like UTF-16; have the producer encode it as UTF-8";
        } else if (startsWith(bytes, offset, length, 0x1f, 0x8b)) {
            return "looks like gzip; send plain JSON and let Kafka's compression.type compress it";
        } else if (scanner.peek() == '"') {
            return "is a string; was it encoded as JSON twice?";
        }
        return "starts with " + quote(new String(bytes, offset, Math.min(length, 40), UTF_8));
    }

    private static boolean startsWith(byte[] bytes, int offset, int length, int first, int second) {
        return length >= 2 && bytes[offset] == (byte) first && bytes[offset + 1] == (byte) second;
    }
}
