package io.shoal.streams.internal.offline.files;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.records.Misread;
import io.shoal.streams.internal.records.ReadReport;
import io.shoal.streams.internal.records.Skip;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the user what was doubted while files were read, in the flags that files have, and what was left out. */
final class FileReport {
    private static final int MAX_REPORTED_ROWS = 5;
    private static final String FIELD_FLAG = "--(source|target|weight|op|timestamp|graph)-field";

    private final String name;
    private final boolean skipsBadRows;
    private final Consumer<String> notes;
    private final Map<Skip, Long> skips = new EnumMap<>(Skip.class);
    private long badRows;
    private long late;
    /** A report names each sign just before it warns of it. */
    private @Nullable Misread lastSign;

    FileReport(String name, boolean skipsBadRows, Consumer<String> notes) {
        this.name = name;
        this.skipsBadRows = skipsBadRows;
        this.notes = notes;
    }

    /** Every command takes --columns, whereas on send the field flags name what is written. */
    static String inFileFlags(String message) {
        return message.replaceAll("set --(source|target)-field", "use --columns source=NAME,target=NAME")
                .replaceAll(FIELD_FLAG + " (-|\\S+\\[]|\\S+\\.NAME)(?= )", "--columns $1=$2")
                .replaceAll(FIELD_FLAG + " names", "--columns or $0")
                .replaceAll(FIELD_FLAG + "(?! names)", "--columns $1=NAME");
    }

    ReadReport forRecords() {
        return new ReadReport(
                warning -> note(inFileFlags(warning)), skip -> skips.merge(skip, 1L, Long::sum), sign -> {});
    }

    /** A time in 1970 goes to the caller in place of the user, since the remedy depends on the file. */
    ReadReport forClocks(Runnable timeIn1970) {
        Consumer<String> warnings = warning -> {
            if (lastSign != Misread.TIME_IN_1970) {
                note(inFileFlags(warning));
            }
        };
        return new ReadReport(warnings, skip -> {}, sign -> {
            lastSign = sign;
            late += sign == Misread.LATE ? 1 : 0;
            if (sign == Misread.TIME_IN_1970) {
                timeIn1970.run();
            }
        });
    }

    void note(String text) {
        notes.accept(name + ": " + text);
    }

    /** Throws it, unless bad rows are to be skipped. */
    void badRow(BadRowException fault) {
        if (!skipsBadRows) {
            throw fault;
        }
        if (++badRows <= MAX_REPORTED_ROWS) {
            notes.accept("skipping " + fault.getMessage());
        }
    }

    /** Gives the counts. A file with nothing but bad rows is not being read as it was meant. */
    void finish(boolean anyGood) {
        if (badRows > 0 && !anyGood) {
            throw new ShoalException(name + ": every row is bad, so there is nothing to go on with");
        }
        if (badRows > 0) {
            note("skipped " + count(badRows, "bad row")
                    + (badRows > MAX_REPORTED_ROWS ? ", of which the first " + MAX_REPORTED_ROWS + " are above" : ""));
        }
        skips.forEach((skip, count) -> note("skipped " + count(count, skip == Skip.WHERE ? "record" : "edge")
                + (count == 1 ? " because " : ", each because ") + skip.reason()));
        if (late > 0) {
            note(count(late, "event") + " came late, outside the --window, and added nothing");
        }
    }

    private static String count(long number, String thing) {
        return String.format(Locale.ROOT, "%,d %s%s", number, thing, number == 1 ? "" : "s");
    }
}
