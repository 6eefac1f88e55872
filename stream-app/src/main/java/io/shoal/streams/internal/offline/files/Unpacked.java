package io.shoal.streams.internal.offline.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Bytes with their compression taken off, as told by how they begin.
 *
 * @param packing for example "gzipped "; empty if there was none
 */
record Unpacked(InputStream stream, String packing) {
    static final int BUFFER_BYTES = 1 << 16;

    private static final int MAX_LAYERS = 2;

    /** Closes the bytes if it fails. */
    static Unpacked of(InputStream bytes) throws IOException {
        Unpacked result = new Unpacked(new BufferedInputStream(bytes, BUFFER_BYTES), "");
        try {
            for (int layer = 0; layer < MAX_LAYERS; layer++) {
                Compression compression = result.compression();
                if (compression == null) {
                    break;
                }
                InputStream inner = new BufferedInputStream(compression.open(result.stream), BUFFER_BYTES);
                result = new Unpacked(inner, compression + " ");
            }
            return result;
        } catch (IOException | RuntimeException e) {
            result.stream.close();
            throw e;
        }
    }

    boolean isZip() throws IOException {
        return startsWith("PK\3\4") || startsWith("PK\5\6");
    }

    /** Reads no further than the first byte that differs, so that a live pipe is not kept waiting. */
    boolean startsWith(String signature) throws IOException {
        stream.mark(signature.length());
        try {
            for (byte expected : signature.getBytes(ISO_8859_1)) {
                int next = stream.read();
                if (next != (expected & 0xff) && (expected != Compression.ANY || next < 0)) {
                    return false;
                }
            }
            return true;
        } finally {
            stream.reset();
        }
    }

    private @Nullable Compression compression() throws IOException {
        for (Compression compression : Compression.values()) {
            for (String signature : compression.signatures()) {
                if (startsWith(signature)) {
                    return compression;
                }
            }
        }
        return null;
    }
}
