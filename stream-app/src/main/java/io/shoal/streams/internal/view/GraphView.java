package io.shoal.streams.internal.view;

import io.shoal.model.internal.changes.Communities;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.engine.PublishedGraph;
import io.shoal.model.internal.engine.SubCommunities;
import io.shoal.model.internal.graph.GraphEdges;
import io.shoal.model.internal.graph.VertexIndex;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A graph as its last batch left it, in either engine. It is read by one thread at a time, and never during {@link
 * SharedGraph#update}.
 *
 * <p>This class has the memberships alone, and answers then say what they lack. Subclasses add the edges.
 */
public class GraphView {
    /** Receives communities one at a time. */
    @FunctionalInterface
    public interface CommunityVisitor {
        void visit(long community, int size);
    }

    private final PublishedGraph published;
    private final LabelLookup vertexLabels;

    public GraphView(PublishedGraph published, LabelLookup vertexLabels) {
        this.published = published;
        this.vertexLabels = vertexLabels;
    }

    /** The {@code seq} of the last {@code batch} event; 0 before the first. */
    public long lastSeq() {
        return published.lastSeq();
    }

    /** The last batch, as that of the graph with this name. */
    public final GraphVersion version(String graph) {
        long seq = published.lastSeq();
        return new GraphVersion(graph, seq, published.time(), published.summary(), seq > 0 && published.listed());
    }

    /** The vertices, and perhaps some that only the next batch will put in a community. */
    public final VertexIndex names() {
        return published.names();
    }

    /** The name to show for a vertex, if the input has given one. */
    public final @Nullable String labelOf(int vertex) {
        String label = vertexLabels.labelOf(names().name(vertex));
        return label.isEmpty() ? null : label;
    }

    /** Unlike the view, it may be kept and asked later. */
    public final LabelLookup labels() {
        return vertexLabels;
    }

    public final long communityOf(int vertex) {
        return published.communities().idOfVertex(vertex);
    }

    /** Whether this is a vertex that is in a community. */
    public final boolean has(int vertex) {
        return vertex != VertexIndex.ABSENT && names().contains(vertex) && communityOf(vertex) != Communities.NO_ID;
    }

    public final boolean has(String id) {
        return has(names().find(id));
    }

    /** The vertex with this id, or {@link VertexIndex#ABSENT} if no community has it. */
    public final int find(String id) {
        int vertex = names().find(id);
        return has(vertex) ? vertex : VertexIndex.ABSENT;
    }

    /** Those of the ids that a community has, each once. */
    public final int[] findAll(List<String> ids) {
        return ids.stream().mapToInt(this::find).filter(this::has).distinct().toArray();
    }

    /** 0 if there is no such community. */
    public final int size(long community) {
        int label = published.communities().label(community);
        return label == Labels.NONE ? 0 : published.communities().labels().size(label);
    }

    /** A new array, in any order. */
    public final int[] members(long community) {
        Communities communities = published.communities();
        return Arrays.copyOf(communities.labels().members(communities.label(community)), size(community));
    }

    public final void forEachCommunity(CommunityVisitor visitor) {
        Communities communities = published.communities();
        Labels labels = communities.labels();
        for (int index = 0; index < labels.count(); index++) {
            int label = labels.labelAt(index);
            visitor.visit(communities.id(label), labels.size(label));
        }
    }

    /** A community's own edges, to be divided into sub-communities while the graph goes on changing. */
    public final Optional<SubCommunities> copyForDivision(long community) {
        return edges().flatMap(edges -> SubCommunities.of(published, edges, community));
    }

    /** The edges, between the vertices of {@link #names()}; empty where they are stored elsewhere. */
    public Optional<GraphEdges> edges() {
        return Optional.empty();
    }

    /** Whether {@link #edges} are only a sample, with weights scaled up. */
    public boolean isSampled() {
        return false;
    }

    /**
     * A view whose {@link #edges} include these, where they must be fetched and can be. It is good only while its {@link
     * #lastSeq} is this one's. Unlike all else here, any thread may call this at any time, and it may wait.
     */
    public GraphView withEdges(EdgeNeed need) throws InterruptedException {
        return this;
    }
}
