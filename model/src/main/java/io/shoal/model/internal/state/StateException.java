package io.shoal.model.internal.state;

/** Stored state that cannot be used: it is damaged, comes from a newer release, or contradicts the settings. */
public final class StateException extends RuntimeException {
    public StateException(String message) {
        super(message);
    }

    public static StateException impossibleWeight() {
        return damaged("an edge has an impossible weight");
    }

    public static StateException damaged(String cause) {
        return new StateException("the stored state is damaged: " + cause);
    }
}
