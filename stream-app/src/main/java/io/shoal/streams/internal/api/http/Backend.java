package io.shoal.streams.internal.api.http;

import io.shoal.streams.internal.api.archive.Archives;
import io.shoal.streams.internal.api.history.ChangeFeed;
import io.shoal.streams.internal.api.history.ChangeTail;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.view.LocalGraphs;
import org.apache.kafka.streams.state.HostInfo;

/** The part of the server that needs Kafka and a processor, and so comes after the port is open. */
final class Backend implements AutoCloseable {
    private static final long FEED_BYTES =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 20);

    private final Placement placement;
    private final ChangeTail tail;
    private final GraphLocator locator;
    private final GraphRoutes graphs;
    private final EventRoutes events;
    private final Archives archives;
    private final ArchiveRoutes past;
    private final IncidentRoutes incidents;
    private volatile boolean open = true;

    Backend(
            Cluster cluster,
            String topic,
            Archives archives,
            Placement placement,
            LocalGraphs local,
            Peers peers,
            HostInfo self) {
        this.placement = placement;
        this.archives = archives;
        ChangeFeed feed = new ChangeFeed(FEED_BYTES, graph -> local.find(graph).isPresent());
        tail = ChangeTail.start(cluster, topic, feed);
        CommittedReads reads = new CommittedReads(feed, tail);
        locator = new GraphLocator(local, placement, reads, peers, self);
        graphs = new GraphRoutes(locator, reads);
        past = new ArchiveRoutes(archives, locator, reads);
        incidents = new IncidentRoutes(archives, locator, reads);
        events = new EventRoutes(locator, feed, tail, archives.alerts(), this::isOpen);
    }

    GraphRoutes graphs() {
        return graphs;
    }

    EventRoutes events() {
        return events;
    }

    ArchiveRoutes past() {
        return past;
    }

    IncidentRoutes incidents() {
        return incidents;
    }

    /** The processor's health, unless the tail knows worse. */
    Health health() {
        Health processor = placement.health();
        String problem = tail.problem();
        if (processor.status() != Health.Status.STOPPED && problem != null) {
            return new Health(Health.Status.DISCONNECTED, problem);
        }
        if (processor.status() == Health.Status.RUNNING && !tail.caughtUp()) {
            return new Health(Health.Status.RESTORING, "the recent events are being read from Kafka");
        }
        // A task that is rebuilt after a failed transaction leaves Kafka Streams' own state as it was.
        if (processor.status() == Health.Status.RUNNING && !locator.ownPartitionsAreReady()) {
            return new Health(Health.Status.RESTORING, "a task's state is being restored");
        }
        return processor;
    }

    @Override
    public void close() {
        open = false;
        tail.close();
        archives.close();
    }

    private boolean isOpen() {
        return open;
    }
}
