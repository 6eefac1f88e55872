package io.shoal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The part of {@link EventOracle} that checks which changes are confirmed, and when. */
final class ConfirmationOracle {
    private record Moment(long events, long time) {}

    private final Map<Long, Boolean> endedById = new HashMap<>();

    // Both are of the communities that are large enough and not confirmed.
    private final Map<Long, Moment> largeSince = new HashMap<>();
    private final Map<Long, Moment> lastChanged = new HashMap<>();

    private final GraphSettings settings;
    private boolean checksWaits = true;

    ConfirmationOracle(GraphSettings settings) {
        this.settings = settings;
    }

    void ignoreWaits() {
        checksWaits = false;
    }

    /** Takes a batch's changes, the communities whose members it changed, and the sizes of all at its end. */
    void endBatch(List<Change> changes, Set<Long> changed, Map<Long, Integer> sizes, long events, long time) {
        Moment now = new Moment(events, time);
        for (long id : changed) {
            if (sizes.getOrDefault(id, 0) >= settings.confirmSize() && !endedById.containsKey(id)) {
                largeSince.putIfAbsent(id, now);
                lastChanged.put(id, now);
            } else {
                largeSince.remove(id);
                lastChanged.remove(id);
            }
        }
        for (Change change : changes) {
            if (change instanceof Change.Confirmed confirmed) {
                assertThat(confirmed.since()).as("since").isLessThanOrEqualTo(time);
                check(confirmed, sizes, now);
            }
        }
        assertThat(changed)
                .as("confirmed communities that are empty have ended")
                .noneMatch(id -> !sizes.containsKey(id) && !endedById.getOrDefault(id, true));
        if (checksWaits) {
            assertThat(lastChanged.values())
                    .as("communities that have lasted are confirmed")
                    .noneMatch(then -> hasLasted(then, now));
        }
    }

    private void check(Change.Confirmed confirmed, Map<Long, Integer> sizes, Moment now) {
        if (confirmed.change() instanceof Change.Born born) {
            begin(born.community(), born.size(), confirmed.since(), sizes, now);
        } else if (confirmed.change() instanceof Change.Split split) {
            assertThat(endedById.containsKey(split.from()))
                    .as("%s is from a confirmed community", split)
                    .isTrue();
            begin(split.community(), split.size(), confirmed.since(), sizes, now);
        } else if (confirmed.change() instanceof Change.Merged merged) {
            assertThat(sizes.get(merged.into()))
                    .as("the size of what %s names", merged)
                    .isPositive();
            end(merged.community(), sizes);
        } else {
            end(((Change.Died) confirmed.change()).community(), sizes);
        }
    }

    private void begin(long id, int size, long since, Map<Long, Integer> sizes, Moment now) {
        assertThat(endedById.put(id, false))
                .as("an earlier beginning of %d", id)
                .isNull();
        assertThat(size).isEqualTo(sizes.get(id)).isGreaterThanOrEqualTo(settings.confirmSize());
        lastChanged.remove(id);
        Moment large = largeSince.remove(id);
        assertThat(hasLasted(large, now)).as("%d has lasted", id).isTrue();
        if (checksWaits) {
            assertThat(since).as("since").isEqualTo(large.time);
        }
    }

    private void end(long id, Map<Long, Integer> sizes) {
        assertThat(endedById.put(id, true)).as("%d has ended before", id).isFalse();
        assertThat(sizes.get(id)).as("the size of %d at its end", id).isNull();
    }

    private boolean hasLasted(Moment then, Moment now) {
        return now.events - then.events >= settings.confirmEvents()
                || now.time - then.time >= settings.confirmSpan().toMillis();
    }
}
