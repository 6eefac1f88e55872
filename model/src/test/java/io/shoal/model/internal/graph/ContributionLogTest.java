package io.shoal.model.internal.graph;

import static io.shoal.model.internal.graph.ContributionLog.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class ContributionLogTest {
    @Test
    void positionsStartAgainAfterTheGreatestInt() {
        ContributionLog log = new ContributionLog(Integer.MAX_VALUE - 3071);
        for (int event = 0; event < 9000; event++) {
            log.add(event, 2 * event, event + 0.5, -event, event < 3 ? NONE : log.position(log.size() - 3), 0);
            if (event % 9 == 8) {
                log.dropFirst();
            }
        }

        assertThat(log.size()).isEqualTo(8000);
        assertThat(log.position(7999)).isEqualTo(8999 - 3072);
        for (int index = 0; index < log.size(); index++) {
            int position = log.position(index);
            int event = 1000 + index;
            assertThat(log.source(position)).isEqualTo(event);
            assertThat(log.target(position)).isEqualTo(2 * event);
            assertThat(log.weight(position)).isEqualTo(event + 0.5);
            assertThat(log.time(position)).isEqualTo(-event);
            assertThat(log.older(position)).isEqualTo(index < 3 ? NONE : log.position(index - 3));
        }

        int last = log.position(7999);
        log.markGone(log.position(7996));
        IntUnaryOperator moved = log.retain(position -> !log.is(position, ContributionLog.GONE));

        assertThat(log.source(moved.applyAsInt(last))).isEqualTo(8999);
        assertThat(log.source(log.older(moved.applyAsInt(last)))).isEqualTo(8993);
    }
}
