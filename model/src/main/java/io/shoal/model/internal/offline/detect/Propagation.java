package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One run of label propagation, with optional limits on how far a label travels and how many vertices hold it. A label
 * is the number of the vertex at which it began.
 *
 * <p>Ties are first broken at random, which lets borders wander. Then a tie keeps the vertex's label, so that every
 * change raises the weight inside communities and the run must end.
 */
final class Propagation {
    static final int UNLIMITED = Integer.MAX_VALUE;

    private static final int MAX_WANDERING_ROUNDS = 30;

    private final StaticGraph graph;
    private final int maxHops;
    private final int maxHolders;
    private final SplittableRandom random;
    private final int[] labels;
    private final int[] hops;
    private final int[] holders;
    private final int[] hopsToHere;
    private final boolean[] settled;
    private final Votes votes;

    private Propagation(StaticGraph graph, int maxHops, int maxHolders, SplittableRandom random) {
        this.graph = graph;
        this.maxHops = maxHops;
        this.maxHolders = maxHolders;
        this.random = random;
        labels = Hierarchy.singletons(graph.size());
        hops = new int[graph.size()];
        holders = new int[graph.size()];
        Arrays.fill(holders, 1);
        hopsToHere = new int[graph.size()];
        settled = new boolean[graph.size()];
        votes = new Votes(graph.size());
    }

    static Partition run(StaticGraph graph, int maxHops, int maxHolders, SplittableRandom random) {
        Propagation run = new Propagation(graph, maxHops, maxHolders, random);
        boolean outvoted = true;
        for (int round = 0; round < MAX_WANDERING_ROUNDS && outvoted; round++) {
            outvoted = run.round(true);
        }
        do {
            outvoted = run.round(false);
        } while (outvoted);
        return Components.of(graph, run.labels);
    }

    /** Returns whether any vertex had to give up its label. */
    private boolean round(boolean wander) {
        boolean outvoted = false;
        for (int vertex : Leiden.shuffledNodes(graph.size(), random)) {
            if (settled[vertex]) {
                continue;
            }
            listen(vertex);
            boolean leads = votes.leads(labels[vertex]);
            if (wander || !leads) {
                adopt(vertex, votes.anyLeader(labels[vertex], random));
            }
            settled[vertex] = !wander;
            outvoted |= !leads;
        }
        return outvoted;
    }

    private void listen(int vertex) {
        int end = graph.firstArc(vertex + 1);
        for (int arc = graph.firstArc(vertex); arc < end; arc++) {
            int label = labels[graph.neighbour(arc)];
            votes.add(label, graph.weight(arc));
            hopsToHere[label] = UNLIMITED;
        }
        if (maxHops != UNLIMITED) {
            for (int arc = graph.firstArc(vertex); arc < end; arc++) {
                int neighbour = graph.neighbour(arc);
                hopsToHere[labels[neighbour]] = Math.min(hopsToHere[labels[neighbour]], hops[neighbour] + 1);
                // The label that began at the neighbour is one hop from home, whoever holds it now.
                hopsToHere[neighbour] = 1;
            }
            hopsToHere[vertex] = 0;
        }
        int own = labels[vertex];
        votes.count(label -> label == own || (hopsToHere[label] <= maxHops && holders[label] < maxHolders));
    }

    private void adopt(int vertex, int label) {
        if (label == labels[vertex]) {
            hops[vertex] = Math.min(hops[vertex], hopsToHere[label]);
            return;
        }
        holders[labels[vertex]]--;
        holders[label]++;
        labels[vertex] = label;
        hops[vertex] = hopsToHere[label];
        for (int arc = graph.firstArc(vertex); arc < graph.firstArc(vertex + 1); arc++) {
            settled[graph.neighbour(arc)] = false;
        }
    }
}
