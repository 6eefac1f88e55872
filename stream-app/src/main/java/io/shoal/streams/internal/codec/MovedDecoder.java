package io.shoal.streams.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@code moved} event that is laid out just as {@link ChangeEncoder} writes it and has no escapes. Those are
 * nearly all of the changes topic, and setting a general parser up for each takes longer than reading it.
 */
final class MovedDecoder {
    private static final String START = "{\"v\":" + ChangeEncoder.VERSION + ",\"graph\":";

    /** So many digits always fit a long. */
    private static final int MAX_DIGITS = 18;

    private final byte[] json;
    private int position;
    private boolean matches = true;

    private MovedDecoder(byte[] json) {
        this.json = json;
    }

    /** Null for anything else, valid or not. */
    static @Nullable ChangeEvent tryDecode(byte[] json) {
        return new MovedDecoder(json).event();
    }

    private @Nullable ChangeEvent event() {
        String graph = after(START).string();
        long seq = after(",\"seq\":").number();
        long time = after(",\"time\":").number();
        OptionalLong from = after(",\"type\":\"moved\",\"from\":").community();
        OptionalLong to = after(",\"to\":").community();
        List<String> vertices = new ArrayList<>();
        vertices.add(after(",\"vertices\":[").string());
        while (take(",")) {
            vertices.add(string());
        }
        return take("]}") && position == json.length
                ? new ChangeEvent(graph, seq, time, new Change.Moved(from, to, vertices))
                : null;
    }

    private OptionalLong community() {
        return take("null") ? OptionalLong.empty() : OptionalLong.of(number());
    }

    private long number() {
        int start = position;
        long number = 0;
        while (position < json.length && EventFields.isDigit(json[position])) {
            number = number * 10 + json[position++] - '0';
        }
        int digits = position - start;
        matches &= digits == 1 || (digits > 1 && digits <= MAX_DIGITS && json[start] != '0');
        return number;
    }

    private String string() {
        int start = after("\"").position;
        while (position < json.length && json[position] != '"' && json[position] != '\\' && !isControl()) {
            position++;
        }
        String text = new String(json, start, position - start, UTF_8);
        // Bytes that are not UTF-8 have become the replacement character.
        matches &= take("\"") && text.indexOf('\uFFFD') < 0;
        return text;
    }

    private boolean isControl() {
        return (json[position] & 0xff) < ' ';
    }

    private MovedDecoder after(String ascii) {
        matches = take(ascii);
        return this;
    }

    private boolean take(String ascii) {
        if (!matches || json.length - position < ascii.length()) {
            return false;
        }
        for (int index = 0; index < ascii.length(); index++) {
            if (json[position + index] != ascii.charAt(index)) {
                return false;
            }
        }
        position += ascii.length();
        return true;
    }
}
