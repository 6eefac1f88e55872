package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Adjacency;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.Network;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;

/** Collects communities into a {@link Region}, in time that follows their arcs alone. Can be used again and again. */
final class RegionBuilder {
    private final LiveGraph graph;
    private final ModularityTotals totals;
    private final Labels labels;
    private final IntArrayList vertices = new IntArrayList();
    private final IntArrayList regionLabels = new IntArrayList();
    private int[] lastArcByLabel = IntArrays.EMPTY_ARRAY;
    private final ArcEnds runs;
    private int arcs;

    // Both hold a node plus one, so that new and cleared entries read as "none".
    private int[] nodeByVertex = IntArrays.EMPTY_ARRAY;
    private int[] fixedNodeByLabel = IntArrays.EMPTY_ARRAY;

    RegionBuilder(LiveGraph graph, ModularityTotals totals) {
        this.graph = graph;
        this.totals = totals;
        labels = totals.labels();
        runs = new ArcEnds(graph.adjacency(), labels);
    }

    void add(int label) {
        regionLabels.add(label);
        int[] members = labels.members(label);
        for (int index = 0; index < labels.size(label); index++) {
            addVertex(members[index]);
        }
    }

    /**
     * Adds some members of a community, whose rest stays fixed. A region has such parts or whole communities, not both.
     */
    void addPart(IntList members) {
        members.forEach(this::addVertex);
    }

    /** The arcs of the members added so far. */
    int arcCount() {
        return arcs;
    }

    Region build() {
        int movable = vertices.size();
        int ownLabels = regionLabels.size();
        fixedNodeByLabel = IntArrays.grow(fixedNodeByLabel, labels.limit());
        lastArcByLabel = IntArrays.grow(lastArcByLabel, labels.limit());
        Network.Builder builder = new Network.Builder(movable, arcs);
        for (int node = 0; node < movable; ) {
            int end = runs.read(vertices, node, nodeByVertex);
            for (int arc = 0; node < end; node++) {
                arc = addArcs(node, arc, movable - ownLabels, builder);
                if (ownLabels == 0) {
                    fixedNode(labels.of(vertices.getInt(node)), movable);
                }
            }
        }

        int size = movable + regionLabels.size() - ownLabels;
        Volumes volumes = new Volumes(size);
        int[] communityOf = new int[size];
        int node = 0;
        for (int community = 0; community < ownLabels; community++) {
            for (int left = labels.size(regionLabels.getInt(community)); left > 0; left--) {
                communityOf[node++] = community;
            }
        }
        for (; node < movable; node++) {
            int rest = fixedNode(labels.of(vertices.getInt(node)), movable);
            volumes.subtract(rest, graph.volumes(), vertices.getInt(node));
            communityOf[node] = rest - movable;
        }
        for (int member = 0; member < movable; member++) {
            nodeByVertex[vertices.getInt(member)] = 0;
            volumes.add(member, graph.volumes(), vertices.getInt(member));
        }
        for (int community = ownLabels; community < regionLabels.size(); community++) {
            fixedNodeByLabel[regionLabels.getInt(community)] = 0;
            volumes.add(node, totals.volumes(), regionLabels.getInt(community));
            communityOf[node++] = community;
        }
        Region region =
                new Region(builder.build(volumes, size), vertices.toIntArray(), communityOf, regionLabels.toIntArray());
        vertices.clear();
        regionLabels.clear();
        arcs = 0;
        return region;
    }

    private void addVertex(int vertex) {
        nodeByVertex = IntArrays.grow(nodeByVertex, graph.names().slots());
        vertices.add(vertex);
        nodeByVertex[vertex] = vertices.size();
        arcs += graph.adjacency().arcCount(vertex);
    }

    /** The node of a community outside the region, which it is given on first sight. */
    private int fixedNode(int label, int fixedOffset) {
        if (fixedNodeByLabel[label] == 0) {
            regionLabels.add(label);
            fixedNodeByLabel[label] = fixedOffset + regionLabels.size();
        }
        return fixedNodeByLabel[label] - 1;
    }

    /** Takes a member's arcs from a position in the run that was last read, and returns where the next one's begin. */
    private int addArcs(int node, int first, int fixedOffset, Network.Builder builder) {
        int vertex = vertices.getInt(node);
        double[] weights = graph.adjacency().weights(vertex);
        int count = graph.adjacency().arcCount(vertex);
        for (int position = 0; position < count; position++) {
            int end = runs.end(first + position);
            double weight = Adjacency.weightAt(weights, position);
            if (end < 0) {
                int label = ~end;
                // One arc to each outside community, however many edges lead there, shortens every later pass.
                lastArcByLabel[label] =
                        builder.addOrMergeArc(lastArcByLabel[label], fixedNode(label, fixedOffset), weight);
            } else if (end != node) {
                builder.addArc(end, weight);
            }
        }
        builder.endNode();
        return first + count;
    }
}
