package io.shoal.model.internal.alerts;

import io.shoal.model.internal.graph.StreamPosition;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * The vertices that recent alerts were about, so that an incident is not reported again. It goes by vertices because
 * community ids come and go while an incident lasts.
 */
final class ReportedVertices {
    private static final int MAX_INCIDENTS = 256;
    private static final int MAX_STORED_INCIDENTS = 40;
    private static final int MAX_STORED_VERTICES = GroupSearch.MAX_MEMBERS;

    private final Lookback memory;
    private final ArrayDeque<Incident> incidents = new ArrayDeque<>();
    private final Int2ObjectOpenHashMap<Incident> byVertex = new Int2ObjectOpenHashMap<>();

    private static final class Incident {
        private final StreamPosition at;
        private final int[] vertices;

        Incident(StreamPosition at, int[] vertices) {
            this.at = at;
            this.vertices = vertices;
        }
    }

    ReportedVertices(Lookback memory) {
        this.memory = memory;
    }

    void add(int[] vertices, StreamPosition now) {
        if (incidents.size() == MAX_INCIDENTS) {
            forgetOldest();
        }
        Incident incident = new Incident(now, vertices);
        incidents.addLast(incident);
        for (int vertex : vertices) {
            byVertex.put(vertex, incident);
        }
    }

    boolean contains(int vertex) {
        return byVertex.containsKey(vertex);
    }

    int countAmong(int[] vertices) {
        int count = 0;
        for (int vertex : vertices) {
            count += contains(vertex) ? 1 : 0;
        }
        return count;
    }

    /** Forgets old incidents, and those vertices whose slots have gone to newcomers. */
    void advance(StepEvents step, StreamPosition now) {
        while (!incidents.isEmpty() && !memory.covers(incidents.getFirst().at, now)) {
            forgetOldest();
        }
        for (int index = 0; index < step.size() && !byVertex.isEmpty(); index++) {
            if (step.is(index, StepEvents.NEW_SOURCE)) {
                byVertex.remove(step.source(index));
            }
            if (step.is(index, StepEvents.NEW_TARGET)) {
                byVertex.remove(step.target(index));
            }
        }
    }

    /** Writes the newest incidents, as many as the limits allow. */
    void write(ByteBuffer out) {
        List<Incident> stored = new ArrayList<>();
        int room = MAX_STORED_VERTICES;
        Iterator<Incident> newestFirst = incidents.descendingIterator();
        while (newestFirst.hasNext() && room > 0 && stored.size() < MAX_STORED_INCIDENTS) {
            Incident incident = newestFirst.next();
            int[] vertices = Arrays.stream(incident.vertices)
                    .filter(vertex -> incident.equals(byVertex.get(vertex)))
                    .limit(room)
                    .toArray();
            stored.add(0, new Incident(incident.at, vertices));
            room -= vertices.length;
        }
        out.putShort((short) stored.size());
        for (Incident incident : stored) {
            incident.at.write(out);
            out.putShort((short) incident.vertices.length);
            Arrays.stream(incident.vertices).forEach(out::putInt);
        }
    }

    void read(ByteBuffer in) {
        for (int left = in.getShort(); left > 0; left--) {
            StreamPosition at = StreamPosition.read(in);
            int[] vertices = new int[in.getShort()];
            Arrays.setAll(vertices, index -> in.getInt());
            add(vertices, at);
        }
    }

    private void forgetOldest() {
        Incident incident = incidents.removeFirst();
        for (int vertex : incident.vertices) {
            byVertex.remove(vertex, incident);
        }
    }
}
