package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.offline.quality.Partition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an algorithm found.
 *
 * @param levels one or more partitions, finest first, each of which joins communities of the one before
 * @param cover every membership, from an algorithm whose communities overlap; the one level then has the strongest
 */
public record Detection(List<Partition> levels, @Nullable Cover cover) {
    public Detection {
        levels = List.copyOf(levels);
    }

    static Detection of(Partition partition) {
        return new Detection(List.of(partition), null);
    }

    static Detection of(Cover cover) {
        return new Detection(List.of(cover.strongest()), cover);
    }

    /** The result: the last level. */
    public Partition partition() {
        return levels.get(levels.size() - 1);
    }
}
