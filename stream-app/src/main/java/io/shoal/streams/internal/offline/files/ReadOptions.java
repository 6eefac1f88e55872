package io.shoal.streams.internal.offline.files;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Whatever is null is worked out from the file.
 *
 * @param delimiter between cells; a space stands for any run of spaces and tabs
 * @param header whether a table's first row names its columns
 * @param nameBy the vertex attribute that stands in for the file's vertex ids
 */
public record ReadOptions(
        @Nullable Format format,
        @Nullable Charset encoding,
        ColumnChoice columns,
        @Nullable Character delimiter,
        @Nullable Boolean header,
        @Nullable DecimalMark decimal,
        @Nullable DateStyle dates,
        @Nullable String nameBy) {
    public static final ReadOptions DETECT =
            new ReadOptions(null, null, ColumnChoice.NONE, null, null, null, null, null);

    ReadOptions with(ColumnChoice choice) {
        return new ReadOptions(format, encoding, choice, delimiter, header, decimal, dates, nameBy);
    }

    /** What stands between a number's whole part and its fraction. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    /** How to read a time that could be read in two ways. */
    public enum DateStyle {
        /** 01/02/2026 is in February. */
        DMY,
        /** 01/02/2026 is in January. */
        MDY,
        /** A number is a spreadsheet's count of days. */
        DAYS,
        /** A number is an epoch time, however much it looks like a date. */
        EPOCH
    }
}
