package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.louvain.StepwiseLeiden;
import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Repairs the communities that are too large for one batch, one after another, each over many batches.
 *
 * <p>Repairing some members at a time could never split such a community or merge it. So it is {@linkplain
 * CommunityCopy copied}, and the copy gets a whole {@linkplain StepwiseLeiden pass}. The graph has changed by the end
 * of that, so the moves are made only if together they still gain.
 */
final class LargeRepairs {
    /** A repair of fewer arcs takes some tens of milliseconds, and is not worth putting off. */
    private static final int MIN_ARCS = 262_144;

    /** Nor is one that so few batches' allowances would pay for. */
    private static final int MIN_BATCHES = 4;

    /** Moves the vertices of a region to these communities. */
    interface Adopter {
        void adopt(Region region, int[] communityOf, NullModel model);
    }

    private final LiveGraph graph;
    private final ModularityTotals totals;
    private final MovePenalty penalties;
    private final RegionBuilder regions;
    private final Int2IntLinkedOpenHashMap waitingArcs = new Int2IntLinkedOpenHashMap();
    private @Nullable CommunityCopy copy;
    private @Nullable Search search;

    /** The waiting communities that a pass over all of them has yet to reach, and whether the one under way is such. */
    private final IntSet waitingInPass = new IntOpenHashSet();

    private boolean isInPass;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Search(int[] vertices, int[] labels, StepwiseLeiden leiden) {}

    LargeRepairs(LiveGraph graph, ModularityTotals totals, MovePenalty penalties, RegionBuilder regions) {
        this.graph = graph;
        this.totals = totals;
        this.penalties = penalties;
        this.regions = regions;
    }

    /** Takes on a due community with so many arcs, if it is too large for a batch with this allowance. */
    boolean accept(int label, long arcs, double allowance) {
        if (arcs <= Math.max(MIN_ARCS, MIN_BATCHES * allowance)) {
            drop(label);
            return false;
        }
        waitingArcs.put(label, Math.toIntExact(arcs));
        return true;
    }

    /** Notes that a community which has just been accepted is part of a pass over all of them. */
    void countInPass(int label) {
        waitingInPass.add(label);
    }

    /** A community that is due again meanwhile does not count again, so that a busy one cannot keep a pass open. */
    int leftInPass() {
        return waitingInPass.size() + (isInPass && (copy != null || search != null) ? 1 : 0);
    }

    boolean isIdle() {
        return copy == null && search == null && waitingArcs.isEmpty();
    }

    /** Does about as much work as a repair of so many arcs would. */
    void advance(double allowance, NullModel model, SplittableRandom random, Adopter adopter) {
        long left = (long) (StepwiseLeiden.READS_PER_ARC * allowance);
        while (left > 0 && !isIdle()) {
            if (search != null) {
                left -= search.leiden().advance(left);
                if (search.leiden().isDone()) {
                    propose(search, model, adopter);
                    search = null;
                    // Making the moves may have been a batch's work by itself.
                    return;
                }
            } else if (copy != null) {
                left -= copy.advance(left);
                if (copy.isDone()) {
                    search = startSearch(copy.region(), model, random);
                    copy = null;
                }
            } else {
                int label = waitingArcs.firstIntKey();
                int arcs = waitingArcs.removeFirstInt();
                isInPass = waitingInPass.remove(label);
                copy = totals.labels().size(label) == 0 ? null : new CommunityCopy(graph, totals, label, arcs);
            }
        }
    }

    /** Forgets a community that gets a repair in one piece. */
    private void drop(int label) {
        waitingArcs.remove(label);
        waitingInPass.remove(label);
        if (copy != null && copy.label() == label) {
            copy = null;
        }
        if (search != null && search.labels()[0] == label) {
            search = null;
        }
    }

    private Search startSearch(Region copied, NullModel model, SplittableRandom random) {
        return new Search(
                copied.vertices(),
                copied.labels(),
                new StepwiseLeiden(
                        copied.network(),
                        model,
                        copied.communityOf(),
                        penalties.of(copied.vertices()),
                        random.split()));
    }

    /** Carries the moves over from the copy to the members that are still there. */
    private void propose(Search ended, NullModel model, Adopter adopter) {
        int[] vertices = ended.vertices();
        int[] copiedLabels = ended.labels();
        IntArrayList movers = new IntArrayList();
        IntArrayList destinations = new IntArrayList();
        for (int node = 0; node < vertices.length; node++) {
            int community = ended.leiden().communityOf(node);
            if (community != 0 && totals.labels().of(vertices[node]) == copiedLabels[0]) {
                movers.add(vertices[node]);
                destinations.add(community);
            }
        }
        regions.addPart(movers);
        Region region = regions.build();
        Int2IntOpenHashMap communityByLabel = new Int2IntOpenHashMap();
        for (int community = 0; community < region.labels().length; community++) {
            communityByLabel.put(region.labels()[community], community);
        }
        int[] communityOf = region.communityOf().clone();
        for (int node = 0; node < movers.size(); node++) {
            int destination = destinations.getInt(node);
            int label = destination < copiedLabels.length ? copiedLabels[destination] : Labels.NONE;
            // A destination that no mover touches any more becomes a new community.
            communityOf[node] = communityByLabel.getOrDefault(label, region.labels().length + destination);
        }
        Network whole = withAllMovable(region.network());
        if (whole.score(communityOf, model) > whole.score(region.communityOf(), model)) {
            adopter.adopt(region, communityOf, model);
        }
    }

    /** A network that can be scored. An arc to a fixed node stands at one end only, so it counts twice. */
    private static Network withAllMovable(Network network) {
        Network.Builder builder = new Network.Builder(network.size(), network.arcCount());
        for (int node = 0; node < network.movable(); node++) {
            for (int arc = network.firstArc(node); arc < network.firstArc(node + 1); arc++) {
                int neighbour = network.neighbour(arc);
                builder.addArc(neighbour, (neighbour < network.movable() ? 1 : 2) * network.weight(arc));
            }
            builder.endNode();
        }
        for (int node = network.movable(); node < network.size(); node++) {
            builder.endNode();
        }
        return builder.build(network.volumes(), network.size());
    }
}
