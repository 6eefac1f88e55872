package io.shoal.streams.internal.api.archive;

import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiPredicate;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.rocksdb.CompressionType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Status;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** A RocksDB folder. One thread opens and closes it. Any may read and write, and is refused while it is closed. */
final class LocalStore {
    private static final long WRITE_BUFFER_BYTES = 8 << 20;
    private static final int MAX_OPEN_FILES = 128;

    /** The disk has failed, or what is on it is damaged. */
    static final class Failure extends RuntimeException {
        Failure(Throwable cause) {
            super(cause.getMessage(), cause);
        }
    }

    /** Changes that are stored all together or not at all. */
    static final class Batch implements AutoCloseable {
        private final WriteBatch changes = new WriteBatch();

        void put(byte[] key, byte[] value) {
            try {
                changes.put(key, value);
            } catch (RocksDBException e) {
                throw new Failure(e);
            }
        }

        void delete(byte[] key) {
            try {
                changes.delete(key);
            } catch (RocksDBException e) {
                throw new Failure(e);
            }
        }

        /** Keeps {@code end} itself. */
        void deleteRange(byte[] first, byte[] end) {
            try {
                changes.deleteRange(first, end);
            } catch (RocksDBException e) {
                throw new Failure(e);
            }
        }

        @Override
        public void close() {
            changes.close();
        }
    }

    @FunctionalInterface
    private interface Operation<T extends @Nullable Object> {
        T apply(RocksDB database) throws RocksDBException;
    }

    private final Path folder;

    /** Using a database while it is being closed would crash the JVM. */
    private final ReadWriteLock use = new ReentrantReadWriteLock();

    private @Nullable RocksDB database;
    private volatile boolean damaged;

    LocalStore(Path folder) {
        this.folder = folder;
    }

    /** Opens it anew, and empty if that is asked for or it has proved damaged. */
    void open(boolean empty) {
        close();
        RocksDB.loadLibrary();
        try (Options options = options()) {
            if (empty || damaged) {
                Utils.delete(folder.toFile());
                damaged = false;
            }
            Files.createDirectories(folder);
            replace(RocksDB.open(options, folder.toString()));
        } catch (RocksDBException | IOException e) {
            // Whatever keeps a copy from opening, a new one is the remedy.
            damaged = true;
            throw new Failure(e);
        }
    }

    void close() {
        replace(null);
    }

    boolean isDamaged() {
        return damaged;
    }

    byte @Nullable [] get(byte[] key) {
        return this.<byte @Nullable []>use(open -> open.get(key));
    }

    /** Visits keys and values in order from {@code first} on, until the visitor returns false. */
    void scan(byte[] first, BiPredicate<byte[], byte[]> visitor) {
        use(open -> {
            try (RocksIterator entries = open.newIterator()) {
                entries.seek(first);
                while (entries.isValid() && visitor.test(entries.key(), entries.value())) {
                    entries.next();
                }
                entries.status();
                return true;
            }
        });
    }

    void write(Batch batch) {
        try (WriteOptions options = new WriteOptions()) {
            use(open -> {
                open.write(options, batch.changes);
                return true;
            });
        }
    }

    private <T extends @Nullable Object> T use(Operation<T> operation) {
        Lock shared = use.readLock();
        shared.lock();
        try {
            if (database == null) {
                throw new QueryException(Reason.UNAVAILABLE, "the local store is not open yet");
            }
            return operation.apply(database);
        } catch (RocksDBException e) {
            if (e.getStatus() != null && e.getStatus().getCode() == Status.Code.Corruption) {
                damaged = true;
            }
            throw new Failure(e);
        } finally {
            shared.unlock();
        }
    }

    private void replace(@Nullable RocksDB next) {
        Lock exclusive = use.writeLock();
        exclusive.lock();
        try {
            if (database != null) {
                database.close();
            }
            database = next;
        } finally {
            exclusive.unlock();
        }
    }

    private static Options options() {
        return new Options()
                .setCreateIfMissing(true)
                .setCompressionType(CompressionType.LZ4_COMPRESSION)
                .setWriteBufferSize(WRITE_BUFFER_BYTES)
                .setAllowConcurrentMemtableWrite(false)
                .setAllowFAllocate(false)
                .setMaxOpenFiles(MAX_OPEN_FILES)
                .setInfoLogLevel(InfoLogLevel.WARN_LEVEL)
                .setKeepLogFileNum(1);
    }
}
