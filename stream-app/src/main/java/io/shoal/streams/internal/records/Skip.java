package io.shoal.streams.internal.records;

/** Why a record or an edge was left out although nothing is wrong with it. */
public enum Skip {
    WHERE("it does not match --where"),
    EXCLUDED("an end is named by --exclude-vertex"),
    NEGATIVE("its weight is negative"),
    NO_EDGE("its list is empty, or an end is null");

    private final String reason;

    Skip(String reason) {
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
