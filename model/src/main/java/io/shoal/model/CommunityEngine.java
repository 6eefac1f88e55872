package io.shoal.model;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.engine.PublishedGraph;
import io.shoal.model.internal.engine.SubCommunities;
import io.shoal.model.internal.graph.VertexIndex;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/**
 * Keeps the communities of one graph current as its edges change.
 *
 * <p>At the end of every batch:
 *
 * <ul>
 *   <li>folding the {@link Change.Moved} events gives each vertex exactly one community;
 *   <li>every community is connected, ignoring direction;
 *   <li>an id is never used again once its community is empty;
 *   <li>where more than half of a community's old members make up more than half of a new one, it keeps the id.
 * </ul>
 *
 * <p>The same settings and batches always give the same changes. An engine is for one thread at a time.
 */
public final class CommunityEngine {
    private final GraphEngine engine;
    private final PublishedGraph published;

    /** An empty graph with the default settings. */
    public CommunityEngine() {
        this(GraphSettings.defaults());
    }

    /** An empty graph. */
    public CommunityEngine(GraphSettings settings) {
        engine = new GraphEngine(settings);
        published = engine.published();
    }

    /** Applies the events in order, brings the communities up to date, and says what changed. */
    public BatchResult apply(List<EdgeEvent> batch) {
        // The copy refuses a null event before anything has changed.
        return engine.apply(List.copyOf(batch));
    }

    /** The figures at the end of the last batch. */
    public Change.Batch summary() {
        return published.summary();
    }

    /** The id of a vertex's community; empty if the vertex has no edge. */
    public OptionalLong communityOf(String vertex) {
        int slot = published.names().find(vertex);
        return slot == VertexIndex.ABSENT
                ? OptionalLong.empty()
                : OptionalLong.of(published.communities().idOfVertex(slot));
    }

    /** The ids of all communities, ascending. */
    public List<Long> communities() {
        Labels labels = published.communities().labels();
        long[] ids = new long[labels.count()];
        Arrays.setAll(ids, index -> published.communities().id(labels.labelAt(index)));
        return Arrays.stream(ids).sorted().boxed().toList();
    }

    /** A community's vertices, sorted; empty if there is no such community. */
    public List<String> members(long community) {
        int label = published.communities().label(community);
        if (label == Labels.NONE) {
            return List.of();
        }
        Labels labels = published.communities().labels();
        return Arrays.stream(labels.members(label), 0, labels.size(label))
                .mapToObj(published.names()::name)
                .sorted()
                .toList();
    }

    /**
     * The level below a community: the communities that its members form among themselves, largest first. They are
     * found on request, in time that follows the community's edges, and have no lasting ids.
     *
     * @return one list if the community has no parts; none if there is no such community
     */
    public List<List<String>> subCommunities(long community) {
        return SubCommunities.of(published, engine.graph(), community)
                .map(SubCommunities::divide)
                .orElse(List.of());
    }
}
