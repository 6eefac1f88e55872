package io.shoal.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.internal.offline.generate.Planted;
import io.shoal.model.internal.shards.EngineKind;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HeavyEdgeTest {
    private static final int EDGES = 20_000;
    private static final int BATCH = 100;

    @ParameterizedTest
    @EnumSource(EngineKind.class)
    void theGroupsReturnWhenASwingingEdgeGoesForGood(EngineKind kind) {
        List<EdgeEvent> light = new ArrayList<>();
        new Planted(EDGES / 10, EDGES, 1).forEachRemaining(light::add);
        SplittableRandom random = new SplittableRandom(1);
        List<EdgeEvent> events = new ArrayList<>();
        for (EdgeEvent event : light) {
            events.add(event);
            if (events.size() % BATCH == 1) {
                events.add(EdgeEvent.set("whale", "bank", EDGES * random.nextDouble(1, 10)));
            }
        }
        Playback playback = new Playback(kind, GraphSettings.defaults(), BATCH);
        playback.play(events);
        playback.play(List.of(EdgeEvent.remove("whale", "bank")));

        double rerun = new CommunityEngine().apply(light).summary().modularity();
        assertThat(playback.summary().modularity()).isGreaterThan(0.98 * rerun);
    }
}
