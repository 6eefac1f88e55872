package io.shoal.model.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PackedLongsTest {
    @Test
    void onlyTheBitsThatDifferAreKept() {
        assertThat(packed(7, 7, 7).width()).isZero();
        assertThat(packed(1_700_000_000_000L, 1_700_000_000_255L).width()).isEqualTo(8);
        assertThat(packed(-1024, 0, 2048).width()).isEqualTo(2);
        assertThat(packed(Long.MIN_VALUE, Long.MAX_VALUE).width()).isEqualTo(64);
    }

    @Test
    void valuesOfEveryWidthSurvivePackingAndReplacement() {
        for (int seed = 0; seed < 2000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            long base = random.nextBoolean() ? 0 : random.nextLong();
            int unusedBits = seed % Long.SIZE;
            int shift = random.nextInt(unusedBits + 1);
            long[] expected = random.longs(random.nextInt(1, 70))
                    .map(bits -> base + ((bits >>> unusedBits) << shift))
                    .toArray();
            PackedLongs list = packed(expected);
            for (int step = 0; step < 10; step++) {
                long[] actual =
                        IntStream.range(0, expected.length).mapToLong(list::get).toArray();
                assertThat(actual).as("seed %d", seed).isEqualTo(expected);

                int index = random.nextInt(expected.length);
                expected[index] = random.nextInt(3) > 0
                        ? expected[random.nextInt(expected.length)]
                        : random.nextLong() >> random.nextInt(Long.SIZE);
                list.set(index, expected[index]);
            }
        }
    }

    private static PackedLongs packed(long... values) {
        PackedLongs list = new PackedLongs();
        LongStream.of(values).forEach(list::add);
        list.pack();
        return list;
    }
}
