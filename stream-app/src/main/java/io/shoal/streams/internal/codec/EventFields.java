package io.shoal.streams.internal.codec;

import static io.shoal.streams.internal.codec.BadEventException.quote;

import io.shoal.model.EdgeEvent;
import io.shoal.model.Operation;

/**
 * The rules for the fields of an edge event, shared by JSON and every file format. Each method throws
 * {@link BadEventException} for a value that breaks them.
 */
public final class EventFields {
    private static final int MAX_GRAPH_NAME = 128;

    /** Up to this many digits, a whole number is exact as a double. */
    private static final int EXACT_DIGITS = 15;

    private EventFields() {}

    /** Builds an event, checking its ids. Those that the operation does not need may be empty. */
    public static EdgeEvent event(Operation operation, String source, String target, double weight, long time) {
        try {
            return new EdgeEvent(operation, source, target, weight, time);
        } catch (IllegalArgumentException e) {
            throw new BadEventException(String.valueOf(e.getMessage()));
        }
    }

    /** A decimal number of at most 1e100. Whether it may be negative is a setting. */
    public static double weight(String text) {
        String number = text.strip();
        if (isDigits(number, EXACT_DIGITS)) {
            return (double) Long.parseLong(number);
        }
        int point = number.indexOf('.');
        if (point > 0
                && number.length() <= EXACT_DIGITS
                && afterDigits(number, 0) == point
                && afterDigits(number, point + 1) == number.length()) {
            // Both sides of the division are exact as doubles, so it rounds as parsing would.
            long digits = 0;
            long scale = 1;
            for (int index = 0; index < number.length(); index++) {
                digits = index == point ? digits : digits * 10 + number.charAt(index) - '0';
                scale *= index > point ? 10 : 1;
            }
            return digits / (double) scale;
        }
        if (!isDecimal(number)) {
            boolean base64 = number.matches("[A-Za-z0-9+/]{2,40}={0,2}")
                    && number.length() % 4 == 0
                    && !number.matches("[A-Za-z][a-z]*");
            throw new BadEventException("weight must be a number, but is " + quote(text)
                    + (base64
                            ? "; a decimal in Base64 needs its schema and --envelope, or else Debezium's"
                                    + " decimal.handling.mode=string"
                            : ""));
        }
        double weight = Double.parseDouble(number);
        if (Math.abs(weight) > EdgeEvent.MAX_WEIGHT) {
            throw new BadEventException("weight must be from 0 to 1e100, but is " + quote(text));
        }
        return weight == 0 ? 0 : weight;
    }

    /** ISO-8601 or an epoch number of any unit, as epoch milliseconds. */
    public static long time(String text) {
        return Timestamps.parse(text.strip());
    }

    /** An epoch number of any unit that is not negative, as epoch milliseconds. */
    public static long time(long epoch) {
        return Timestamps.fromEpoch(epoch);
    }

    public static Operation operation(String text) {
        return switch (text) {
            case "add" -> Operation.ADD;
            case "set" -> Operation.SET;
            case "subtract" -> Operation.SUBTRACT;
            case "remove" -> Operation.REMOVE;
            case "remove-vertex" -> Operation.REMOVE_VERTEX;
            case "remove-graph" -> Operation.REMOVE_GRAPH;
            default ->
                throw new BadEventException(
                        "op must be add, set, subtract, remove, remove-vertex or remove-graph, but is " + quote(text));
        };
    }

    /** The inverse of {@link #operation}. */
    public static String name(Operation operation) {
        return switch (operation) {
            case ADD -> "add";
            case SET -> "set";
            case SUBTRACT -> "subtract";
            case REMOVE -> "remove";
            case REMOVE_VERTEX -> "remove-vertex";
            case REMOVE_GRAPH -> "remove-graph";
        };
    }

    /** Returns the name if it is one that a graph may have. */
    public static String graph(String name) {
        if (!isGraphName(name)) {
            throw new BadEventException("graph must be 1 to 128 of A-Z a-z 0-9 . _ -, but is " + quote(name));
        }
        return name;
    }

    public static boolean isGraphName(String name) {
        for (int index = 0; index < name.length(); index++) {
            char c = name.charAt(index);
            boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
            if (!letter && !isDigit(c) && c != '.' && c != '_' && c != '-') {
                return false;
            }
        }
        return !name.isEmpty() && name.length() <= MAX_GRAPH_NAME;
    }

    /** Whether the text is a plain decimal number. Java's own parser also takes NaN, hexadecimal and {@code 1d}. */
    public static boolean isDecimal(String text) {
        int start = afterSign(text, 0);
        int end = afterDigits(text, start);
        int digits = end - start;
        if (end < text.length() && text.charAt(end) == '.') {
            start = end + 1;
            end = afterDigits(text, start);
            digits += end - start;
        }
        if (digits > 0 && end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
            start = afterSign(text, end + 1);
            end = afterDigits(text, start);
            digits = end - start;
        }
        return digits > 0 && end == text.length();
    }

    public static boolean isDigits(String text, int most) {
        return !text.isEmpty() && text.length() <= most && afterDigits(text, 0) == text.length();
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private static int afterSign(String text, int index) {
        return index < text.length() && (text.charAt(index) == '-' || text.charAt(index) == '+') ? index + 1 : index;
    }

    private static int afterDigits(String text, int start) {
        int index = start;
        while (index < text.length() && isDigit(text.charAt(index))) {
            index++;
        }
        return index;
    }
}
