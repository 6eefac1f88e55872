package io.shoal.streams.bench;

import io.shoal.model.EdgeEvent;
import io.shoal.model.internal.offline.generate.Planted;
import io.shoal.model.internal.offline.generate.PreferentialAttachment;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.offline.files.EventDefaults;
import io.shoal.streams.internal.offline.files.GraphFile;
import io.shoal.streams.internal.offline.files.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * A stream of events that can be read again and again, also in another process.
 *
 * @param source a generator's name, or a file's path
 * @param size how many events make the graph that is measured
 */
record Workload(String source, long size) {
    static final int MEAN_DEGREE = 20;

    private static final String PLANTED = "planted";
    private static final String BARABASI_ALBERT = "barabasi-albert";

    static Workload planted(long edges) {
        return new Workload(PLANTED, edges);
    }

    static Workload barabasiAlbert(long edges) {
        return new Workload(BARABASI_ALBERT, edges);
    }

    static Workload of(Path file) {
        long[] events = {0};
        read(file.toString(), event -> events[0]++);
        return new Workload(file.toAbsolutePath().toString(), events[0]);
    }

    static void read(String path, Consumer<EdgeEvent> action) {
        try (GraphFile file = GraphFile.open(path, ReadOptions.DETECT, EventDefaults.forReplay(), null, note -> {})) {
            for (GraphEvent next = file.next(); next != null; next = file.next()) {
                action.accept(next.event());
            }
        }
    }

    static List<EdgeEvent> take(Iterator<EdgeEvent> events, long most) {
        List<EdgeEvent> batch = new ArrayList<>();
        while (batch.size() < most && events.hasNext()) {
            batch.add(events.next());
        }
        return batch;
    }

    /** How many events there are in all. A generator goes a fifth past the size, so that batches are timed around it. */
    long length() {
        return source.equals(PLANTED) || source.equals(BARABASI_ALBERT) ? size + size / 5 : size;
    }

    Iterator<EdgeEvent> events() {
        if (source.equals(PLANTED)) {
            return new Planted((int) (2 * size / MEAN_DEGREE), length(), 1);
        }
        if (source.equals(BARABASI_ALBERT)) {
            return PreferentialAttachment.barabasiAlbert((int) (2 * length() / MEAN_DEGREE), length(), 1);
        }
        List<EdgeEvent> events = new ArrayList<>();
        read(source, events::add);
        return events.iterator();
    }

    /** Gives the first {@link #size} events, in batches of 1,000. */
    void forEachBatch(Consumer<List<EdgeEvent>> action) {
        Iterator<EdgeEvent> events = events();
        for (long done = 0; done < size; done += 1000) {
            action.accept(take(events, Math.min(1000, size - done)));
        }
    }

    @Override
    public String toString() {
        return "%s, %,d events".formatted(Path.of(source).getFileName(), size);
    }
}
