package io.shoal.streams.internal.codec;

import static io.shoal.streams.internal.codec.EventFields.isDigit;

import java.nio.charset.StandardCharsets;

/**
 * A cursor over one JSON text (RFC 8259) that checks everything it passes, UTF-8 included, and allocates nothing.
 *
 * <p>General parsers cost a parser object per record, guess at other encodings and let overlong UTF-8 through, which
 * would change ids. This one reads an edge in about half the time of Jackson's streaming parser (the benchmark stage
 * {@code json}), and the tests hold it against Jackson.
 */
final class JsonScanner {
    private static final int SHORT_NUMBER = 15;
    private static final int END = -1;

    enum Kind {
        STRING,
        ESCAPED_STRING,
        INTEGER,
        DECIMAL,
        BOOLEAN,
        NULL,
        OBJECT,
        ARRAY;

        boolean isString() {
            return this == STRING || this == ESCAPED_STRING;
        }
    }

    private byte[] bytes = {};
    private int start;
    private int position;
    private int end;

    void reset(byte[] json, int offset, int length) {
        bytes = json;
        start = offset;
        position = offset;
        end = offset + length;
    }

    int position() {
        return position;
    }

    /** Passes over white space and returns the next byte without taking it. */
    int peek() {
        while (position < end) {
            int next = bytes[position] & 0xff;
            if (next > ' ' || (next != ' ' && next != '\n' && next != '\r' && next != '\t')) {
                return next;
            }
            position++;
        }
        return END;
    }

    boolean atEnd() {
        return peek() == END;
    }

    /** Takes the opening bracket at the cursor, and says whether a first member follows it. */
    boolean open(char closing, int depth) {
        if (depth > Datum.MAX_DEPTH) {
            throw new BadEventException("the JSON is nested more than " + Datum.MAX_DEPTH + " levels deep");
        }
        position++;
        if (peek() != closing) {
            return true;
        }
        position++;
        return false;
    }

    /** Takes what follows a member, and says whether another comes. */
    boolean more(char closing) {
        int next = peek();
        if (next != ',' && next != closing) {
            throw expected("a comma or " + closing);
        }
        position++;
        return next == ',';
    }

    Kind key() {
        if (peek() != '"') {
            throw expected("a field name in double quotes");
        }
        return string();
    }

    /** At an opening quote, takes this very name and its colon, if a string or a digit follows. Else takes nothing. */
    boolean takeKeyOfScalar(byte[] name) {
        int from = position + 1;
        int to = from + name.length;
        if (to + 3 >= end || bytes[to] != '"' || bytes[to + 1] != ':') {
            return false;
        }
        for (int index = 0; index < name.length; index++) {
            if (bytes[from + index] != name[index]) {
                return false;
            }
        }
        int value = bytes[to + 2] == ' ' ? to + 3 : to + 2;
        if (bytes[value] != '"' && !isDigit(bytes[value])) {
            return false;
        }
        position = value;
        return true;
    }

    void colon() {
        if (peek() != ':') {
            throw expected("a colon");
        }
        position++;
    }

    /** Takes one whole value that lies inside {@code depth} objects or arrays. */
    Kind value(int depth) {
        return switch (peek()) {
            case '"' -> string();
            case '-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> number();
            case 't' -> word("true", Kind.BOOLEAN);
            case 'f' -> word("false", Kind.BOOLEAN);
            case 'n' -> word("null", Kind.NULL);
            case '{' -> object(depth + 1);
            case '[' -> array(depth + 1);
            default -> throw expected("a value");
        };
    }

    /** Takes a value that is no object or array. */
    Datum scalar() {
        int first = peek();
        int from = position;
        if (first == '"') {
            return new Datum.Text(text(string(), from, position));
        }
        Kind kind = value(0);
        if (kind == Kind.INTEGER && first != '-' && position - from <= SHORT_NUMBER) {
            long value = 0;
            for (int index = from; index < position; index++) {
                value = value * 10 + bytes[index] - '0';
            }
            return new Datum.Whole(value);
        }
        return switch (kind) {
            case INTEGER, DECIMAL -> new Datum.Numeral(text(kind, from, position), kind == Kind.INTEGER);
            case BOOLEAN -> new Datum.Bool(first == 't');
            case NULL -> Datum.Null.VALUE;
            default -> throw new IllegalStateException("not a scalar");
        };
    }

    /** The text of a string or number that was scanned between these positions. */
    String text(Kind kind, int from, int to) {
        if (!kind.isString()) {
            return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
        }
        String raw = new String(bytes, from + 1, to - from - 2, StandardCharsets.UTF_8);
        return kind == Kind.STRING ? raw : unescape(raw);
    }

    BadEventException expected(String what) {
        int next = current();
        String found = next == END
                ? "the end"
                : next > ' ' && next < 0x7f ? "'" + (char) next + "'" : "the byte 0x" + Integer.toHexString(next);
        return new BadEventException("not valid JSON: expected " + what + where() + ", but found " + found);
    }

    private Kind object(int depth) {
        for (boolean member = open('}', depth); member; member = more('}')) {
            key();
            colon();
            value(depth);
        }
        return Kind.OBJECT;
    }

    private Kind array(int depth) {
        for (boolean member = open(']', depth); member; member = more(']')) {
            value(depth);
        }
        return Kind.ARRAY;
    }

    private Kind word(String word, Kind kind) {
        if (end - position < word.length()) {
            throw expected("a value");
        }
        for (int index = 0; index < word.length(); index++) {
            if (bytes[position + index] != word.charAt(index)) {
                throw expected("a value");
            }
        }
        position += word.length();
        return kind;
    }

    private Kind number() {
        take('-');
        if (!take('0')) {
            digits();
        } else if (isDigit(current())) {
            throw new BadEventException(
                    "not valid JSON: a number has a leading zero" + where() + "; put an id like 007 in quotes");
        }
        Kind kind = Kind.INTEGER;
        if (take('.')) {
            digits();
            kind = Kind.DECIMAL;
        }
        if (take('e') || take('E')) {
            if (!take('+')) {
                take('-');
            }
            digits();
            kind = Kind.DECIMAL;
        }
        return kind;
    }

    private void digits() {
        int index = position;
        while (index < end && isDigit(bytes[index])) {
            index++;
        }
        if (index == position) {
            throw expected("a digit");
        }
        position = index;
    }

    private Kind string() {
        Kind kind = Kind.STRING;
        position++;
        while (true) {
            int index = position;
            while (index < end && bytes[index] >= ' ' && bytes[index] != '"' && bytes[index] != '\\') {
                index++;
            }
            position = index;
            if (take('"')) {
                return kind;
            } else if (take('\\')) {
                escape();
                kind = Kind.ESCAPED_STRING;
            } else if (current() >= 0x80) {
                multiByteCharacter();
            } else {
                throw expected("a closing quote");
            }
        }
    }

    private void escape() {
        if (take('u')) {
            for (int digit = 0; digit < 4; digit++, position++) {
                if (Character.digit(current(), 16) < 0) {
                    throw expected("a hexadecimal digit");
                }
            }
        } else if ("\"\\/bfnrt".indexOf(current()) >= 0) {
            position++;
        } else {
            throw expected("one of \" \\ / b f n r t u after a backslash");
        }
    }

    /** Follows Unicode's table of well-formed sequences, which leaves out overlong forms and surrogates. */
    private void multiByteCharacter() {
        int first = current();
        int following = first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
        int least = first == 0xe0 ? 0xa0 : first == 0xf0 ? 0x90 : 0x80;
        int most = first == 0xed ? 0x9f : first == 0xf4 ? 0x8f : 0xbf;
        boolean valid = first >= 0xc2 && first <= 0xf4 && following < end - position;
        for (int index = 1; valid && index <= following; index++) {
            int next = bytes[position + index] & 0xff;
            valid = next >= least && next <= most;
            least = 0x80;
            most = 0xbf;
        }
        if (!valid) {
            throw new BadEventException("not valid UTF-8" + where() + " (0x" + Integer.toHexString(first)
                    + "); have the producer encode its text as UTF-8");
        }
        position += following + 1;
    }

    private static String unescape(String raw) {
        StringBuilder text = new StringBuilder(raw.length());
        for (int index = 0; index < raw.length(); index++) {
            char c = raw.charAt(index);
            if (c != '\\') {
                text.append(c);
            } else if (raw.charAt(++index) == 'u') {
                text.append((char) Integer.parseInt(raw, index + 1, index + 5, 16));
                index += 4;
            } else {
                text.append("\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(raw.charAt(index))));
            }
        }
        return text.toString();
    }

    private int current() {
        return position < end ? bytes[position] & 0xff : END;
    }

    private boolean take(char expected) {
        if (position < end && bytes[position] == expected) {
            position++;
            return true;
        }
        return false;
    }

    private String where() {
        return " at byte " + (position - start + 1);
    }
}
