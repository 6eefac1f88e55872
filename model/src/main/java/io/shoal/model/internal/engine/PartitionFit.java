package io.shoal.model.internal.engine;

import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.Blocks;
import io.shoal.model.internal.louvain.Network;

/**
 * How well a partition into connected communities fits the planted-partition model, from totals that an engine keeps
 * anyway. No figure here depends on the scale of the weights.
 *
 * <p>Newman (2016) showed that maximising modularity fits that model, at a resolution that follows from the fit. Taken
 * alone, his resolution runs away on a sparse graph, since any graph can be cut into small trees that look like a good
 * fit. So the spanning trees of the communities count as no evidence here: only the links that close cycles do.
 *
 * @param innerShare the share of the weight that lies inside communities
 * @param chanceShare the share that chance would put there: the sum of the communities' squared shares of the volume
 * @param innerLinks how many pairs of vertices are linked inside communities
 * @param heaviestShare the sum of the {@link HeaviestEdges} over the total weight; only {@link #bestResolution} needs
 *     it
 */
public record PartitionFit(
        int vertices, int communities, double innerShare, double chanceShare, double innerLinks, double heaviestShare) {
    public static final PartitionFit EMPTY = new PartitionFit(0, 0, 0, 0, 0, 0);

    /**
     * Evidence is flat near its top, and of scales that fit alike the finer one hides fewer groups. So this share of it
     * may be given up for each factor of e in the number of communities.
     */
    private static final double FINER_AT_LOSS = 0.05;

    /** The fit of a partition of a network that has edges and no fixed nodes, in one pass over its arcs. */
    public static PartitionFit of(Network network, int[] communityOf, double totalWeight) {
        Blocks communities = Blocks.of(communityOf, network.size());
        Volumes volumes = new Volumes(communities.count());
        int[] lastLinkedBy = new int[network.size()];
        double totalVolume = 0;
        double cut = 0;
        double heaviestSum = 0;
        long innerLinks = 0;
        for (int node = 0; node < network.size(); node++) {
            volumes.add(communities.parent(node), network.volumes(), node);
            totalVolume += network.volumes().out(node);
            double heaviest = 0;
            for (int arc = network.firstArc(node); arc < network.firstArc(node + 1); arc++) {
                heaviest = Math.max(heaviest, network.weight(arc));
                int lower = network.neighbour(arc);
                if (lower < node && communityOf[lower] != communityOf[node]) {
                    cut += network.weight(arc);
                } else if (lower < node && lastLinkedBy[lower] != node) {
                    lastLinkedBy[lower] = node;
                    innerLinks++;
                }
            }
            heaviestSum += heaviest;
        }
        double chanceShare = 0;
        for (int community = 0; community < communities.count(); community++) {
            chanceShare += (volumes.out(community) / totalVolume) * (volumes.in(community) / totalVolume);
        }
        return new PartitionFit(
                network.size(),
                communities.count(),
                1 - cut / totalWeight,
                chanceShare,
                innerLinks,
                heaviestSum / totalWeight);
    }

    /** The links among some edges, in a graph where a share of all edges have a reverse: two such edges are one link.
     */
    public static double links(long innerEdges, long edges, long mutualEdges) {
        return edges == 0 ? 0 : innerEdges * (1 - mutualEdges / (2.0 * edges));
    }

    public double modularity(double resolution) {
        return innerShare - resolution * chanceShare;
    }

    /**
     * How much better than chance the partition explains the graph, in nats a vertex: the log-likelihood ratio, less
     * the cost of saying which community each vertex but the first of each is in.
     */
    public double evidence() {
        if (communities < 2 || chanceShare <= 0) {
            return 0;
        }
        double cost = treeLinks() * -StrictMath.log(chanceShare);
        if (!isAssortative()) {
            return -cost / vertices;
        }
        double outerLinks = innerLinks * (1 - inside()) / inside();
        double gain = innerLinks * StrictMath.log(innerRatio()) + outerLinks * StrictMath.log(outerRatio());
        return (gain - cost) / vertices;
    }

    /**
     * The resolution at which modularity weighs a small change to this partition as the evidence does. Where it is
     * above the one that found the partition, finer communities would have more evidence, and where below, coarser
     * ones. At 0 or below, no division is better than none.
     */
    public double bestResolution() {
        if (communities < 2 || !isAssortative()) {
            return 0;
        }
        double charged = 1 - Math.min(1, FINER_AT_LOSS * Math.max(0, evidence()));
        double cycleShare = 1 - charged * treeShare();
        return (cycleShare * innerRatio() - outerRatio()) / StrictMath.log(innerRatio() / outerRatio());
    }

    private boolean isAssortative() {
        return innerLinks > 0 && chanceShare > 0 && inside() > chanceShare;
    }

    /** Of the weight inside communities. Where weights differ, a search puts the heaviest edges there for nothing. */
    private double treeShare() {
        double ofHeaviest = heaviestShare * treeLinks() / vertices / inside();
        return Math.max(treeLinks() / innerLinks, Math.min(1, ofHeaviest));
    }

    private int treeLinks() {
        return vertices - communities;
    }

    /** As if at least one link lay outside, since communities that nothing joins would be infinitely sure. */
    private double inside() {
        return Math.min(innerShare, innerLinks / (innerLinks + 1));
    }

    private double innerRatio() {
        return inside() / chanceShare;
    }

    private double outerRatio() {
        return (1 - inside()) / (1 - chanceShare);
    }
}
