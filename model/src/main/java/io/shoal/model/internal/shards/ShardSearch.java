package io.shoal.model.internal.shards;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Adjacency;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.MoveChooser;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.function.LongConsumer;

/** A shard's work in a round: what its own arcs, and those sent to it, say about the last round's labels. */
final class ShardSearch {
    /** For each vertex in a check. A bare spanning forest would leave the coordinator no choice of a shallow tree. */
    private static final int MIN_EDGES_SENT = 3;

    private final LiveGraph graph;
    private final Adjacency adjacency;
    private final PartitionReplica replica;
    private final LongConsumer countArcsRead;
    private final MoveChooser chooser = new MoveChooser(0);
    private final BlockOptimiser optimiser = new BlockOptimiser();
    private final UnionFind pieces = new UnionFind();

    ShardSearch(LiveGraph graph, PartitionReplica replica, LongConsumer countArcsRead) {
        this.countArcsRead = countArcsRead;
        this.graph = graph;
        this.replica = replica;
        adjacency = graph.adjacency();
    }

    /** Local moving: proposes those of the vertices that are new or would gain by a move. */
    Proposals move(IntCollection vertices, int maxArcs) {
        chooser.ensureCapacity(replica.labelLimit());
        Proposals proposals = new Proposals();
        vertices.forEach((int vertex) -> {
            if (adjacency.arcCount(vertex) == 0 || !wouldMove(vertex)) {
                return;
            }
            if (proposals.blocks().arcCount() < maxArcs) {
                describe(vertex, proposals.blocks());
            } else {
                proposals.deferred().add(vertex);
            }
        });
        return proposals;
    }

    BlockList arcsOf(IntList vertices) {
        BlockList blocks = new BlockList();
        vertices.forEach((int vertex) -> describe(vertex, blocks));
        return blocks;
    }

    /** Region repair: proposes each block of the region's vertices that is better off going the same way. */
    Proposals repair(BlockList regionVertices, int maxArcs, long seed) {
        int[] labels = optimiser.improve(regionVertices, replica::label, replica.volumes(), replica.model(), seed);
        Long2ObjectLinkedOpenHashMap<IntArrayList> moversByWay = new Long2ObjectLinkedOpenHashMap<>();
        for (int row = 0; row < labels.length; row++) {
            int from = replica.label(regionVertices.firstVertex(row));
            if (labels[row] != from) {
                long way = (long) from << 32 | Integer.toUnsignedLong(labels[row]);
                moversByWay.computeIfAbsent(way, key -> new IntArrayList()).add(row);
            }
        }
        Proposals proposals = new Proposals();
        for (IntArrayList movers : moversByWay.values()) {
            if (proposals.blocks().arcCount() < maxArcs) {
                int first = regionVertices.firstVertex(movers.getInt(0));
                proposals.blocks().addUnion(regionVertices, movers, vertex -> replica.together(first, vertex));
            } else {
                proposals.deferred().add(regionVertices.firstVertex(movers.getInt(0)));
            }
        }
        return proposals;
    }

    /** Enough of these vertices' edges within their communities to join whatever all of them join. */
    EdgeList innerEdges(IntList vertices) {
        EdgeList edges = new EdgeList();
        vertices.forEach((int vertex) -> {
            int[] arcs = readArcs(vertex);
            int label = replica.label(vertex);
            int sent = 0;
            for (int position = adjacency.arcCount(vertex) - 1; position >= 0; position--) {
                int neighbour = Adjacency.neighbour(arcs[position]);
                if (neighbour != vertex
                        && replica.label(neighbour) == label
                        && (pieces.join(vertex, neighbour) || sent < MIN_EDGES_SENT)) {
                    edges.add(vertex, neighbour);
                    sent++;
                }
            }
        });
        pieces.clear();
        return edges;
    }

    /** Reads groups of vertices, and writes for each how many linked pairs have their lower member here. */
    void countLinks(ByteReader in, ByteWriter out) {
        while (in.hasMore()) {
            IntOpenHashSet members = new IntOpenHashSet(WireFormat.readInts(in));
            LongOpenHashSet pairs = new LongOpenHashSet();
            members.forEach((int member) -> {
                if (member >= graph.slots()) {
                    return;
                }
                int[] arcs = readArcs(member);
                for (int position = 0; position < adjacency.arcCount(member); position++) {
                    int other = Adjacency.neighbour(arcs[position]);
                    if (other > member && members.contains(other)) {
                        pairs.add((long) member << 32 | other);
                    }
                }
            });
            out.writeCount(pairs.size());
        }
    }

    private int[] readArcs(int vertex) {
        countArcsRead.accept(adjacency.arcCount(vertex));
        return adjacency.arcs(vertex);
    }

    private boolean wouldMove(int vertex) {
        int current = replica.label(vertex);
        if (current == Labels.NONE || !replica.hasVolumes()) {
            return current == Labels.NONE;
        }
        int[] arcs = readArcs(vertex);
        double[] weights = adjacency.weights(vertex);
        for (int position = 0; position < adjacency.arcCount(vertex); position++) {
            int neighbour = Adjacency.neighbour(arcs[position]);
            if (neighbour != vertex && replica.label(neighbour) != Labels.NONE) {
                chooser.addArc(replica.label(neighbour), Adjacency.weightAt(weights, position));
            }
        }
        Volumes own = graph.volumes();
        double penalty = replica.penalty(vertex, graph.degree(vertex));
        return current
                != chooser.choose(
                        current, own.out(vertex), own.in(vertex), penalty, replica.volumes(), replica.model());
    }

    private void describe(int vertex, BlockList blocks) {
        blocks.addMember(vertex);
        int[] arcs = readArcs(vertex);
        double[] weights = adjacency.weights(vertex);
        for (int position = 0; position < adjacency.arcCount(vertex); position++) {
            if (Adjacency.neighbour(arcs[position]) != vertex) {
                blocks.addArc(Adjacency.neighbour(arcs[position]), Adjacency.weightAt(weights, position), 1);
            }
        }
        Volumes own = graph.volumes();
        blocks.endBlock(own.out(vertex), own.in(vertex), replica.penalty(vertex, graph.degree(vertex)));
    }
}
