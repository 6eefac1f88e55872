package io.shoal.streams.internal.topology;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts what the tasks of one instance hold against its {@link MemoryLimits}.
 *
 * <p>Graphs are independent, so one too many is refused and the others go on. Edges are not: leaving some out
 * would make every later answer wrong, so at that limit processing stops before it commits.
 */
public final class Capacity {
    private static final Logger LOG = LoggerFactory.getLogger(Capacity.class);
    private static final double NEAR = 0.8;

    private final MemoryLimits limits;
    private final AtomicLong edges = new AtomicLong();
    private final AtomicInteger graphs = new AtomicInteger();
    private final HeapGauge heap = new HeapGauge();
    private final WarningThrottle edgeWarnings = new WarningThrottle();
    private final WarningThrottle graphWarnings = new WarningThrottle();

    public Capacity(MemoryLimits limits, ProcessorMetrics metrics) {
        this.limits = limits;
        metrics.limits(edges::get, limits.edges(), limits.graphs());
    }

    /**
     * Counts edges that have come or, if negative, gone. They stay counted even if this throws.
     *
     * @throws ShoalException if they pass the limit or the heap is nearly full
     */
    public void addEdges(long count) {
        long total = edges.addAndGet(count);
        if (count <= 0) {
            return;
        }
        if (total > limits.edges()) {
            throw full(format("this instance would hold %,d edges, and --max-edges is %,d", total, limits.edges()));
        }
        HeapGauge.Level level = heap.level(total);
        if (level == HeapGauge.Level.FULL) {
            throw full(format("%,d edges have nearly filled the heap of %,d MB", total, HeapGauge.maxMegabytes()));
        }
        if ((total >= NEAR * limits.edges() || level == HeapGauge.Level.NEAR) && edgeWarnings.allows()) {
            LOG.warn(format(
                    "Near the memory limit: %,d edges of at most %,d, in a heap of %,d MB. At the limit processing"
                            + " stops; give this instance a larger -Xmx before then.",
                    total, limits.edges(), HeapGauge.maxMegabytes()));
        }
    }

    /** Counts a new graph, unless there is no room for it. */
    public boolean admitGraph() {
        int before = graphs.getAndUpdate(count -> count < limits.graphs() ? count + 1 : count);
        boolean admitted = before < limits.graphs();
        if (admitted && before + 1 >= NEAR * limits.graphs() && graphWarnings.allows()) {
            LOG.warn(format(
                    "Near the graph limit: %,d graphs of at most %,d. Events of any more go to the dead-letter topic.",
                    before + 1, limits.graphs()));
        }
        return admitted;
    }

    /** Counts graphs that were stored before, which are never refused, or if negative ones that have gone. */
    public void addGraphs(int count) {
        graphs.addAndGet(count);
    }

    String noRoomFor(String graph) {
        return format(
                "no room for the graph %s: this instance already holds the %,d that --max-graphs allows; raise that"
                        + " or remove a graph, then send this event again",
                graph, limits.graphs());
    }

    /** The failure that stops processing when memory runs short. */
    public static ShoalException full(String cause) {
        return new ShoalException(cause + ". Processing has stopped and nothing is lost: start again with a larger"
                + " heap (JAVA_OPTS=-Xmx...), a higher limit or more instances");
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
