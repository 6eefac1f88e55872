package io.shoal.streams.internal.api.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PageTest {
    @Property(tries = 300)
    void isTheSameAsSortingEverything(
            @ForAll @Size(max = 200) Set<Integer> items,
            @ForAll @IntRange(max = 220) int offset,
            @ForAll @IntRange(max = 60) int limit) {
        int[] array = items.stream().mapToInt(Integer::intValue).toArray();
        int[] expected = Arrays.stream(array).sorted().skip(offset).limit(limit).toArray();

        assertThat(new Page(offset, limit).select(array, Integer::compare)).isEqualTo(expected);
    }

    @Test
    void theGreatestOffsetDoesNotOverflow() {
        assertThat(new Page(Integer.MAX_VALUE, 1000).select(5, Integer::compare))
                .isEmpty();
    }
}
