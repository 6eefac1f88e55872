package io.shoal.streams.internal.codec.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.shoal.streams.internal.codec.Datum;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;

/** The values that Avro and Protobuf both have. */
final class Scalars {
    private static final int MAX_WHOLE_DIGITS = 15;
    private static final Datum NOT_FINITE = new Datum.Unreadable("is not a finite number");
    private static final Datum NOT_UTF_8 = new Datum.Unreadable("is not valid UTF-8");

    private Scalars() {}

    /** The shortest decimal that gives this float: 0.1, and not 0.10000000149. Java 17's own is at times longer. */
    static Datum ofFloat(float value) {
        return Float.isFinite(value) ? shortest(NumberOutput.toString(value, true)) : NOT_FINITE;
    }

    static Datum ofDouble(double value) {
        return Double.isFinite(value) ? shortest(NumberOutput.toString(value, true)) : NOT_FINITE;
    }

    static Datum unsigned(long value) {
        return value >= 0 ? new Datum.Whole(value) : new Datum.Numeral(Long.toUnsignedString(value), true);
    }

    /** Replacing bad bytes would make two ids one. */
    static Datum text(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        return text.indexOf(0xfffd) < 0 || Arrays.equals(text.getBytes(UTF_8), bytes)
                ? new Datum.Text(text)
                : NOT_UTF_8;
    }

    static Datum sinceEpoch(long count, ChronoUnit unit) {
        return Datum.of(Instant.EPOCH.plus(count, unit));
    }

    private static Datum shortest(String digits) {
        BigDecimal number = new BigDecimal(digits).stripTrailingZeros();
        return number.scale() <= 0 && number.precision() - number.scale() <= MAX_WHOLE_DIGITS
                ? new Datum.Whole(number.longValue())
                : new Datum.Numeral(number.toString(), false);
    }
}
