package io.shoal.streams.internal.api.http;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.javalin.http.Context;
import io.shoal.model.Change;
import io.shoal.streams.internal.api.query.Page;
import io.shoal.streams.internal.codec.ChangeEncoder;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.LocalGraphs;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import io.shoal.streams.internal.view.SharedGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/** Finds graphs, on this instance or another. It says that a graph does not exist only where that is certain. */
final class GraphLocator {
    /** A {@code batch} event. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    record Summary(
            int v,
            String graph,
            long seq,
            long time,
            String type,
            long events,
            int vertices,
            long edges,
            double weight,
            int communities,
            double modularity,
            @Nullable Double resolution,
            @Nullable Double evidence) {
        static Summary of(GraphVersion at) {
            Change.Batch batch = at.summary();
            return new Summary(
                    ChangeEncoder.VERSION,
                    at.graph(),
                    at.seq(),
                    at.time(),
                    "batch",
                    batch.events(),
                    batch.vertices(),
                    batch.edges(),
                    batch.weight(),
                    batch.communities(),
                    batch.modularity(),
                    orNull(batch.resolution()),
                    orNull(batch.evidence()));
        }

        private static @Nullable Double orNull(OptionalDouble figure) {
            return figure.isPresent() ? figure.getAsDouble() : null;
        }
    }

    record GraphPage(int total, List<Summary> graphs) {}

    /** One instance's part of the list: its first graphs by name, of {@code total} in these partitions. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    record Share(int total, List<Summary> graphs, Set<Integer> partitions) {}

    private final LocalGraphs local;
    private final Placement placement;
    private final CommittedReads reads;
    private final Peers peers;
    private final HostInfo self;

    GraphLocator(LocalGraphs local, Placement placement, CommittedReads reads, Peers peers, HostInfo self) {
        this.local = local;
        this.placement = placement;
        this.reads = reads;
        this.peers = peers;
        this.self = self;
    }

    /** The graph if it is here; empty if it would be on another instance. */
    private Optional<SharedGraph> find(String graph) {
        Set<Integer> ready = local.readyPartitions();
        Optional<SharedGraph> found = local.find(graph);
        if (found.isEmpty()) {
            int partition = placement.partitionOf(graph);
            // Ready before the look-up and after it, or the graph could have been missed in passing.
            if (ready.contains(partition) && local.readyPartitions().contains(partition)) {
                throw CommittedReads.noSuchGraph(graph);
            }
        }
        return found;
    }

    /** The request's graph; null if another instance has it, and has answered. */
    @Nullable
    SharedGraph findOrRelay(Context request) {
        String name = Parameters.graph(request);
        SharedGraph graph = find(name).orElse(null);
        if (graph == null) {
            peers.relay(ownerOf(name, request), request);
        }
        return graph;
    }

    /** The other instance to ask about a graph that {@link #find} did not find. */
    private HostInfo ownerOf(String graph, Context request) {
        HostInfo owner = placement.owners().get(placement.partitionOf(graph));
        if (owner == null || owner.equals(self) || Peers.isForwarded(request)) {
            throw notHere("graph " + graph);
        }
        return owner;
    }

    Summary summary(String graph, Context request) throws InterruptedException {
        SharedGraph here = find(graph).orElse(null);
        if (here == null) {
            return peers.get(ownerOf(graph, request), "/api/graphs/-", Map.of("graph", graph), Summary.class);
        }
        GraphVersion version = reads.versions(List.of(here)).get(0);
        if (!version.listed()) {
            throw CommittedReads.noSuchGraph(graph);
        }
        return Summary.of(version);
    }

    /** A page of all instances' graphs. A list that lacked some partition's would be wrong, so it is refused. */
    GraphPage list(Page page) throws InterruptedException {
        List<Share> shares = new ArrayList<>(List.of(share(page.end())));
        for (HostInfo instance : new HashSet<>(placement.owners().values())) {
            if (!instance.equals(self)) {
                shares.add(peers.get(instance, "/api/graphs", Map.of("limit", "" + page.end()), Share.class));
            }
        }
        List<Integer> covered =
                shares.stream().flatMap(share -> share.partitions().stream()).toList();
        int partitions = placement.partitions();
        if (covered.size() != partitions || new HashSet<>(covered).size() != partitions) {
            throw notHere("the list of graphs");
        }
        List<Summary> graphs = shares.stream()
                .flatMap(share -> share.graphs().stream())
                .sorted(Comparator.comparing(Summary::graph))
                .skip(page.offset())
                .limit(page.limit())
                .toList();
        return new GraphPage(shares.stream().mapToInt(Share::total).sum(), graphs);
    }

    Share share(int limit) throws InterruptedException {
        Set<Integer> partitions = local.readyPartitions();
        List<SharedGraph> graphs = local.all();
        if (!partitions.equals(local.readyPartitions())) {
            throw notHere("the list of graphs");
        }
        List<Summary> listed = reads.versions(graphs).stream()
                .filter(GraphVersion::listed)
                .map(Summary::of)
                .sorted(Comparator.comparing(Summary::graph))
                .toList();
        return new Share(listed.size(), listed.subList(0, Math.min(limit, listed.size())), partitions);
    }

    /** Whether every partition that is this instance's is ready. */
    boolean ownPartitionsAreReady() {
        Set<Integer> ready = local.readyPartitions();
        return placement.owners().entrySet().stream()
                .allMatch(owner -> !owner.getValue().equals(self) || ready.contains(owner.getKey()));
    }

    private QueryException notHere(String what) {
        Health health = placement.health();
        String why = health.status() == Health.Status.RUNNING
                ? "state is restoring or moving between instances; if this lasts, check that each instance has an"
                        + " address of its own (--http-advertise)"
                : health.message();
        return new QueryException(Reason.UNAVAILABLE, what + " is not available yet: " + why);
    }
}
