package io.shoal.streams.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.codec.JsonScanner.Kind;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Picks a few scalars out of a JSON object in one pass, building nothing else. It gives up on whatever is out of the
 * ordinary, which {@link JsonTree} then reads or explains. An instance serves one thread.
 */
public final class JsonPicker {
    private final JsonScanner scanner = new JsonScanner();
    private final byte[][] paths;
    private final @Nullable Datum[] values;

    /** Each a set of paths, so that most names are compared with one at most. */
    private final int[] pathsByFirstByte = new int[256];

    /** The set of those that JSON can spell without an escape. */
    private int unescapedPaths;

    private byte[] json = {};

    /** A dot in a path steps into an object, or is part of a name. */
    public JsonPicker(List<String> paths) {
        this.paths = paths.stream().map(path -> path.getBytes(UTF_8)).toArray(byte[][]::new);
        values = new Datum[paths.size()];
        for (int field = 0; field < values.length; field++) {
            pathsByFirstByte[this.paths[field][0] & 0xff] |= 1 << field;
            unescapedPaths |= paths.get(field).matches("[^\"\\\\\\p{Cntrl}]*") ? 1 << field : 0;
        }
    }

    /** The value at each path, null where there is none, until the next call; or null in place of them all. */
    public @Nullable Datum @Nullable [] pick(byte[] bytes, int offset, int length) {
        json = bytes;
        scanner.reset(bytes, offset, length);
        Arrays.fill(values, null);
        try {
            return scanner.peek() == '{' && findFields((1 << paths.length) - 1, 0, 1) && scanner.atEnd()
                    ? values
                    : null;
        } catch (BadEventException notJson) {
            return null;
        }
    }

    /** Names are short, and for those a loop is quicker than {@code Arrays.equals}. */
    private boolean isAt(byte[] path, int matched, int from, int to) {
        for (int index = from; index < to; index++) {
            if (json[index] != path[matched + index - from]) {
                return false;
            }
        }
        return true;
    }

    /** Takes, in one pass, a member whose name is a whole path and whose value is a string or a number. */
    private boolean takeUsualMember(int from) {
        int rest = from < json.length ? pathsByFirstByte[json[from] & 0xff] & unescapedPaths : 0;
        for (; rest != 0; rest &= rest - 1) {
            int field = Integer.numberOfTrailingZeros(rest);
            if (values[field] == null && scanner.takeKeyOfScalar(paths[field])) {
                values[field] = scanner.scalar();
                return true;
            }
        }
        return false;
    }

    /** Scans an object whose place matches the first {@code matched} bytes of the paths in the set {@code wanted}. */
    private boolean findFields(int wanted, int matched, int depth) {
        for (boolean member = scanner.open('}', depth); member; member = scanner.more('}')) {
            boolean quoted = scanner.peek() == '"';
            int from = scanner.position() + 1;
            if (quoted && matched == 0 && takeUsualMember(from)) {
                continue;
            }
            if (scanner.key() == Kind.ESCAPED_STRING) {
                return false;
            }
            int to = scanner.position() - 1;
            scanner.colon();
            int through = matched + to - from;
            int inside = 0;
            int found = -1;
            for (int rest = matched == 0 && to > from ? pathsByFirstByte[json[from] & 0xff] : wanted;
                    rest != 0 && found < 0;
                    rest &= rest - 1) {
                int field = Integer.numberOfTrailingZeros(rest);
                byte[] path = paths[field];
                boolean whole = path.length == through;
                if ((whole || (path.length > through && path[through] == '.')) && isAt(path, matched, from, to)) {
                    found = whole ? field : -1;
                    inside |= 1 << field;
                }
            }
            int next = scanner.peek();
            if (found >= 0) {
                if (values[found] != null || next == '{' || next == '[') {
                    return false;
                }
                values[found] = scanner.scalar();
            } else if (inside == 0) {
                scanner.value(depth);
            } else if (next != '{' || !findFields(inside, through + 1, depth + 1)) {
                return false;
            }
        }
        return true;
    }
}
