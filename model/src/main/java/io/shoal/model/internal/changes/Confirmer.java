package io.shoal.model.internal.changes;

import static io.shoal.model.internal.changes.Communities.NO_ID;
import static io.shoal.model.internal.changes.Lineage.Established.NOT_SMALL;

import io.shoal.model.Change;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.Lineage.Candidate;
import io.shoal.model.internal.changes.Lineage.Established;
import io.shoal.model.internal.changes.Lineage.Plateau;
import io.shoal.model.internal.graph.StreamPosition;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Confirms the beginnings and ends of groups, for one batch.
 *
 * <p>Real changes take many batches, so they are named by the {@link Lineages}, not by one batch's flows. A community
 * that has lasted has split from the home of most of its members, or else is born. A confirmed one that empties has
 * merged into the community that now holds most of the members that it had at its height, or else has died. A visit
 * that does not last makes no home: a new group that grew up inside another is still born. The time follows the moves,
 * plus a community's size at its beginning and its end.
 */
final class Confirmer {
    /** A community that has grown or shrunk by this factor has left its plateau. A candidate then waits afresh. */
    private static final double PLATEAU_FACTOR = 1.5;

    /** After a plateau of this many waits a community is at rest, and what it was before plays no part in its end. */
    private static final int RESTING_WAITS = 4;

    private final GraphSettings settings;
    private final Communities communities;
    private final Lineages lineages;
    private final StreamPosition now;
    private final CommunityLog log;
    private final long spanMillis;

    Confirmer(GraphSettings settings, Communities communities, StreamPosition now, CommunityLog log) {
        this.settings = settings;
        this.communities = communities;
        this.now = now;
        this.log = log;
        lineages = communities.lineages();
        spanMillis = settings.confirmSpan().toMillis();
    }

    /** Call for each community that the batch changed, before its moves, with the size that it had. What
     * this notes is logged by {@link #resized}.
     */
    void changing(long id, int size) {
        Established group = lineages.established(id);
        if (group == null || size < settings.confirmSize()) {
            return;
        }
        if (hasLasted(group.plateau().start(), RESTING_WAITS)) {
            lineages.put(id, atRest(size));
        } else if (size > group.height() && hasLasted(group.plateau().start())) {
            lineages.put(id, group.withHeight(size));
        }
    }

    /** Either id may be {@link Communities#NO_ID}. */
    void moved(int vertex, long from, long to) {
        if (to == NO_ID) {
            lineages.setStay(vertex, NO_ID, null);
            return;
        }
        boolean wasAtHome = lineages.established(from) != null && hasLasted(lineages.arrival(vertex));
        setStay(vertex, wasAtHome ? from : lineages.home(vertex), now);
    }

    /** Call for each community with members that the batch changed, once all moves are in. */
    void resized(long id, int size) {
        Lineage lineage = lineages.of(id);
        boolean large = size >= settings.confirmSize();
        if (lineage instanceof Established group) {
            long smallSince = large ? NOT_SMALL : smallSince(group);
            put(id, new Established(plateauAfter(group.plateau(), size), group.baseline(), group.height(), smallSince));
        } else if (!large) {
            if (lineage != null) {
                lineages.remove(id);
                log.lineage(id, null);
            }
        } else if (lineage instanceof Candidate candidate) {
            put(id, new Candidate(plateauAfter(candidate.plateau(), size), candidate.since()));
        } else {
            put(id, new Candidate(new Plateau(now, size), now.time()));
        }
    }

    /** Call for each community that the batch emptied, once all others are resized. */
    void emptied(long id, List<Change> changes) {
        Established group = lineages.established(id);
        if (group != null) {
            IntList leavers = new IntArrayList(lineages.leavers(id));
            leavers.removeIf(vertex -> isBefore(lineages.arrival(vertex), group.baseline()));
            long into = majority(leavers, communities::idOfVertex, group.height());
            changes.add(new Change.Confirmed(
                    into == NO_ID ? new Change.Died(id) : new Change.Merged(id, into), smallSince(group)));
            for (int vertex : lineages.leavers(id).toIntArray()) {
                forgetHome(vertex, into);
            }
        }
        lineages.remove(id);
    }

    /** What was stored may be from before there were confirmations, or from another size for them. */
    void reviewAfterStart() {
        if (!lineages.takeUnreviewed()) {
            return;
        }
        Labels labels = communities.labels();
        for (int index = 0; index < labels.count(); index++) {
            int label = labels.labelAt(index);
            Lineage lineage = lineages.of(communities.id(label));
            if (labels.size(label) >= settings.confirmSize() ? lineage == null : lineage instanceof Candidate) {
                resized(communities.id(label), labels.size(label));
            }
        }
    }

    /** Confirms the candidates that have lasted. */
    void confirmBeginnings(List<Change> changes) {
        lineages.dueCandidates(this::hasLasted).forEach((long id) -> {
            if (lineages.of(id) instanceof Candidate candidate) {
                changes.add(new Change.Confirmed(begin(id), candidate.since()));
            }
        });
    }

    /** A community that has ended is still the origin of one that is forming by now, but not of a later one. */
    private void forgetHome(int vertex, long into) {
        long id = communities.idOfVertex(vertex);
        if (id == into && lineages.established(id) != null) {
            settle(vertex);
        } else if (!(lineages.of(id) instanceof Candidate)) {
            setStay(vertex, NO_ID, lineages.arrival(vertex));
        }
    }

    private Change begin(long id) {
        Labels labels = communities.labels();
        int label = communities.label(id);
        IntList members = IntArrayList.wrap(labels.members(label), labels.size(label));
        long parent = majority(members, lineages::home, members.size());
        int inherited = 0;
        for (int index = 0; index < members.size(); index++) {
            inherited += lineages.home(members.getInt(index)) == parent ? 1 : 0;
            settle(members.getInt(index));
        }
        Established rest = lineages.established(parent);
        if (rest != null) {
            int left = labels.size(communities.label(parent));
            put(parent, rest.withHeight(Math.max(rest.height() - inherited, Math.min(rest.height(), left))));
        }
        put(id, atRest(members.size()));
        return parent == NO_ID ? new Change.Born(id, members.size()) : new Change.Split(id, members.size(), parent);
    }

    /** The id that most of the vertices have, if that is more than half of {@code total}; of equals, the older. */
    private static long majority(IntList vertices, IntToLongFunction idOf, int total) {
        Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
        long best = NO_ID;
        int most = total / 2;
        for (int index = 0; index < vertices.size(); index++) {
            long id = idOf.applyAsLong(vertices.getInt(index));
            int count = id == NO_ID ? 0 : counts.addTo(id, 1) + 1;
            if (count > most || (count == most && id < best)) {
                best = id;
                most = count;
            }
        }
        return best;
    }

    private Established atRest(int size) {
        return new Established(new Plateau(now, size), now.events(), size, NOT_SMALL);
    }

    private Plateau plateauAfter(Plateau plateau, int size) {
        boolean level = Math.max(size, plateau.size()) < PLATEAU_FACTOR * Math.min(size, plateau.size());
        return level ? plateau : new Plateau(now, size);
    }

    private boolean hasLasted(@Nullable StreamPosition start) {
        return start == null || hasLasted(start, 1);
    }

    private boolean hasLasted(StreamPosition start, long waits) {
        return now.events() - start.events() >= waits * settings.confirmEvents()
                || now.millisSince(start) >= waits * spanMillis;
    }

    private static boolean isBefore(@Nullable StreamPosition arrival, long events) {
        return arrival == null || arrival.events() < events;
    }

    private long smallSince(Established group) {
        return group.smallSince() == NOT_SMALL ? now.time() : group.smallSince();
    }

    /** A confirmed change has told where the vertex belongs, so its past counts no more. */
    private void settle(int vertex) {
        if (lineages.home(vertex) != NO_ID || lineages.arrival(vertex) != null) {
            setStay(vertex, NO_ID, null);
        }
    }

    private void setStay(int vertex, long home, @Nullable StreamPosition arrival) {
        lineages.setStay(vertex, home, arrival);
        log.stay(vertex, home, arrival);
    }

    private void put(long id, Lineage lineage) {
        lineages.put(id, lineage);
        log.lineage(id, lineage);
    }
}
