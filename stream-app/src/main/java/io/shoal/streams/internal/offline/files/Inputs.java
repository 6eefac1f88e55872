package io.shoal.streams.internal.offline.files;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.text.SafeText;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The texts that some paths stand for, opened one after another: files, those in folders, and those in zip archives. */
final class Inputs implements AutoCloseable {
    private static final String STANDARD_INPUT = "standard input";

    /** A file, or a stream that has no path. */
    private record Origin(String name, long size, @Nullable InputStream stream) {}

    private final String name;
    private final Queue<Origin> origins;
    private final long size;
    private final Utf8Input.Choice encoding;
    private final Consumer<String> notes;
    private @Nullable ZipEntries zip;
    private @Nullable Input current;
    private volatile long bytesRead;

    private Inputs(String name, List<Origin> origins, Utf8Input.Choice encoding, Consumer<String> notes) {
        this.name = name;
        this.origins = new ArrayDeque<>(origins);
        this.encoding = encoding;
        this.notes = notes;
        boolean sized = origins.stream().allMatch(origin -> origin.stream() == null);
        size = sized ? origins.stream().mapToLong(Origin::size).sum() : 0;
    }

    /** Finds the files, so that a wrong path is refused before anything is read. {@code -} is standard input. */
    static Inputs open(List<String> paths, Utf8Input.Choice encoding, Consumer<String> notes) {
        List<Origin> origins = new ArrayList<>();
        for (String path : paths) {
            File file = new File(path);
            if (path.equals("-")) {
                origins.add(new Origin(STANDARD_INPUT, 0, System.in));
            } else if (file.isDirectory()) {
                Folders.files(file, notes)
                        .forEach(each -> origins.add(new Origin(each.getPath(), each.length(), null)));
            } else if (file.exists()) {
                origins.add(new Origin(path, file.length(), null));
            } else {
                throw new ShoalException("cannot read " + path + ": no such file");
            }
        }
        String first = paths.get(0).equals("-") ? STANDARD_INPUT : paths.get(0);
        String more = paths.size() == 1 ? "" : " and " + (paths.size() - 1) + " more";
        return new Inputs(first + more, origins, encoding, notes);
    }

    static Inputs of(String name, InputStream bytes, Utf8Input.Choice encoding, Consumer<String> notes) {
        return new Inputs(name, List.of(new Origin(name, 0, bytes)), encoding, notes);
    }

    String name() {
        return name;
    }

    Consumer<String> notes() {
        return notes;
    }

    /** The share that has been read; NaN if the size is not known. Any thread may ask. */
    double progress() {
        return size > 0 ? Math.min(1, (double) bytesRead / size) : Double.NaN;
    }

    /** There is one, since an empty folder or archive is refused. */
    Input first() {
        return Objects.requireNonNull(next());
    }

    /** Closes the last text and opens the next; null at the end. */
    @Nullable
    Input next() {
        closeCurrent();
        if (zip != null && !zip.hasNext()) {
            closeZip();
        }
        if (zip != null) {
            current = entry(zip);
        } else if (!origins.isEmpty()) {
            current = open(origins.remove());
        }
        return current;
    }

    @Override
    public void close() {
        try {
            closeCurrent();
        } finally {
            closeZip();
        }
    }

    private Input open(Origin origin) {
        String shown = SafeText.of(origin.name());
        try {
            InputStream raw = origin.stream() == null ? new FileInputStream(origin.name()) : origin.stream();
            Unpacked bytes = Unpacked.of(new Counted(raw));
            if (!bytes.isZip()) {
                return Input.of(shown, bytes, encoding, notes);
            }
            boolean inPlace = origin.stream() == null && bytes.packing().isEmpty() && new File(origin.name()).isFile();
            try (InputStream archive = bytes.stream()) {
                zip = inPlace
                        ? ZipEntries.of(shown, Path.of(origin.name()), notes)
                        : ZipEntries.of(shown, archive, notes);
            }
            return entry(zip);
        } catch (FileNotFoundException e) {
            String cause = new File(origin.name()).exists() ? "permission denied" : "no such file";
            throw new ShoalException("cannot read " + shown + ": " + cause, e);
        } catch (IOException e) {
            throw new ShoalException("cannot read " + shown + ": " + e.getMessage(), e);
        }
    }

    private Input entry(ZipEntries archive) {
        String shown = archive.nextName();
        try {
            return Input.of(shown, Unpacked.of(archive.openNext(this::count)), encoding, notes);
        } catch (IOException e) {
            throw new ShoalException("cannot read " + shown + ": " + e.getMessage(), e);
        }
    }

    private void closeCurrent() {
        Input open = current;
        current = null;
        if (open != null) {
            open.close();
        }
    }

    private void closeZip() {
        ZipEntries open = zip;
        zip = null;
        if (open != null) {
            open.close();
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread reads the files; others only watch.
    private void count(long bytes) {
        bytesRead += bytes;
    }

    private final class Counted extends FilterInputStream {
        Counted(InputStream bytes) {
            super(bytes);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = in.read(bytes, offset, length);
            count(Math.max(read, 0));
            return read;
        }
    }
}
