package io.shoal.model.internal.shards;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.PlantedLives;
import io.shoal.model.internal.engine.GraphEngine;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HiddenGroupsTest {
    /** The totals of the large groups ask for a higher resolution too, so only a look inside tells the two apart. */
    @ParameterizedTest
    @CsvSource({"300,30,1,true", "30,300,1,false", "300,30,1.5,false"})
    void bothEnginesTellWhetherTheDefaultResolutionHidesGroups(
            int groups, int size, double resolution, boolean hidden) {
        GraphSettings settings = GraphSettings.builder().resolution(resolution).build();
        GraphEngine single = new GraphEngine(settings);
        Simulation sharded = new Simulation(settings, new Sharding(2, 100_000), 1);

        for (List<EdgeEvent> batch : Events.batches(
                new PlantedLives(groups, size, size, 0.2, 1).next(0).events().iterator(), 2000)) {
            single.apply(batch);

            sharded.apply(batch);
        }

        assertThat(List.of(
                        single.published().hidesGroups(),
                        sharded.coordinator().published().hidesGroups()))
                .containsOnly(hidden);
    }
}
