package io.shoal.streams.internal.topology;

/**
 * What one instance may hold in memory.
 *
 * @param edges edges of all its graphs together; with a window, each event inside it counts too
 */
public record MemoryLimits(long edges, int graphs) {
    /** What Kafka's clients and the HTTP server need of the heap. */
    private static final long RESERVED_BYTES = 48L << 20;

    private static final long BYTES_PER_EDGE = 128;
    private static final long BYTES_PER_GRAPH = 256L << 10;

    public MemoryLimits {
        if (edges < 1) {
            throw new IllegalArgumentException("max-edges must be at least 1, but is " + edges);
        }
        if (graphs < 1) {
            throw new IllegalArgumentException("max-graphs must be at least 1, but is " + graphs);
        }
    }

    /** The limits that suit this JVM's heap. */
    public static MemoryLimits ofHeap() {
        long heap = Runtime.getRuntime().maxMemory();
        long usable = Math.max(heap / 4, heap - RESERVED_BYTES);
        return new MemoryLimits(usable / BYTES_PER_EDGE, (int) Math.min(Integer.MAX_VALUE, usable / BYTES_PER_GRAPH));
    }
}
