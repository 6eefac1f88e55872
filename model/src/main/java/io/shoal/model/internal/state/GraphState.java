package io.shoal.model.internal.state;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.Communities;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.changes.Lineage;
import io.shoal.model.internal.changes.Lineages;
import io.shoal.model.internal.graph.LiveGraph;

/** All about one graph that must outlast a restart. The rest of the engine is rebuilt from this. */
public final class GraphState {
    private final GraphSettings settings;
    private final StorageScope scope;
    private LiveGraph graph;
    private Communities communities;
    private long events;
    private long lastSeq;
    private double weight;
    private double modularity;
    private Scale scale = Scale.PLAIN;
    private boolean listed = true;
    private byte[] attachment = new byte[0];

    public GraphState(GraphSettings settings) {
        this(settings, StorageScope.WHOLE);
    }

    GraphState(GraphSettings settings, StorageScope scope) {
        this.settings = settings;
        this.scope = scope;
        graph = new LiveGraph(settings, scope.keptEnds());
        communities = new Communities(new Labels(), 0);
    }

    GraphState(
            GraphSettings settings,
            StorageScope scope,
            LiveGraph graph,
            Communities communities,
            RecordHeader.Counters counters) {
        this.settings = settings;
        this.scope = scope;
        this.graph = graph;
        this.communities = communities;
        events = counters.events();
        lastSeq = counters.lastSeq();
        weight = counters.weight();
        modularity = counters.modularity();
        scale = counters.scale();
        listed = counters.listed();
    }

    public void endBatch(long events, long lastSeq, double modularity, Scale scale, boolean listed) {
        this.scale = scale;
        this.events = events;
        this.lastSeq = lastSeq;
        this.modularity = modularity;
        this.listed = listed;
        weight = graph.totalWeight();
    }

    /** Replaces an emptied graph and its communities, whose arrays are as large as it ever was, with new ones. */
    public void releaseMemory() {
        long time = graph.time();
        graph = new LiveGraph(settings, scope.keptEnds());
        graph.advanceTo(time);
        communities = new Communities(new Labels(), communities.lastId());
    }

    public LiveGraph graph() {
        return graph;
    }

    public Communities communities() {
        return communities;
    }

    public long events() {
        return events;
    }

    public long lastSeq() {
        return lastSeq;
    }

    /** As last reported, to the last digit; a restored graph sums its weights in another order. */
    public double weight() {
        return weight;
    }

    public double modularity() {
        return modularity;
    }

    public Scale scale() {
        return scale;
    }

    public boolean listed() {
        return listed;
    }

    /** What the alerts keep: a few kilobytes in a format of their own. Empty until set. */
    public byte[] attachment() {
        return attachment;
    }

    public void attach(byte[] attachment) {
        this.attachment = attachment;
    }

    public GraphSettings settings() {
        return settings;
    }

    boolean isEmpty() {
        return scope.hasEdges() ? graph.edgeCount() == 0 : graph.names().size() == 0;
    }

    /** Every vertex is below this. */
    int slots() {
        return scope.hasNames() ? graph.names().slots() : graph.slots();
    }

    /** Logs all that is known of a vertex, overriding whatever was logged of it before. */
    void restate(int vertex, EntryBuffer log) {
        graph.describe(vertex, log);
        if (graph.names().contains(vertex)) {
            int label = communities.labels().of(vertex);
            log.joined(vertex, communities.id(label));
            if (label != Labels.NONE) {
                log.reported(communities.id(label), communities.reportedSize(label));
                restateLineage(vertex, communities.id(label), log);
            }
        }
    }

    private void restateLineage(int vertex, long id, EntryBuffer log) {
        Lineages lineages = communities.lineages();
        if (lineages.home(vertex) != Communities.NO_ID || lineages.arrival(vertex) != null) {
            log.stay(vertex, lineages.home(vertex), lineages.arrival(vertex));
        }
        Lineage lineage = lineages.of(id);
        if (lineage != null) {
            log.lineage(id, lineage);
        }
    }

    RecordHeader.Counters counters() {
        return new RecordHeader.Counters(
                events, lastSeq, communities.lastId(), graph.time(), weight, modularity, listed, scale);
    }
}
