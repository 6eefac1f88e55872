package io.shoal.model.internal.changes;

import org.jspecify.annotations.Nullable;

/** A label that a batch changed: the community it stood for before, and the one it stands for after. */
final class CommunityDelta {
    final int label;
    final long oldId;
    final int oldReportedSize;
    final int size;

    int arrived;
    int departed;

    long id = Communities.NO_ID;
    int reportedSize;

    /** Whether some community, this one perhaps, carries the old id on. */
    boolean hasSuccessor;

    /** The community that took more than half of the old members. */
    @Nullable
    CommunityDelta mainDestination;

    /** The community that gave more than half of the members. */
    @Nullable
    CommunityDelta mainOrigin;

    CommunityDelta(int label, Communities communities) {
        this.label = label;
        oldId = communities.id(label);
        oldReportedSize = communities.reportedSize(label);
        size = communities.labels().size(label);
    }

    int oldSize() {
        return size - arrived + departed;
    }
}
