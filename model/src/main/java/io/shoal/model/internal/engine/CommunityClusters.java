package io.shoal.model.internal.engine;

import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.louvain.NullModel;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The level above the communities in the hierarchy: Leiden with plain modularity on the graph whose nodes are the
 * communities, ignoring direction. Time and memory are close to linear in the edges between them.
 *
 * <p>Unlike Louvain's next level, the nodes have no self-loops for the weight within them. With those, communities
 * found at resolution 1 would have nothing above them, and 2,000 tight groups would still be some 300 clusters.
 *
 * <p>Such a graph has many divisions that are about as good, and one more edge can tip a search from one to another. So
 * the search starts from the earlier clusters, and leaves them alone until a change is worth a viewer's attention.
 */
public final class CommunityClusters {
    private static final int PASSES = 2;
    private static final int UNSEEN = -1;

    /** What a community must gain to leave its cluster by itself, as a share of its weight to other communities. */
    private static final double PENALTY = 0.5;

    /** The modularity that a free rearrangement must add to be taken. */
    private static final double MIN_IMPROVEMENT = 0.02;

    private final Network network;
    private final double[] degrees;
    private final double totalWeight;

    /**
     * The graph of the communities numbered from 0.
     *
     * @param ends for each edge between two communities, the one and then the other. A pair may come many times.
     * @param weights by edge, each above 0
     */
    public CommunityClusters(int count, IntList ends, DoubleList weights) {
        degrees = new double[count];
        for (int end = 0; end < ends.size(); end++) {
            degrees[ends.getInt(end)] += weights.getDouble(end / 2);
        }
        Volumes volumes = new Volumes(count);
        for (int community = 0; community < count; community++) {
            volumes.add(community, degrees[community], degrees[community]);
        }
        totalWeight = Arrays.stream(degrees).sum() / 2;
        network = mergedArcs(count, ends, weights).build(volumes, count);
    }

    /**
     * Each community's cluster, numbered from 0 in the order of their first communities. Every cluster is connected.
     *
     * @param earlier each community's cluster so far, as a number below their count; a new one has a number of its own
     */
    public int[] divide(int[] earlier) {
        return connectedPieces(totalWeight > 0 ? improve(earlier) : earlier);
    }

    private int[] improve(int[] earlier) {
        NullModel model = NullModel.of(totalWeight, false, 1);
        SplittableRandom random = new SplittableRandom(0);
        int[] kept = earlier.clone();
        Leiden.improve(network, model, kept, penalties(earlier), random);
        int[] free = kept.clone();
        boolean moved = true;
        for (int pass = 0; pass < PASSES && moved; pass++) {
            moved = Leiden.improve(network, model, free, random);
        }
        double gain = network.score(free, model) - network.score(kept, model);
        return gain > MIN_IMPROVEMENT * totalWeight ? free : kept;
    }

    /** What has lost its last edge to a cluster gains too little by leaving for Leiden to move it. */
    private int[] connectedPieces(int[] clusterOf) {
        int[] pieceOf = new int[clusterOf.length];
        Arrays.fill(pieceOf, UNSEEN);
        IntArrayList stack = new IntArrayList();
        int pieces = 0;
        for (int first = 0; first < clusterOf.length; first++) {
            if (pieceOf[first] == UNSEEN) {
                pieceOf[first] = pieces++;
                stack.push(first);
            }
            while (!stack.isEmpty()) {
                int community = stack.popInt();
                for (int arc = network.firstArc(community); arc < network.firstArc(community + 1); arc++) {
                    int other = network.neighbour(arc);
                    if (pieceOf[other] == UNSEEN && clusterOf[other] == clusterOf[first]) {
                        pieceOf[other] = pieceOf[first];
                        stack.push(other);
                    }
                }
            }
        }
        return pieceOf;
    }

    /** A community that is alone has no cluster to be kept in. */
    private double[] penalties(int[] clusterOf) {
        int[] counts = new int[clusterOf.length];
        for (int cluster : clusterOf) {
            counts[cluster]++;
        }
        double[] penalties = new double[clusterOf.length];
        Arrays.setAll(penalties, community -> counts[clusterOf[community]] > 1 ? PENALTY * degrees[community] : 0);
        return penalties;
    }

    /** Sorts the ends by community, by counting, and sums the edges of each pair. */
    private static Network.Builder mergedArcs(int count, IntList ends, DoubleList weights) {
        int[] next = new int[count + 1];
        ends.forEach((int community) -> next[community + 1]++);
        for (int community = 0; community < count; community++) {
            next[community + 1] += next[community];
        }
        int[] sorted = new int[ends.size()];
        for (int end = 0; end < ends.size(); end++) {
            sorted[next[ends.getInt(end)]++] = end;
        }
        Network.Builder builder = new Network.Builder(count, count);
        int[] arcTo = new int[count];
        int index = 0;
        for (int community = 0; community < count; community++) {
            for (; index < next[community]; index++) {
                int other = ends.getInt(sorted[index] ^ 1);
                arcTo[other] = builder.addOrMergeArc(arcTo[other], other, weights.getDouble(sorted[index] / 2));
            }
            builder.endNode();
        }
        return builder;
    }
}
