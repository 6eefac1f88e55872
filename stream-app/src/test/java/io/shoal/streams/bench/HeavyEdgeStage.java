package io.shoal.streams.bench;

import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.text.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Iterator;
import java.util.Locale;
import java.util.SplittableRandom;

/** A whole {@code ./shoal replay} with one heavy edge that keeps being set, beside the same stream without it. */
final class HeavyEdgeStage {
    private static final int PERIOD = 500;
    private static final int MIN_WEIGHT = 1_000_000;
    private static final int MAX_WEIGHT = 10_000_000;

    private enum Place {
        NOWHERE,
        APART,
        INSIDE
    }

    private HeavyEdgeStage() {}

    static void run(Workload workload, int runs, Path folder) throws Exception {
        Path plain = write(workload, Place.NOWHERE, folder);
        // Untimed: the launcher may have to build.
        Child.shoal(folder, "replay", plain).await();
        for (Place place : new Place[] {Place.APART, Place.INSIDE}) {
            Path heavy = write(workload, place, folder);
            Pairs.inTurn(
                            runs,
                            () -> Child.shoal(folder, "replay", heavy).await(),
                            () -> Child.shoal(folder, "replay", plain).await())
                    .reportRatio(
                            "Replay of " + workload + ", with a heavy edge " + lowerCase(place) + ", seconds",
                            seconds -> seconds);
        }
    }

    private static Path write(Workload workload, Place place, Path folder) throws IOException {
        Path file = folder.resolve("heavy-edge-" + lowerCase(place) + ".csv");
        SplittableRandom random = new SplittableRandom(1);
        EdgeEvent ends =
                place == Place.INSIDE ? workload.events().next() : EdgeEvent.add("heavy-source", "heavy-target");
        Iterator<EdgeEvent> events = workload.events();
        try (OutputStream out = Files.newOutputStream(file)) {
            CsvWriter csv = new CsvWriter(out, /* spreadsheetSafe= */ false);
            csv.row("source", "target", "weight", "op", "timestamp");
            for (long count = 1; count <= workload.size(); count++) {
                EdgeEvent event = events.next();
                writeRow(csv, event);
                if (place != Place.NOWHERE && count % (PERIOD - 1) == 0) {
                    int weight = random.nextInt(MIN_WEIGHT, MAX_WEIGHT + 1);
                    writeRow(
                            csv,
                            EdgeEvent.set(ends.source(), ends.target(), weight).at(event.time()));
                }
            }
            csv.flush();
        }
        return file;
    }

    private static void writeRow(CsvWriter csv, EdgeEvent event) {
        csv.text(event.source())
                .text(event.target())
                .number(event.weight())
                .text(lowerCase(event.operation()).replace('_', '-'))
                .text(Instant.ofEpochMilli(event.time()).toString())
                .endRow();
    }

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
