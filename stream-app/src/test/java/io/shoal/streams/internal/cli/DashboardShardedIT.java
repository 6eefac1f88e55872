package io.shoal.streams.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** With shards the edges are not where the graph is asked about, and the views must have their weights all the same. */
class DashboardShardedIT {
    @RegisterExtension
    static final DashboardRig rig = new DashboardRig(" --shards 2" + DashboardRig.LABEL_FLAGS);

    @Test
    void anIncidentAndAVertexCanBeInvestigated() {
        Investigation steps = new Investigation(rig);
        steps.openARing("ring");
        steps.awaitMembersWithTheirWeights();
        steps.acknowledge("Seen.", "Ana");
        rig.awaitText("#alerts .acknowledged", "Acknowledged by Ana: Seen.");

        steps.openAWalker("walk");
        assertThat(rig.browser().texts("#details [data-key=Neighbours] .row")).isEmpty();
        assertThat(rig.browser().text("#details [data-key=Neighbours] .text")).contains("shards");
    }
}
