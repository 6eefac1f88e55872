package io.shoal.model.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HashIndexTest {
    private int keysRead;

    /** The second mask leaves 256 tags, of which one is the mark of an empty cell. */
    @ParameterizedTest
    @ValueSource(longs = {-1, 0xFF00_0000_0000_FFFFL})
    void agreesWithAMapAsItGrowsAndShrinks(long hashMask) {
        List<Long> keyByEntry = new ArrayList<>();
        HashIndex index = new HashIndex(entry -> HashCommon.murmurHash3(keyByEntry.get(entry)) & hashMask);
        Map<Long, Integer> expected = new HashMap<>();
        SplittableRandom random = new SplittableRandom(1);
        for (int step = 0; step < 300_000; step++) {
            long key = random.nextLong(20_000);
            long hash = HashCommon.murmurHash3(key) & hashMask;
            boolean shrinking = step / 75_000 % 2 == 1;
            Integer known = expected.remove(key);
            if (known != null) {
                assertThat(index.get(hash, entry -> keyByEntry.get(entry) == key))
                        .isEqualTo(known);
                assertThat(index.contains(hash, known)).isTrue();
            }
            if (!shrinking) {
                int entry = keyByEntry.size();
                keyByEntry.add(key);
                expected.put(key, entry);
                if (known == null) {
                    index.add(hash, entry);
                } else {
                    index.replace(hash, known, entry);
                }
            } else if (known != null) {
                index.remove(hash, known);
            }
            assertThat(known != null && index.contains(hash, known)).isFalse();
        }
    }

    @Test
    void noAdditionReadsMoreThanAFewThousandKeys() {
        HashIndex index = new HashIndex(entry -> {
            keysRead++;
            return HashCommon.murmurHash3((long) entry);
        });
        int most = 0;
        for (int entry = 0; entry < 200_000; entry++) {
            keysRead = 0;
            index.add(HashCommon.murmurHash3((long) entry), entry);
            most = Math.max(most, keysRead);
        }

        assertThat(most).isBetween(1, 5000);
    }
}
