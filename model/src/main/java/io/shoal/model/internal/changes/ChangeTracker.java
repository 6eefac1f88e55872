package io.shoal.model.internal.changes;

import static io.shoal.model.internal.changes.Communities.NO_ID;

import io.shoal.model.Change;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.MembershipFlows.Flow;
import io.shoal.model.internal.graph.StreamPosition;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntFunction;

/**
 * Turns what a batch did to the labels into lasting ids, net moves, lifecycle events and confirmations.
 *
 * <p>Ids follow the members, not the labels: the largest overlap between an old and a new community is matched first,
 * then the next. An overlap that is more than half of both is the largest of each, so it always keeps the id. The time
 * follows the vertices that moved.
 */
public final class ChangeTracker {
    private static final int MAX_VERTICES_PER_EVENT = 1000;

    /** Keeps an event under 512 kB even if each character becomes a six-byte JSON escape. */
    private static final int MAX_CHARACTERS_PER_EVENT = 80_000;

    /** A remnant of less than one part in this many does not carry a community's id on: the community has ended. */
    private static final int MAX_SHRINKAGE = 10;

    private final Communities communities;
    private final int minSize;
    private final IntFunction<String> names;
    private final CommunityLog log;
    private final Confirmer confirmer;

    /** For the batch that ends {@code now}. */
    public ChangeTracker(
            GraphSettings settings,
            Communities communities,
            IntFunction<String> names,
            StreamPosition now,
            CommunityLog log) {
        this.communities = communities;
        this.names = names;
        this.log = log;
        minSize = settings.minSize();
        confirmer = new Confirmer(settings, communities, now, log);
    }

    /**
     * Closes the labels' batch, brings the communities up to date, and adds the moves and then the lifecycle events.
     */
    public void endBatch(List<Change> changes) {
        MembershipFlows flows = new MembershipFlows(communities);
        passIdsOn(flows);
        flows.deltas.forEach(delta -> confirmer.changing(delta.oldId, delta.oldSize()));
        for (Flow flow : flows.all) {
            long from = flow.from == null ? NO_ID : flow.from.oldId;
            long to = flow.to == null ? NO_ID : flow.to.id;
            if (from != to) {
                addMoves(from, to, flows.vertices(flow), changes);
                noteMajorities(flow);
            }
        }
        for (CommunityDelta delta : flows.deltas) {
            if (delta.oldId != NO_ID && delta.oldId != delta.id) {
                communities.remove(delta.label);
            }
            if (delta.oldReportedSize > 0 && !delta.hasSuccessor) {
                CommunityDelta into = delta.mainDestination;
                changes.add(into == null ? new Change.Died(delta.oldId) : new Change.Merged(delta.oldId, into.id));
                log.reported(delta.oldId, 0);
            }
        }
        for (CommunityDelta delta : flows.deltas) {
            if (delta.size > 0) {
                reportSize(delta, changes);
                communities.put(delta.label, delta.id, delta.reportedSize);
                if (delta.reportedSize > 0) {
                    log.reported(delta.id, delta.reportedSize);
                }
            }
        }
        confirm(flows, changes);
        communities.labels().endBatch();
    }

    private void confirm(MembershipFlows flows, List<Change> changes) {
        for (CommunityDelta delta : flows.deltas) {
            if (delta.size > 0) {
                confirmer.resized(delta.id, delta.size);
            }
        }
        for (CommunityDelta delta : flows.deltas) {
            if (delta.oldId != NO_ID && !delta.hasSuccessor) {
                confirmer.emptied(delta.oldId, changes);
            }
        }
        confirmer.reviewAfterStart();
        confirmer.confirmBeginnings(changes);
    }

    private void passIdsOn(MembershipFlows flows) {
        List<Flow> contested = new ArrayList<>();
        for (Flow flow : flows.all) {
            if (flow.from == null || flow.to == null) {
                continue;
            }
            // A majority on both sides wins whatever the order, and is the common case: it need not be sorted.
            if (2L * flow.count > Math.max(flow.from.oldSize(), flow.to.size)) {
                inherit(flow.from, flow.to);
            } else if ((long) MAX_SHRINKAGE * flow.count >= flow.from.oldSize()) {
                contested.add(flow);
            }
        }
        contested.sort(ChangeTracker::strongerClaimFirst);
        for (Flow flow : contested) {
            if (flow.from != null && flow.to != null && !flow.from.hasSuccessor && flow.to.id == NO_ID) {
                inherit(flow.from, flow.to);
            }
        }
        for (CommunityDelta delta : flows.deltas) {
            if (delta.size > 0 && delta.id == NO_ID) {
                delta.id = communities.newId();
            }
        }
    }

    /** The larger overlap, and of two equal ones the older id. */
    private static int strongerClaimFirst(Flow first, Flow second) {
        if (first.count != second.count || first.from == null || second.from == null) {
            return Integer.compare(second.count, first.count);
        }
        return Long.compare(first.from.oldId, second.from.oldId);
    }

    private static void inherit(CommunityDelta from, CommunityDelta successor) {
        from.hasSuccessor = true;
        successor.id = from.oldId;
        successor.reportedSize = from.oldReportedSize;
    }

    private static void noteMajorities(Flow flow) {
        if (flow.from != null && flow.to != null) {
            if (2L * flow.count > flow.from.oldSize()) {
                flow.from.mainDestination = flow.to;
            }
            if (2L * flow.count > flow.to.size) {
                flow.to.mainOrigin = flow.from;
            }
        }
    }

    private void addMoves(long from, long to, IntList vertices, List<Change> changes) {
        List<String> chunk = new ArrayList<>(Math.min(vertices.size(), MAX_VERTICES_PER_EVENT));
        int characters = 0;
        for (int index = 0; index < vertices.size(); index++) {
            String name = names.apply(vertices.getInt(index));
            if (chunk.size() == MAX_VERTICES_PER_EVENT || characters + name.length() > MAX_CHARACTERS_PER_EVENT) {
                changes.add(new Change.Moved(optional(from), optional(to), chunk));
                chunk.clear();
                characters = 0;
            }
            chunk.add(name);
            characters += name.length();
            log.joined(vertices.getInt(index), to);
            confirmer.moved(vertices.getInt(index), from, to);
        }
        changes.add(new Change.Moved(optional(from), optional(to), chunk));
    }

    private void reportSize(CommunityDelta delta, List<Change> changes) {
        int reported = delta.reportedSize;
        long difference = Math.abs(delta.size - reported);
        if (difference < minSize || 5 * difference < reported) {
            return;
        }
        CommunityDelta origin = delta.mainOrigin;
        if (reported > delta.size) {
            changes.add(new Change.Shrank(delta.id, delta.size, reported));
        } else if (reported > 0) {
            changes.add(new Change.Grew(delta.id, delta.size, reported));
        } else if (origin != null && origin.oldReportedSize > 0) {
            changes.add(new Change.Split(delta.id, delta.size, origin.oldId));
        } else {
            changes.add(new Change.Born(delta.id, delta.size));
        }
        delta.reportedSize = delta.size;
    }

    private static OptionalLong optional(long id) {
        return id == NO_ID ? OptionalLong.empty() : OptionalLong.of(id);
    }
}
