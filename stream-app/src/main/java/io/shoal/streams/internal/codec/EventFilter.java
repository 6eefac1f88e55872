package io.shoal.streams.internal.codec;

import io.shoal.model.Change;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;

/** Lets through the changes that name any of some vertices or communities. With none of either, it lets all through. */
public record EventFilter(Set<String> vertices, Set<Long> communities) {
    public static final EventFilter NONE = new EventFilter(Set.of(), Set.of());

    /** Vertices and communities together. */
    public static final int MAX_IDS = 200;

    public EventFilter {
        int ids = vertices.size() + communities.size();
        if (ids > MAX_IDS) {
            throw new IllegalArgumentException(
                    "a filter may name at most " + MAX_IDS + " vertices and communities, but this one names " + ids);
        }
        if (vertices.contains("")) {
            throw new IllegalArgumentException("vertex must be an id, but is empty");
        }
        if (communities.stream().anyMatch(community -> community < 0)) {
            throw new IllegalArgumentException("community must be an id, and those are never negative");
        }
    }

    /** Repeated ids count once. */
    public static EventFilter of(Collection<String> vertices, Collection<Long> communities) {
        return new EventFilter(Set.copyOf(vertices), Set.copyOf(communities));
    }

    public boolean isEmpty() {
        return vertices.isEmpty() && communities.isEmpty();
    }

    public boolean passes(Change change) {
        return isEmpty()
                || Arrays.stream(communitiesOf(change)).anyMatch(communities::contains)
                || !verticesIn(change).isEmpty();
    }

    /** Those of the filter's vertices that a change names, in the change's order. */
    public List<String> verticesIn(Change change) {
        return vertices.isEmpty()
                ? List.of()
                : verticesOf(change).stream().filter(vertices::contains).toList();
    }

    /** All that a change names, as its subject or as where something came from or went. */
    public static long[] communitiesOf(Change change) {
        if (change instanceof Change.Moved moved) {
            return LongStream.concat(moved.from().stream(), moved.to().stream()).toArray();
        } else if (change instanceof Change.Born born) {
            return new long[] {born.community()};
        } else if (change instanceof Change.Split split) {
            return new long[] {split.community(), split.from()};
        } else if (change instanceof Change.Died died) {
            return new long[] {died.community()};
        } else if (change instanceof Change.Merged merged) {
            return new long[] {merged.community(), merged.into()};
        } else if (change instanceof Change.Grew grew) {
            return new long[] {grew.community()};
        } else if (change instanceof Change.Shrank shrank) {
            return new long[] {shrank.community()};
        } else if (change instanceof Change.Confirmed confirmed) {
            return communitiesOf(confirmed.change());
        } else if (change instanceof Change.Alert alert) {
            return alert.community().stream().toArray();
        }
        return new long[0];
    }

    private static List<String> verticesOf(Change change) {
        if (change instanceof Change.Moved moved) {
            return moved.vertices();
        }
        return change instanceof Change.Alert alert ? alert.vertices() : List.of();
    }
}
