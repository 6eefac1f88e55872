package io.shoal.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.internal.shards.EngineKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NewGroupTest {
    private static final int SIZE = 40;

    @ParameterizedTest
    @CsvSource({
        "SINGLE,1,1",
        "SINGLE,10,1",
        "SINGLE,1000,1",
        "SINGLE,10,0.3",
        "SINGLE,10,3",
        "SINGLE,10,auto",
        "SHARDED,3,1",
        "SHARDED,1000,1",
        "SHARDED,10,auto"
    })
    void aGroupThatGrowsFromOneEdgeGetsACommunityOfItsOwn(EngineKind kind, int batchSize, String resolution) {
        GraphSettings.Builder builder = GraphSettings.builder();
        GraphSettings settings = (resolution.equals("auto")
                        ? builder.autoResolution()
                        : builder.resolution(Double.parseDouble(resolution)))
                .build();
        Playback playback = new Playback(kind, settings, 100_000);
        playback.play(new PlantedLives(4, 1000, 1000, 0, 1).next(0).events());

        growGroup(playback, batchSize);
    }

    /** Here the gain of parting is less than the sum of the new members' penalties. */
    @Test
    void itDoesSoBesideASmallCommunityOfALargeGraphToo() {
        Playback playback = new Playback(EngineKind.SINGLE, GraphSettings.defaults(), 100_000);
        playback.play(new PlantedLives(50, 100, 100, 0, 1).next(0).events());

        growGroup(playback, 5);
    }

    /** Each newcomer links to five before it. */
    private static void growGroup(Playback playback, int batchSize) {
        Random random = new Random(1);
        List<EdgeEvent> events = new ArrayList<>(List.of(EdgeEvent.add("0", "new0")));
        for (int member = 1; member < SIZE; member++) {
            String name = "new" + member;
            random.ints(0, member)
                    .distinct()
                    .limit(Math.min(5, member))
                    .forEach(earlier -> events.add(EdgeEvent.add("new" + earlier, name)));
        }
        playback.play(events, batchSize);

        Map<String, Long> communityOf = playback.communityOf();
        assertThat(communityOf.keySet().stream()
                        .filter(vertex -> communityOf.get(vertex).equals(communityOf.get("new0"))))
                .hasSize(SIZE)
                .allMatch(vertex -> vertex.startsWith("new"));
    }
}
