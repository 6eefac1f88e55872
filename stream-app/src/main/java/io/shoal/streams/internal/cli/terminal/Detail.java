package io.shoal.streams.internal.cli.terminal;

import io.shoal.model.Change;

/** How much of the changes is shown. */
public enum Detail {
    ALL,

    /** No moves or changes of size, and a summary now and then. */
    BRIEF,

    /** The same without the lifecycle events of single batches: what is confirmed, alerts and summaries. */
    HEADLINES,

    CONFIRMED;

    boolean shows(Change change) {
        return switch (this) {
            case ALL -> true;
            case BRIEF ->
                !(change instanceof Change.Moved || change instanceof Change.Grew || change instanceof Change.Shrank);
            case HEADLINES ->
                change instanceof Change.Confirmed || change instanceof Change.Alert || change instanceof Change.Batch;
            case CONFIRMED -> change instanceof Change.Confirmed;
        };
    }
}
