package io.shoal.streams.internal.view;

import io.shoal.model.internal.changes.Communities;
import io.shoal.model.internal.changes.Labels;
import java.util.Arrays;

/** The memberships of a view, read from the model's {@link Communities}. */
public abstract class CommunitiesView implements GraphView {
    /** Asked for each time, since a batch that empties the graph replaces them. */
    protected abstract Communities communities();

    @Override
    public final long communityOf(int vertex) {
        return communities().idOfVertex(vertex);
    }

    @Override
    public final int size(long community) {
        int label = communities().label(community);
        return label == Labels.NONE ? 0 : communities().labels().size(label);
    }

    @Override
    public final int[] members(long community) {
        return Arrays.copyOf(communities().labels().members(communities().label(community)), size(community));
    }

    @Override
    public final void forEachCommunity(CommunityVisitor visitor) {
        Communities communities = communities();
        Labels labels = communities.labels();
        for (int index = 0; index < labels.count(); index++) {
            int label = labels.labelAt(index);
            visitor.visit(communities.id(label), labels.size(label));
        }
    }
}
