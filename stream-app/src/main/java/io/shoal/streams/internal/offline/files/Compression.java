package io.shoal.streams.internal.offline.files;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.shoal.streams.ShoalException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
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
                return new ZstdInputStreamNoFinalizer(new LastByteApart(packed)).setLongMax(MAX_WINDOW_BITS);
            } catch (LinkageError e) {
                throw new ShoalException(
                        "zstd's native library cannot be loaded here; pipe the file through zstdcat", e);
            }
        }
    }

    private static final class Packed extends FilterInputStream {
        private boolean ended;
        private long count;
        private byte last;

        Packed(InputStream bytes) {
            super(bytes);
        }

        @Override
        public int read() throws IOException {
            int next = in.read();
            ended |= next < 0;
            if (next >= 0) {
                count++;
                last = (byte) next;
            }
            return next;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = in.read(bytes, offset, length);
            ended |= read < 0;
            if (read > 0) {
                count += read;
                last = bytes[offset + read - 1];
            }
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
                    decoder = compression == GZIP ? new Gunzipped(packed) : Libraries.decoder(compression, packed);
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
    }

    /** The JDK takes a member that ends within its header for the plain end of the data. */
    private static final class Gunzipped extends GZIPInputStream {
        private static final int TRAILER_BYTES = 8;

        private final Packed packed;
        private long countAtFill;

        Gunzipped(Packed packed) throws IOException {
            super(
                    new FilterInputStream(packed) {
                        /** Java 17 looks for another member only if bytes are available, as in a slow pipe none are. */
                        @Override
                        public int available() {
                            return 1;
                        }
                    },
                    Unpacked.BUFFER_BYTES);
            this.packed = packed;
        }

        @Override
        protected void fill() throws IOException {
            super.fill();
            countAtFill = packed.count;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = super.read(bytes, offset, length);
            if (read < 0 && packed.ended) {
                long extra = inf.getRemaining() + packed.count - countAtFill - TRAILER_BYTES;
                // One stray byte, such as a line feed, is no member.
                if (extra > 1 || (extra == 1 && packed.last == (byte) GZIP_MAGIC)) {
                    throw new EOFException();
                }
            }
            return read;
        }
    }

    /**
     * zstd-jni notices that a further frame has begun only when it reads again, so it would miss a cut frame that came
     * in one read with the end of a whole one.
     */
    private static final class LastByteApart extends PushbackInputStream {
        private boolean holding;

        LastByteApart(InputStream bytes) {
            super(bytes);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = super.read(bytes, offset, holding ? Math.min(length, 1) : length);
            holding = read > 1;
            if (holding) {
                unread(bytes[offset + --read]);
            }
            return read;
        }
    }
}
