package io.shoal.streams.internal.codec.registry;

import io.shoal.streams.ShoalException;

/** The registry has not said what a schema is. The record may well be good, so it must be tried again. */
public final class RegistryUnavailableException extends ShoalException {
    public RegistryUnavailableException(String cause) {
        super(cause);
    }
}
