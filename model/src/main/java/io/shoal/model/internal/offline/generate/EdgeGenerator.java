package io.shoal.model.internal.offline.generate;

import io.shoal.model.EdgeEvent;
import io.shoal.model.Operation;
import java.util.Iterator;
import java.util.Locale;
import java.util.NoSuchElementException;

/**
 * A random graph, made one edge at a time: exactly the number asked for, each of weight 1, with no self-loop and no
 * pair twice. The same arguments give the same edges in the same order. A constructor throws
 * {@link IllegalArgumentException} for a graph that its model cannot make.
 */
public abstract class EdgeGenerator implements Iterator<EdgeEvent> {
    final int vertices;
    final long edges;
    private long made;

    EdgeGenerator(int vertices, long edges) {
        require(vertices >= 1, "vertices must be at least 1, but is %,d", vertices);
        require(edges >= 0, "edges must be at least 0, but is %,d", edges);
        long room = Pairs.among(vertices);
        require(edges <= room, "%,d vertices have room for %,d edges, not %,d", vertices, room, edges);
        this.vertices = vertices;
        this.edges = edges;
    }

    @Override
    public final boolean hasNext() {
        return made < edges;
    }

    @Override
    public final EdgeEvent next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        long pair = pair(made);
        return new EdgeEvent(Operation.ADD, name(Pairs.source(pair)), name(Pairs.target(pair)), 1, time(made++));
    }

    /** The id that events give a vertex. */
    public String name(int vertex) {
        return Integer.toString(vertex);
    }

    /** The time of an edge, in epoch milliseconds; 0 in a model without times. */
    long time(long edge) {
        return 0;
    }

    /** The ends of an edge, packed by {@link Pairs#of}. Called with 0, 1, 2 and so on. */
    abstract long pair(long edge);

    static void require(boolean holds, String format, Object... values) {
        if (!holds) {
            throw new IllegalArgumentException(String.format(Locale.ROOT, format, values));
        }
    }
}
