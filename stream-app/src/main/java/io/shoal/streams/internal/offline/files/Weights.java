package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.offline.files.ReadOptions.DecimalMark;
import io.shoal.streams.internal.text.SafeText;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads one file's weights, with a decimal point or comma and with or without marks between thousands. */
final class Weights {
    private static final Set<String> PLACEHOLDERS = Set.of("na", "n/a", "nan", "null", "none", "inf", "infinity", "-");
    private static final int MAX_SPELLED_LENGTH = 150;

    private final boolean commaIsLikely;
    private final Supplier<List<String>> upcoming;
    private @Nullable DecimalMark mark;

    /**
     * Starts on a file.
     *
     * @param commaIsLikely whether the file is of a kind in which 1.234 may well be a whole number
     * @param upcoming the next weights, which are asked for only to settle a doubt
     */
    Weights(@Nullable DecimalMark mark, boolean commaIsLikely, Supplier<List<String>> upcoming) {
        this.mark = mark;
        this.commaIsLikely = commaIsLikely;
        this.upcoming = upcoming;
    }

    /** Whether this is what programs write for a number that they do not have. */
    static boolean isPlaceholder(String text) {
        return PLACEHOLDERS.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Reads a weight, which may be negative, or throws {@link BadEventException}. */
    double parse(String cell) {
        String text = cell.strip();
        boolean pointIsSafe = mark == null ? !commaIsLikely : mark == DecimalMark.POINT;
        if (!EventFields.isDecimal(text) || (!pointIsSafe && text.indexOf('.') >= 0)) {
            text = respelled(text);
        } else if (mark == null && text.indexOf('.') >= 0) {
            mark = DecimalMark.POINT;
        }
        return EventFields.weight(text);
    }

    private String respelled(String text) {
        String withPoint = plain(text, DecimalMark.POINT);
        String withComma = plain(text, DecimalMark.COMMA);
        if (withPoint == null ? withComma == null : withPoint.equals(withComma)) {
            return withPoint == null ? text : withPoint;
        }
        mark = mark == null ? settle(text) : mark;
        String plain = mark == DecimalMark.POINT ? withPoint : withComma;
        if (plain == null) {
            throw new BadEventException(
                    "the file's numbers have a decimal " + mark.name().toLowerCase(Locale.ROOT) + ", which the weight "
                            + SafeText.quoted(text) + " does not fit; --decimal sets the mark");
        }
        return plain;
    }

    private DecimalMark settle(String text) {
        DecimalMark shown = markOf(text);
        List<String> others = shown == null ? upcoming.get() : List.of();
        for (int index = 0; shown == null && index < others.size(); index++) {
            shown = markOf(others.get(index).strip());
        }
        if (shown == null) {
            throw new BadEventException("the weight " + SafeText.quoted(text) + " is " + plain(text, DecimalMark.POINT)
                    + " with --decimal point and " + plain(text, DecimalMark.COMMA)
                    + " with --decimal comma; say which");
        }
        return shown;
    }

    /** The only mark under which the text is a number, if there is just one. */
    private static @Nullable DecimalMark markOf(String text) {
        boolean point = plain(text, DecimalMark.POINT) != null;
        boolean comma = plain(text, DecimalMark.COMMA) != null;
        return point == comma ? null : point ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    /** The number with a decimal point and nothing between its thousands; null if it is no number under this mark. */
    private static @Nullable String plain(String text, DecimalMark mark) {
        if (text.length() > MAX_SPELLED_LENGTH) {
            return null;
        }
        int split = text.indexOf(mark == DecimalMark.POINT ? '.' : ',');
        String whole = split < 0 ? text : text.substring(0, split);
        if (!EventFields.isDecimal(whole + "0") || whole.indexOf('.') >= 0) {
            String gap = mark == DecimalMark.POINT ? "[, '’\u00a0\u202f]" : "[. '’\u00a0\u202f]";
            if (!whole.matches("[+-]?[1-9]\\d{0,2}(" + gap + "\\d{3})+")) {
                return null;
            }
            whole = whole.replaceAll(gap, "");
        }
        String plain = split < 0 ? whole : whole + "." + text.substring(split + 1);
        return EventFields.isDecimal(plain) ? plain : null;
    }
}
