package io.shoal.streams.internal.offline.files;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.shoal.streams.ShoalException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** The ways in which a file may be compressed. Streams that were joined are read to the end of the last. */
enum Compression {
    GZIP,
    BZIP2,
    XZ,
    ZSTD;

    /** In a signature, stands for any byte. */
    static final char ANY = '?';

    /** Enough for every preset of xz and zstd. A header may ask for gigabytes. */
    private static final int MAX_WINDOW_BITS = 27;

    /** The second of bzip2's is that of an empty file, and the second of zstd's is that of pzstd. */
    List<String> signatures() {
        return switch (this) {
            case GZIP -> List.of("\037\213");
            case BZIP2 -> List.of("BZh?1AY&SY", "BZh?\027rE8P");
            case XZ -> List.of("\3757zXZ");
            case ZSTD -> List.of("(\265/\375", "P*M\030");
        };
    }

    InputStream open(InputStream packed) {
        return new Unpacking(this, new Packed(packed));
    }

    @Override
    public String toString() {
        return this == GZIP ? "gzipped" : name().toLowerCase(Locale.ROOT) + "-compressed";
    }

    /** A class of its own, so that a plain or gzipped file loads none of the libraries. */
    private static final class Libraries {
        private Libraries() {}

        static InputStream decoder(Compression compression, InputStream packed) throws IOException {
            if (compression == BZIP2) {
                return new BZip2CompressorInputStream(packed, true);
            }
            if (compression == XZ) {
                return new XZInputStream(packed, (1 << (MAX_WINDOW_BITS - 10)) + 1024);
            }
            try {
                return new ZstdInputStreamNoFinalizer(packed).setLongMax(MAX_WINDOW_BITS);
            } catch (LinkageError e) {
                throw new ShoalException(
                        "zstd's native library cannot be loaded here; pipe the file through zstdcat", e);
            }
        }
    }

    private static final class Packed extends FilterInputStream {
        private boolean ended;

        Packed(InputStream bytes) {
            super(bytes);
        }

        @Override
        public int read() throws IOException {
            int next = in.read();
            ended |= next < 0;
            return next;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = in.read(bytes, offset, length);
            ended |= read < 0;
            return read;
        }
    }

    /** Puts each library's failures in the same words. */
    private static final class Unpacking extends InputStream {
        private final Compression compression;
        private final Packed packed;
        private @Nullable InputStream decoder;

        Unpacking(Compression compression, Packed packed) {
            this.compression = compression;
            this.packed = packed;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            try {
                if (decoder == null) {
                    decoder = compression == GZIP ? gunzipped() : Libraries.decoder(compression, packed);
                }
                return decoder.read(bytes, offset, length);
            } catch (IOException e) {
                throw new IOException("the " + compression + " data " + fault(e), e);
            }
        }

        @Override
        public void close() throws IOException {
            (decoder == null ? packed : decoder).close();
        }

        private String fault(IOException failure) {
            if (failure instanceof EOFException || packed.ended) {
                return "ends early, so the file is incomplete";
            }
            return String.valueOf(failure.getMessage()).contains("memory")
                    ? "needs more than the limit of 128 MiB to unpack; unpack it first"
                    : "is damaged: " + failure.getMessage();
        }

        /** Java 17 looks for another member only if bytes are available, so a slow pipe would end early unnoticed. */
        private InputStream gunzipped() throws IOException {
            InputStream neverDry = new FilterInputStream(packed) {
                @Override
                public int available() {
                    return 1;
                }
            };
            return new GZIPInputStream(neverDry, Unpacked.BUFFER_BYTES);
        }
    }
}
