package io.shoal.streams.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Public data: {@code streams/NAME.csv.gz}, and for some of those {@code truth/NAME.json.gz}. */
record DataFolder(Path root) {
    private static final String TRUTH_SUFFIX = ".json.gz";

    /** Empty, with a note, if the folder lacks it. */
    Optional<Workload> stream(String name) {
        Path file = root.resolve("streams").resolve(name + ".csv.gz");
        if (!Files.exists(file)) {
            System.err.println("Left out, as there is no " + file);
            return Optional.empty();
        }
        return Optional.of(Workload.of(file));
    }

    List<String> namesWithTruth() throws IOException {
        if (!Files.isDirectory(root.resolve("truth"))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(root.resolve("truth"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(file -> file.endsWith(TRUTH_SUFFIX))
                    .map(file -> file.substring(0, file.length() - TRUTH_SUFFIX.length()))
                    .sorted()
                    .toList();
        }
    }

    /** The file is an object whose {@code groups} are lists of vertex ids. */
    List<List<String>> groups(String name) throws IOException {
        try (InputStream in =
                new GZIPInputStream(Files.newInputStream(root.resolve("truth").resolve(name + TRUTH_SUFFIX)))) {
            return new ObjectMapper()
                    .readTree(in)
                    .required("groups")
                    .valueStream()
                    .map(group -> group.valueStream().map(JsonNode::asText).toList())
                    .toList();
        }
    }
}
