package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.GraphEdges;
import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.Blocks;
import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.louvain.NullModel;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The level below a community in the hierarchy: the communities of the graph that its members form among themselves.
 *
 * <p>This is a copy of that graph, so {@link #divide} may run on any thread while the engine goes on.
 */
public final class SubCommunities {
    private static final int PASSES = 3;

    /** The graph's own resolution suits the whole graph's weight. Within one community it would leave single vertices. */
    private static final double RESOLUTION = 1;

    private final String[] names;
    private final Network network;
    private final NullModel model;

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
        int[] members = Arrays.copyOf(labels.members(label), labels.size(label));
        Arrays.sort(members);
        names = new String[members.length];
        Int2IntOpenHashMap nodeByVertex = new Int2IntOpenHashMap(members.length);
        for (int node = 0; node < members.length; node++) {
            names[node] = vertices.name(members[node]);
            nodeByVertex.put(members[node], node);
        }

        Network.Builder builder = new Network.Builder(members.length, members.length);
        Volumes volumes = new Volumes(members.length);
        double total = 0;
        for (int node = 0; node < members.length; node++) {
            for (int position = 0; position < graph.arcCount(members[node]); position++) {
                int neighbour = graph.neighbour(members[node], position);
                if (labels.of(neighbour) != label) {
                    continue;
                }
                int other = nodeByVertex.get(neighbour);
                double weight = graph.weight(members[node], position);
                if (other != node) {
                    builder.addArc(other, weight);
                }
                if (graph.directed() ? !graph.isIncoming(members[node], position) : node <= other) {
                    volumes.addEdge(node, other, weight, graph.directed());
                    total += weight;
                }
            }
            builder.endNode();
        }
        network = builder.build(volumes, members.length);
        model = NullModel.of(total, graph.directed(), RESOLUTION);
    }

    /** The members of each sub-community, largest first; a single list if the community has no parts. */
    public List<List<String>> divide() {
        if (names.length == 1) {
            return List.of(List.of(names));
        }
        Blocks blocks = Blocks.of(Leiden.fromScratch(network, model, PASSES, new SplittableRandom(0)), names.length);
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
