package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.MoveChooser;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.louvain.SparseSums;
import io.shoal.model.internal.offline.quality.MapEquation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/**
 * Local moving for the map equation, on a network whose weights are flows.
 *
 * <p>Arcs have no direction, yet that loses nothing: the arcs that leave a set of nodes give its exits plus its
 * entries, and its outgoing less its incoming volume gives their difference.
 */
final class MapMoving {
    private static final int MAX_SWEEPS = 30;

    private final Network network;
    private final int[] communityOf;
    private final double shareEachWay;
    private final double[] nodeBorders;
    private final double[] borders;
    private final double[] terms;
    private final int[] sizes;
    private final Volumes volumes;
    private final IntArrayList unused = new IntArrayList();
    private final SparseSums arcs;
    private double allBorders;

    /** Communities must be numbered below the number of nodes. */
    MapMoving(Network network, boolean directed, int[] communityOf) {
        this.network = network;
        this.communityOf = communityOf;
        shareEachWay = directed ? 0.5 : 1;
        int nodes = network.size();
        nodeBorders = new double[nodes];
        borders = new double[nodes];
        terms = new double[nodes];
        sizes = new int[nodes];
        volumes = new Volumes(nodes);
        arcs = new SparseSums(nodes);
        for (int node = 0; node < nodes; node++) {
            int community = communityOf[node];
            sizes[community]++;
            volumes.add(community, network.volumes(), node);
            for (int arc = network.firstArc(node); arc < network.firstArc(node + 1); arc++) {
                nodeBorders[node] += network.weight(arc);
                borders[community] += communityOf[network.neighbour(arc)] == community ? 0 : network.weight(arc);
            }
        }
        for (int community = 0; community < nodes; community++) {
            allBorders += borders[community];
            terms[community] = termsWith(community, 0, 0, 0);
            if (sizes[community] == 0) {
                unused.add(community);
            }
        }
    }

    void run(SplittableRandom random) {
        int[] order = Leiden.shuffledNodes(network.size(), random);
        boolean[] settled = new boolean[network.size()];
        boolean moved = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && moved; sweep++) {
            moved = false;
            for (int node : order) {
                if (!settled[node] && moveToBest(node)) {
                    moved = true;
                    for (int arc = network.firstArc(node); arc < network.firstArc(node + 1); arc++) {
                        settled[network.neighbour(arc)] = false;
                    }
                }
                settled[node] = true;
            }
        }
    }

    private boolean moveToBest(int node) {
        for (int arc = network.firstArc(node); arc < network.firstArc(node + 1); arc++) {
            arcs.add(communityOf[network.neighbour(arc)], network.weight(arc));
        }
        int current = communityOf[node];
        double out = network.volumes().out(node);
        double in = network.volumes().in(node);
        double leaving = 2 * arcs.sum(current) - nodeBorders[node];
        double changeHere = termsWith(current, -out, -in, leaving) - terms[current] - indexTerm(0);
        int best = current;
        double bestChange = 0;
        int candidates = arcs.size() + (sizes[current] > 1 ? 1 : 0);
        for (int index = 0; index < candidates; index++) {
            int community = index < arcs.size() ? arcs.keyAt(index) : unused.topInt();
            if (community != current) {
                double joining = nodeBorders[node] - 2 * arcs.sum(community);
                double change = changeHere
                        + termsWith(community, out, in, joining)
                        - terms[community]
                        + indexTerm(leaving + joining);
                if (change < bestChange - MoveChooser.TOLERANCE * (out + in)) {
                    best = community;
                    bestChange = change;
                }
            }
        }
        if (best != current) {
            update(best, 1, node, nodeBorders[node] - 2 * arcs.sum(best));
            update(current, -1, node, leaving);
            communityOf[node] = best;
        }
        arcs.clear();
        return best != current;
    }

    private void update(int community, int members, int node, double border) {
        if (sizes[community] == 0) {
            unused.popInt();
        }
        sizes[community] += members;
        if (sizes[community] == 0) {
            unused.add(community);
        }
        volumes.add(
                community,
                members * network.volumes().out(node),
                members * network.volumes().in(node));
        borders[community] += border;
        allBorders += border;
        terms[community] = termsWith(community, 0, 0, 0);
    }

    /** A community's terms, were this much added to it. */
    private double termsWith(int community, double out, double in, double border) {
        double visits = volumes.in(community) + in;
        double crossing = shareEachWay * (borders[community] + border);
        double surplus = (volumes.out(community) + out - visits) / 2;
        return MapEquation.communityTerms(visits, crossing + surplus, crossing - surplus);
    }

    private double indexTerm(double addedBorder) {
        return MapEquation.plogp(shareEachWay * (allBorders + addedBorder));
    }
}
