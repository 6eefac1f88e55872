package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.GraphEdges;
import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.louvain.NullModel;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A copy of the graph that the members of one community form among themselves. */
public record CommunityInterior(Network network, double totalWeight, boolean directed) {
    private static final int PASSES = 3;

    /**
     * The graph's own resolution suits the whole graph's weight. Within one community it would leave single vertices.
     */
    private static final double RESOLUTION = 1;

    /**
     * What is left of a community's figures once it is divided into its sub-communities, each as a share.
     *
     * @param weight of the weight inside it
     * @param chance of the weight that chance would put there
     * @param links of the links inside it
     */
    public record Division(double weight, double chance, double links) {
        public static final Division NONE = new Division(1, 1, 1);
    }

    /**
     * Node i is the i-th of the {@link #members}.
     *
     * @param graph needs only the edges at those
     */
    public static CommunityInterior of(GraphEdges graph, Labels labels, int label) {
        int[] members = members(labels, label);
        Int2IntOpenHashMap nodeByVertex = new Int2IntOpenHashMap(members.length);
        for (int node = 0; node < members.length; node++) {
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
        return new CommunityInterior(builder.build(volumes, members.length), total, graph.directed());
    }

    /** Ascending. */
    static int[] members(Labels labels, int label) {
        int[] members = Arrays.copyOf(labels.members(label), labels.size(label));
        Arrays.sort(members);
        return members;
    }

    public Division divide() {
        if (network.arcCount() == 0) {
            return Division.NONE;
        }
        PartitionFit whole = PartitionFit.of(network, new int[network.size()], totalWeight);
        PartitionFit parts = PartitionFit.of(network, subCommunities(), totalWeight);
        return new Division(parts.innerShare(), parts.chanceShare(), parts.innerLinks() / whole.innerLinks());
    }

    /** By node, of which there must be two or more. */
    int[] subCommunities() {
        NullModel model = NullModel.of(totalWeight, directed, RESOLUTION);
        return Leiden.fromScratch(network, model, PASSES, new SplittableRandom(0));
    }
}
