package io.shoal.streams.internal.api.archive;

import java.util.List;

/** A page of a list that is newest first, and whether older items follow. */
public record Slice<T>(List<T> items, boolean more) {
    /** Which page: up to {@code limit} of the items whose number is below {@code before}, after {@code offset} of them. */
    public record Request(long before, int offset, int limit) {
        /** Enough items to fill the page and to tell whether more follow. */
        int reach() {
            return offset + limit + 1;
        }

        <T> Slice<T> cut(List<T> newestFirst) {
            int end = Math.min(offset + limit, newestFirst.size());
            return new Slice<>(newestFirst.subList(Math.min(offset, end), end), newestFirst.size() > end);
        }
    }
}
