package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.GraphEdges;
import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.model.internal.louvain.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The level below a community in the hierarchy: the communities of the graph that its members form among themselves.
 *
 * <p>This is a copy of that graph, so {@link #divide} may run on any thread while the engine goes on.
 */
public final class SubCommunities {

    private final String[] names;
    private final CommunityInterior interior;

    /**
     * Copies a community; empty if there is none with this id.
     *
     * @param graph needs only the edges at its members
     */
    public static Optional<SubCommunities> of(PublishedGraph published, GraphEdges graph, long community) {
        int label = published.communities().label(community);
        return label == Labels.NONE
                ? Optional.empty()
                : Optional.of(new SubCommunities(
                        graph, published.names(), published.communities().labels(), label));
    }

    private SubCommunities(GraphEdges graph, VertexIndex vertices, Labels labels, int label) {
        names = Arrays.stream(CommunityInterior.members(labels, label))
                .mapToObj(vertices::name)
                .toArray(String[]::new);
        interior = CommunityInterior.of(graph, labels, label);
    }

    /** The members of each sub-community, largest first; a single list if the community has no parts. */
    public List<List<String>> divide() {
        if (names.length == 1) {
            return List.of(List.of(names));
        }
        Blocks blocks = Blocks.of(interior.subCommunities(), names.length);
        List<List<String>> parts = new ArrayList<>();
        for (int node = 0; node < names.length; node++) {
            if (blocks.parent(node) == parts.size()) {
                parts.add(new ArrayList<>());
            }
            parts.get(blocks.parent(node)).add(names[node]);
        }
        parts.sort(Comparator.comparingInt(part -> -part.size()));
        return parts.stream().map(List::copyOf).toList();
    }
}
