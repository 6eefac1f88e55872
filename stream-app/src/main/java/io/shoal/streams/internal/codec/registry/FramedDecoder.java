package io.shoal.streams.internal.codec.registry;

import io.shoal.streams.internal.codec.Datum;

/** Decodes the records of one schema. Any thread may call. */
interface FramedDecoder {
    /** Throws {@link BadEventException} if the bytes after the frame's head do not follow the schema. */
    Datum decode(byte[] framed);
}
