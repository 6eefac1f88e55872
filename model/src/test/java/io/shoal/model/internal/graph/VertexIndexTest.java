package io.shoal.model.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VertexIndexTest {
    /** After a restore with gaps, new names take slots that the larger table has already been given. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 100})
    void agreesWithAMapWhileItsTableIsReplaced(int restoredStride) {
        VertexIndex index = new VertexIndex();
        Map<String, Integer> expected = new HashMap<>();
        for (int restored = 0; restored < 260; restored++) {
            index.restore(restored * restoredStride, "v" + restored);
            expected.put("v" + restored, restored * restoredStride);
        }
        SplittableRandom random = new SplittableRandom(restoredStride);
        for (int step = 0; step < 100_000; step++) {
            String name = "v" + random.nextInt(300 + step / 8);
            int vertex = index.find(name);

            assertThat(vertex).isEqualTo(expected.getOrDefault(name, VertexIndex.ABSENT));
            if (vertex == VertexIndex.ABSENT) {
                expected.put(name, index.add(name));
            } else if (random.nextInt(3) == 0) {
                assertThat(index.name(vertex)).isEqualTo(name);
                index.release(vertex);
                expected.remove(name);
            }
            assertThat(index.size()).isEqualTo(expected.size());
        }
    }
}
