package io.shoal.streams.internal.offline;

import io.shoal.model.BatchResult;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.ChangeEncoder;
import io.shoal.streams.internal.offline.files.GraphFile;
import io.shoal.streams.internal.text.Advice;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Turns a file of edge events into change events. One thread parses, one applies and one writes.
 *
 * <p>Each graph has its own engine and its own batches. A batch is applied when it fills, and at the end of the file
 * those that have not, in the order in which they began. No clock and no thread's speed has a say in that order, so the
 * same input gives the same bytes.
 */
public final class Replay {
    /** How far, in events, parsing may run ahead of the engine and writing may fall behind it. */
    private static final int EVENTS_IN_FLIGHT = 1 << 15;

    private record Batch(String graph, List<EdgeEvent> events) {}

    private record Applied(String graph, BatchResult result) {}

    private final GraphFile file;
    private final GraphSettings settings;
    private final int batchSize;
    private final OutputStream out;
    private final ClosableQueue<Batch> batches;
    private final ClosableQueue<Applied> results;

    /** Prepares to write JSON Lines to {@code out}, which should be buffered. */
    public Replay(GraphFile file, GraphSettings settings, int batchSize, OutputStream out) {
        this.file = file;
        this.settings = settings;
        this.batchSize = batchSize;
        this.out = out;
        int capacity = Math.max(1, EVENTS_IN_FLIGHT / batchSize);
        batches = new ClosableQueue<>(capacity);
        results = new ClosableQueue<>(capacity);
    }

    /**
     * Runs to the end of the file. At a bad line it writes the batches that filled before it, and then throws.
     *
     * @param progress hears how many events have been applied, after each batch
     * @param advice hears, at most once, that the resolution is hiding groups
     */
    public void run(LongConsumer progress, Consumer<String> advice) throws InterruptedException {
        batches.runBeside("shoal-parse", this::parse);
        Thread writer = results.runBeside("shoal-write", this::write);
        try {
            apply(progress, advice);
        } finally {
            batches.close();
            results.close();
            writer.join();
        }
        results.throwIfFailed();
        batches.throwIfFailed();
    }

    private void parse() throws InterruptedException {
        Map<String, List<EdgeEvent>> filling = new LinkedHashMap<>();
        for (GraphEvent next = file.next(); next != null; next = file.next()) {
            List<EdgeEvent> events = filling.get(next.graph());
            if (events == null) {
                events = new ArrayList<>();
                filling.put(next.graph(), events);
            }
            events.add(next.event());
            if (events.size() == batchSize) {
                filling.remove(next.graph());
                if (!batches.put(new Batch(next.graph(), events))) {
                    return;
                }
            }
        }
        for (Map.Entry<String, List<EdgeEvent>> rest : filling.entrySet()) {
            batches.put(new Batch(rest.getKey(), rest.getValue()));
        }
    }

    private void apply(LongConsumer progress, Consumer<String> advice) throws InterruptedException {
        Map<String, GraphEngine> engines = new HashMap<>();
        long applied = 0;
        boolean advised = false;
        for (Batch batch = batches.take(); batch != null; batch = batches.take()) {
            GraphEngine engine = engines.computeIfAbsent(batch.graph(), name -> new GraphEngine(settings));
            if (!results.put(new Applied(batch.graph(), engine.apply(batch.events())))) {
                return;
            }
            applied += batch.events().size();
            progress.accept(applied);
            if (!advised && engine.published().hidesGroups()) {
                advised = true;
                advice.accept(Advice.hiddenGroups("the graph " + batch.graph()));
            }
        }
    }

    private void write() throws InterruptedException {
        ChangeEncoder encoder = new ChangeEncoder();
        try {
            for (Applied next = results.take(); next != null; next = results.take()) {
                encoder.writeLines(next.graph(), next.result(), out);
                if (results.isEmpty()) {
                    out.flush();
                }
            }
        } catch (IOException e) {
            throw new ShoalException("cannot write the changes: " + e.getMessage(), e);
        } finally {
            // If nobody reads the output any more, the engine must not wait for input that may never come.
            batches.close();
        }
    }
}
