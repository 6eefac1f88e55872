package io.shoal.streams.internal.offline.files;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.text.SafeText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.InputStreamStatistics;

/** The data files in a zip archive, in the order of their names. */
final class ZipEntries implements AutoCloseable {
    private static final Set<String> SPREADSHEET_MARKS = Set.of("[Content_Types].xml", "mimetype");

    private final String name;
    private final ZipFile zip;
    private final Queue<ZipArchiveEntry> entries = new ArrayDeque<>();

    private ZipEntries(String name, FileChannel channel, Consumer<String> notes) throws IOException {
        this.name = name;
        try {
            zip = ZipFile.builder().setSeekableByteChannel(channel).get();
        } catch (IOException e) {
            throw new IOException("the zip archive is incomplete or damaged: its list of files cannot be read", e);
        }
        List<ZipArchiveEntry> all = Collections.list(zip.getEntries());
        all.sort(Comparator.comparing(ZipArchiveEntry::getName, Folders.BY_NAME));
        for (ZipArchiveEntry entry : all) {
            if (SPREADSHEET_MARKS.contains(entry.getName())) {
                throw new ShoalException(name + " is a spreadsheet or another office document: save the sheet as CSV");
            }
            List<String> steps =
                    List.of(entry.getName().replaceFirst("^\\./", "").split("/", -1));
            if (!entry.isDirectory()
                    && !entry.isUnixSymlink()
                    && steps.stream().noneMatch(Folders::isHidden)
                    && !Folders.passesOverProse(steps.get(steps.size() - 1), shown(entry), notes)) {
                entries.add(entry);
            }
        }
        if (entries.isEmpty()) {
            throw new IOException("the zip archive holds no data files");
        }
    }

    static ZipEntries of(String name, Path path, Consumer<String> notes) throws IOException {
        return of(name, FileChannel.open(path), InputStream.nullInputStream(), notes);
    }

    /** An archive lists its files at its end, so a stream is first copied to a temporary file. */
    static ZipEntries of(String name, InputStream stream, Consumer<String> notes) throws IOException {
        FileChannel copy = FileChannel.open(
                Files.createTempFile("shoal-", ".zip"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        return of(name, copy, stream, notes);
    }

    private static ZipEntries of(String name, FileChannel channel, InputStream toCopy, Consumer<String> notes)
            throws IOException {
        try {
            toCopy.transferTo(Channels.newOutputStream(channel));
            return new ZipEntries(name, channel, notes);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    boolean hasNext() {
        return !entries.isEmpty();
    }

    String nextName() {
        return shown(entries.element());
    }

    /** Opens the next file, and tells {@code progress} of each stretch of the archive that is read. */
    InputStream openNext(LongConsumer progress) throws IOException {
        ZipArchiveEntry entry = entries.remove();
        if (!zip.canReadEntryData(entry)) {
            throw new IOException("it is encrypted, or packed by a method that Shoal lacks; unpack the archive");
        }
        return new Verified(zip.getInputStream(entry), entry.getCrc(), progress);
    }

    @Override
    public void close() {
        ZipFile.closeQuietly(zip);
    }

    private String shown(ZipArchiveEntry entry) {
        return name + "/" + SafeText.of(entry.getName());
    }

    /** The library leaves the checksum to its caller. */
    private static final class Verified extends CheckedInputStream {
        private final long expected;
        private final LongConsumer progress;
        private long counted;

        Verified(InputStream entry, long expected, LongConsumer progress) {
            super(entry, new CRC32());
            this.expected = expected;
            this.progress = progress;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read;
            try {
                read = super.read(bytes, offset, length);
            } catch (IOException e) {
                throw new IOException("the zip archive is damaged: " + e.getMessage(), e);
            }
            if (read < 0 && getChecksum().getValue() != expected) {
                throw new IOException("the zip archive is damaged: the checksum does not match");
            }
            if (in instanceof InputStreamStatistics packed) {
                progress.accept(packed.getCompressedCount() - counted);
                counted = packed.getCompressedCount();
            }
            return read;
        }
    }
}
