package io.shoal.streams.bench;

import com.fasterxml.jackson.core.JsonFactory;
import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.GraphEvent;
import it.unimi.dsi.fastutil.Hash;
import java.io.File;
import java.lang.ProcessBuilder.Redirect;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import nl.cwts.networkanalysis.Network;
import org.mozilla.universalchardet.UniversalDetector;

/** A whole {@code ./shoal replay} beside a whole process that reads the same file and runs static Louvain once. */
final class ReplayStage {
    private ReplayStage() {}

    static Path generate(long edges, Path folder) throws Exception {
        Path file = folder.resolve("planted-" + edges + ".csv");
        long vertices = 2 * edges / Workload.MEAN_DEGREE;
        Child.shoal(folder, Redirect.to(file.toFile()), "generate", "planted", "--vertices", vertices, "--edges", edges)
                .await();
        return file;
    }

    static void run(Path file, List<String> flags, int runs, Path folder) throws Exception {
        Object[] replay =
                Stream.concat(Stream.of("replay", file), flags.stream()).toArray();
        // Untimed: the launcher may have to build, and the file is not yet in the page cache.
        Child.shoal(folder, replay).await();
        String classPath = shortClassPath();
        Pairs.inTurn(
                        runs,
                        () -> Child.shoal(folder, replay).await(),
                        () -> Child.java(
                                        folder,
                                        "-XX:+UseSerialGC",
                                        "-cp",
                                        classPath,
                                        StaticLouvain.class.getName(),
                                        file)
                                .await())
                .reportRatio("Replay of " + file.getFileName() + ", flags " + flags + ", seconds", seconds -> seconds);
    }

    /** Only what the baseline needs, so that it does not pay for opening Kafka's jars. */
    private static String shortClassPath() throws URISyntaxException {
        List<String> places = new ArrayList<>();
        for (Class<?> type : List.of(
                StaticLouvain.class,
                GraphEvent.class,
                EdgeEvent.class,
                Network.class,
                Hash.class,
                JsonFactory.class,
                UniversalDetector.class)) {
            places.add(Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString());
        }
        return String.join(File.pathSeparator, places);
    }
}
