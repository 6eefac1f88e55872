package io.shoal.streams.internal.topology;

import io.shoal.model.internal.state.StateException;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.codec.BadEventException;
import java.nio.BufferUnderflowException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The refusals that every stored format shares. */
public final class StoredFormats {
    private StoredFormats() {}

    /** Passes a version from 1 to the latest that this release reads. */
    public static void requireKnown(String what, int version, int latest) {
        if (version > latest) {
            throw new ShoalException(what + " has format " + version + " and comes from a newer release of Shoal; this"
                    + " one reads up to format " + latest + ". Nothing was changed: run the newer release");
        }
        if (version < 1) {
            throw damaged(what, null);
        }
    }

    /** The same, for bytes that start with their version. */
    static void requireKnown(String what, byte[] bytes, int latest) {
        requireKnown(what, bytes.length == 0 ? 0 : Byte.toUnsignedInt(bytes[0]), latest);
    }

    /** Runs a decoder, and takes whatever it trips over for damage. */
    static <T> T read(String what, Supplier<T> decoder) {
        try {
            return decoder.get();
        } catch (StateException
                | BadEventException
                | BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException e) {
            throw damaged(what, e);
        }
    }

    public static ShoalException damaged(String what, @Nullable Throwable cause) {
        String message = what + " is damaged, or was not written by Shoal; shoal reset starts over from the input";
        return cause == null ? new ShoalException(message) : new ShoalException(message, cause);
    }
}
