package io.shoal.model.internal.changes;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One batch's net moves, grouped by the labels they left and reached. Those who stayed in a changed label are one too.
 */
final class MembershipFlows {
    /** Vertices that went the same way. No origin means that they are new, no destination that they are gone. */
    static final class Flow {
        final @Nullable CommunityDelta from;
        final @Nullable CommunityDelta to;
        int count;

        private final IntArrayList movers = new IntArrayList();

        private Flow(@Nullable CommunityDelta from, @Nullable CommunityDelta to) {
            this.from = from;
            this.to = to;
        }
    }

    final List<CommunityDelta> deltas = new ArrayList<>();
    final List<Flow> all = new ArrayList<>();

    private final Communities communities;
    private final Labels labels;
    private final Int2ObjectOpenHashMap<CommunityDelta> deltaByLabel;

    MembershipFlows(Communities communities) {
        this.communities = communities;
        labels = communities.labels();
        IntList touched = labels.touched();
        int expected = Math.min(touched.size(), labels.count());
        deltaByLabel = new Int2ObjectOpenHashMap<>(expected);
        Long2ObjectOpenHashMap<Flow> flowByLabels = new Long2ObjectOpenHashMap<>(expected);
        for (int index = 0; index < touched.size(); index++) {
            int vertex = touched.getInt(index);
            int from = labels.before(vertex);
            int to = labels.of(vertex);
            if (from != to) {
                long key = ((long) from << 32) | Integer.toUnsignedLong(to);
                Flow flow = flowByLabels.get(key);
                if (flow == null) {
                    flow = new Flow(delta(from), delta(to));
                    flowByLabels.put(key, flow);
                    all.add(flow);
                }
                flow.movers.add(vertex);
            }
        }
        count();
    }

    /** Those who stayed are listed only here, on demand, since there may be far more of them than the batch touched. */
    IntList vertices(Flow flow) {
        if (flow.to == null || flow.from != flow.to) {
            return flow.movers;
        }
        IntArrayList stayers = new IntArrayList(flow.count);
        int[] members = labels.members(flow.to.label);
        for (int index = 0; index < flow.to.size; index++) {
            if (labels.before(members[index]) == flow.to.label) {
                stayers.add(members[index]);
            }
        }
        return stayers;
    }

    private void count() {
        for (Flow flow : all) {
            flow.count = flow.movers.size();
            if (flow.from != null) {
                flow.from.departed += flow.count;
            }
            if (flow.to != null) {
                flow.to.arrived += flow.count;
            }
        }
        for (CommunityDelta delta : deltas) {
            if (delta.size > delta.arrived) {
                Flow stayers = new Flow(delta, delta);
                stayers.count = delta.size - delta.arrived;
                all.add(stayers);
            }
        }
    }

    private @Nullable CommunityDelta delta(int label) {
        if (label == Labels.NONE) {
            return null;
        }
        CommunityDelta delta = deltaByLabel.get(label);
        if (delta == null) {
            delta = new CommunityDelta(label, communities);
            deltaByLabel.put(label, delta);
            deltas.add(delta);
        }
        return delta;
    }
}
