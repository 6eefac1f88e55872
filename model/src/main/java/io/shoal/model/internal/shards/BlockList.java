package io.shoal.model.internal.shards;

import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntPredicate;

/**
 * Blocks of vertices, each with its arcs to vertices outside it: all that another task needs to decide where each block
 * belongs. A block's members share one community. Shards send each other blocks of one, and propose blocks of any size.
 */
final class BlockList {
    private final IntArrayList members = new IntArrayList();
    private final IntArrayList firstMember = IntArrayList.of(0);
    private final IntArrayList neighbours = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private final IntArrayList edgeCounts = new IntArrayList();
    private final IntArrayList firstArc = IntArrayList.of(0);
    private final DoubleArrayList penalties = new DoubleArrayList();
    private final Volumes volumes = new Volumes(0);

    void addMember(int vertex) {
        members.add(vertex);
    }

    /** An arc from a block of several vertices may stand for several edges. */
    void addArc(int neighbour, double weight, int edges) {
        edgeCounts.add(edges);
        neighbours.add(neighbour);
        weights.add(weight);
    }

    /** Closes the block that has been given its members and arcs. {@code penalty} is what moving it must gain. */
    void endBlock(double out, double in, double penalty) {
        volumes.ensureCapacity(size() + 1);
        volumes.add(size(), out, in);
        penalties.add(penalty);
        firstMember.add(members.size());
        firstArc.add(neighbours.size());
    }

    /**
     * Adds one block made of several blocks of one vertex. Its penalty has the discount and the limit that
     * {@link Leiden} gives a block, or the coordinator would refuse moves that a shard has found worth making.
     */
    void addUnion(BlockList singles, IntList chosen, IntPredicate inSameCommunity) {
        Int2DoubleLinkedOpenHashMap weightByNeighbour = new Int2DoubleLinkedOpenHashMap();
        Int2IntOpenHashMap edgesByNeighbour = new Int2IntOpenHashMap();
        double out = 0;
        double in = 0;
        double penalty = 0;
        for (int index = 0; index < chosen.size(); index++) {
            int single = chosen.getInt(index);
            for (int arc = singles.firstArc(single); arc < singles.firstArc(single + 1); arc++) {
                weightByNeighbour.addTo(singles.neighbour(arc), singles.weight(arc));
                edgesByNeighbour.addTo(singles.neighbour(arc), singles.edges(arc));
            }
            out += singles.volumes().out(single);
            in += singles.volumes().in(single);
            penalty += singles.penalty(single);
        }
        chosen.forEach((int single) -> {
            addMember(singles.firstVertex(single));
            weightByNeighbour.remove(singles.firstVertex(single));
        });
        double tie = 0;
        for (Int2DoubleMap.Entry arc : Int2DoubleMaps.fastIterable(weightByNeighbour)) {
            addArc(arc.getIntKey(), arc.getDoubleValue(), edgesByNeighbour.get(arc.getIntKey()));
            tie += inSameCommunity.test(arc.getIntKey()) ? arc.getDoubleValue() : 0;
        }
        endBlock(out, in, chosen.size() == 1 ? penalty : Leiden.limitedPenalty(Leiden.BLOCK_DISCOUNT * penalty, tie));
    }

    int size() {
        return penalties.size();
    }

    int arcCount() {
        return neighbours.size();
    }

    /** A block's members lie from here up to the first of the next block. */
    int firstMember(int block) {
        return firstMember.getInt(block);
    }

    int member(int index) {
        return members.getInt(index);
    }

    IntList members(int block) {
        return members.subList(firstMember(block), firstMember(block + 1));
    }

    int memberCount(int block) {
        return firstMember(block + 1) - firstMember(block);
    }

    /** One member, to stand for all. */
    int firstVertex(int block) {
        return member(firstMember(block));
    }

    /** A block's arcs lie from here up to the first of the next block. */
    int firstArc(int block) {
        return firstArc.getInt(block);
    }

    int neighbour(int arc) {
        return neighbours.getInt(arc);
    }

    double weight(int arc) {
        return weights.getDouble(arc);
    }

    int edges(int arc) {
        return edgeCounts.getInt(arc);
    }

    double penalty(int block) {
        return penalties.getDouble(block);
    }

    /** By block. */
    Volumes volumes() {
        return volumes;
    }

    void write(ByteWriter out) {
        out.writeCount(size());
        for (int block = 0; block < size(); block++) {
            WireFormat.writeInts(out, members(block));
            out.writeCount(firstArc(block + 1) - firstArc(block));
            for (int arc = firstArc(block); arc < firstArc(block + 1); arc++) {
                boolean plain = weight(arc) == 1 && edges(arc) == 1;
                out.writeCount((long) neighbour(arc) << 1 | (plain ? 0 : 1));
                if (!plain) {
                    out.writeDouble(weight(arc));
                    out.writeCount(edges(arc));
                }
            }
            out.writeDouble(volumes.out(block));
            out.writeDouble(volumes.in(block));
            out.writeDouble(penalty(block));
        }
    }

    /** Appends the blocks that {@link #write} wrote. */
    void read(ByteReader in) {
        for (int blocks = WireFormat.readInt(in); blocks > 0; blocks--) {
            members.addAll(WireFormat.readInts(in));
            for (int arcs = WireFormat.readInt(in); arcs > 0; arcs--) {
                long arc = in.readCount();
                boolean plain = (arc & 1) == 0;
                addArc((int) (arc >>> 1), plain ? 1 : in.readDouble(), plain ? 1 : WireFormat.readInt(in));
            }
            endBlock(in.readDouble(), in.readDouble(), in.readDouble());
        }
    }
}
