package io.shoal.model.internal.shards;

import io.shoal.model.internal.shards.Message.Kind;
import it.unimi.dsi.fastutil.booleans.BooleanConsumer;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * The rounds that leave every community with one tree in the {@link CommunityForest}. The shards send the edges of the
 * strays' members, which rejoin their community's largest tree or are cut off. That takes one round, however deep the
 * trees are, unless the strays have more arcs than a round holds.
 */
final class ConnectivityCheck {
    /** An edge in the answer costs far less memory than an arc that is worked on. */
    private static final int EDGES_PER_ROUND_ARC = 2;

    private final WorkingPartition working;
    private final RoundRequests requests;
    private final long maxArcs;
    private final CommunityForest forest;
    private final ForestGrower grower;

    ConnectivityCheck(WorkingPartition working, Sharding sharding, RoundRequests requests) {
        this.working = working;
        this.requests = requests;
        maxArcs = (long) EDGES_PER_ROUND_ARC * sharding.roundArcs();
        forest = working.forest();
        grower = new ForestGrower(forest);
    }

    /**
     * Opens a round if some community has strays, and returns whether it did.
     *
     * @param then is told after the last round whether any piece was cut off
     */
    boolean start(BooleanConsumer then) {
        IntList loose = grower.loosenStrays();
        if (!loose.isEmpty()) {
            requests.tell(Kind.UPDATE, working.takeUpdate());
            ask(loose, 0, new EdgeList(), then);
        }
        return !loose.isEmpty();
    }

    private void ask(IntList loose, int from, EdgeList edges, BooleanConsumer then) {
        int end = endOfRound(loose, from);
        requests.ask(Kind.CHECK, loose.subList(from, end), out -> {}, answers -> {
            answers.forEach(edges::read);
            if (end < loose.size()) {
                ask(loose, end, grower.grow(edges), then);
            } else {
                grower.finish(edges, loose);
                then.accept(cutOffStrays());
            }
        });
    }

    private int endOfRound(IntList loose, int from) {
        int end = from;
        for (long arcs = 0; end < loose.size() && arcs < maxArcs; end++) {
            arcs += working.arcCount(loose.getInt(end));
        }
        return end;
    }

    /** By now each tree is a whole piece of its community, and the largest keeps the label. */
    private boolean cutOffStrays() {
        IntList strays = forest.takeStrays();
        strays.forEach((int root) -> {
            int piece = working.newLabel();
            working.move(forest.members(root), piece);
            working.repairs().makeDue(piece);
        });
        return !strays.isEmpty();
    }
}
