package io.shoal.streams.internal.cli;

import io.shoal.streams.ShoalException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A text file that a command writes when its work is done. A path that cannot work is refused before that work. */
final class OutputFile {
    @FunctionalInterface
    interface Content {
        void writeTo(Writer writer) throws IOException;
    }

    private final Path path;

    OutputFile(Path path) {
        this.path = path;
        if (Files.isDirectory(path)) {
            throw new ShoalException("cannot write " + path + ": it is a folder");
        }
        if (!Files.isDirectory(path.toAbsolutePath().resolveSibling("."))) {
            throw new ShoalException("cannot write " + path + ": its folder does not exist");
        }
    }

    void write(Content content) {
        try (Writer writer = Files.newBufferedWriter(path)) {
            content.writeTo(writer);
        } catch (IOException e) {
            String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new ShoalException("cannot write " + path + ": " + cause, e);
        }
    }
}
