package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.GraphEvent;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;

/** The chunks that are being packed, one for each key. */
public final class OpenChunks {
    private static final int MAX_BUFFERED_BYTES = 1 << 20;

    private final BiConsumer<String, Chunk.Packer> send;
    private final Map<String, Chunk.Packer> open = new LinkedHashMap<>();
    private final Set<String> full = new LinkedHashSet<>();
    private int bufferedBytes;

    public OpenChunks(BiConsumer<String, Chunk.Packer> send) {
        this.send = send;
    }

    public void add(String route, Parcel parcel, long recordTime) {
        Chunk.Packer chunk = open.computeIfAbsent(route, Chunk.Packer::new);
        int before = chunk.size();
        chunk.add(parcel, recordTime);
        grown(route, chunk, before);
    }

    /** Adds an event under its graph's name. */
    public void add(GraphEvent event, long recordTime) {
        Chunk.Packer chunk = open.computeIfAbsent(event.graph(), Chunk.Packer::new);
        int before = chunk.size();
        chunk.add(event, recordTime);
        grown(event.graph(), chunk, before);
    }

    /** Call between input records, so that a chunk has all that its key gets of each. */
    public void sendFull() {
        if (bufferedBytes >= MAX_BUFFERED_BYTES) {
            sendAll();
        } else if (!full.isEmpty()) {
            for (String route : full) {
                Chunk.Packer chunk = Objects.requireNonNull(open.remove(route));
                bufferedBytes -= chunk.size();
                send.accept(route, chunk);
            }
            full.clear();
        }
    }

    public void sendAll() {
        open.forEach(send);
        clear();
    }

    public void clear() {
        open.clear();
        full.clear();
        bufferedBytes = 0;
    }

    private void grown(String route, Chunk.Packer chunk, int before) {
        bufferedBytes += chunk.size() - before;
        if (chunk.size() >= Chunk.FULL_BYTES) {
            full.add(route);
        }
    }
}
