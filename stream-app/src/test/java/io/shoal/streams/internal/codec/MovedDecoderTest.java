package io.shoal.streams.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.Change;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class MovedDecoderTest {
    private static final List<ChangeEvent> MOVES = List.of(
            move(1, 0, OptionalLong.empty(), OptionalLong.of(0), "a"),
            move(20, 1_798_220_239_041L, OptionalLong.of((1L << 53) - 1), OptionalLong.empty(), "17", "b c", "]}"),
            move(99_999_999_999_999_999L, 5, OptionalLong.of(3), OptionalLong.of(40), "Zo\u00eb", "\ud83d\udc1f"));

    @Test
    void itReadsWhatTheEncoderWrites() {
        assertThat(MOVES)
                .allSatisfy(
                        move -> assertThat(MovedDecoder.tryDecode(json(move))).isEqualTo(move));
    }

    @Test
    void whatItLeavesIsStillDecoded() {
        OptionalLong community = OptionalLong.of(1);
        assertThat(List.of(
                        move(1, -5, community, community, "a"),
                        move(Long.MAX_VALUE, 5, community, community, "a"),
                        move(1, 5, community, community, "say \"hi\"", "line\n"),
                        move(1, 5, community, community, "\ufffd"),
                        new ChangeEvent("g", 1, 5, new Change.Born(1, 3))))
                .allSatisfy(event -> {
                    assertThat(MovedDecoder.tryDecode(json(event))).isNull();
                    assertThat(ChangeDecoder.decode(json(event))).isEqualTo(event);
                });
    }

    @Test
    void withAnyByteChangedOrTheEndCutItDeclinesOrAgreesWithJackson() {
        int accepted = 0;
        for (ChangeEvent move : MOVES) {
            byte[] json = json(move);
            for (int index = 0; index < json.length; index++) {
                assertThat(MovedDecoder.tryDecode(Arrays.copyOf(json, index))).isNull();
                for (int value = 0; value < 256; value++) {
                    byte[] changed = json.clone();
                    changed[index] = (byte) value;
                    ChangeEvent read = MovedDecoder.tryDecode(changed);
                    if (read != null) {
                        assertThat(read).isEqualTo(ChangeDecoder.decodeAnyLayout(changed));
                        accepted++;
                    }
                }
            }
        }
        assertThat(accepted).isGreaterThan(1000);
    }

    private static ChangeEvent move(long seq, long time, OptionalLong from, OptionalLong to, String... vertices) {
        return new ChangeEvent("g.1", seq, time, new Change.Moved(from, to, List.of(vertices)));
    }

    private static byte[] json(ChangeEvent event) {
        return new ChangeEncoder().encode(event.graph(), event.seq(), event.time(), event.change());
    }
}
