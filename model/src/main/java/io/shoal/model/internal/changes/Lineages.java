package io.shoal.model.internal.changes;

import static io.shoal.model.internal.changes.Communities.NO_ID;

import io.shoal.model.internal.changes.Lineage.Candidate;
import io.shoal.model.internal.changes.Lineage.Established;
import io.shoal.model.internal.graph.StreamPosition;
import io.shoal.model.internal.graph.VertexArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.ints.IntSets;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMaps;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Confirmer} remembers: each community's {@link Lineage}, and for each vertex when it arrived in its
 * community and its <em>home</em>, the last confirmed community that it left after a stay that had lasted. 12 bytes a
 * vertex.
 */
public final class Lineages {
    /** In the order in which their waits began. */
    private final Long2ObjectLinkedOpenHashMap<Candidate> candidates = new Long2ObjectLinkedOpenHashMap<>();

    private final Long2ObjectOpenHashMap<Established> established = new Long2ObjectOpenHashMap<>();
    private final Long2ObjectOpenHashMap<IntSet> leaversByHome = new Long2ObjectOpenHashMap<>();
    private long[] homes = LongArrays.EMPTY_ARRAY;
    private @Nullable StreamPosition[] arrivals = new StreamPosition[0];

    private boolean unreviewed;

    /** Takes up the stored lineages of the communities that exist. Call before {@link #setStay}. */
    public void restore(Long2ObjectMap<Lineage> byId) {
        unreviewed = true;
        byId.long2ObjectEntrySet().stream()
                .sorted(Comparator.comparingLong(entry -> entry.getValue() instanceof Candidate candidate
                        ? candidate.plateau().start().events()
                        : 0))
                .forEach(entry -> put(entry.getLongKey(), entry.getValue()));
    }

    public @Nullable Lineage of(long id) {
        Established confirmed = established.get(id);
        return confirmed == null ? candidates.get(id) : confirmed;
    }

    /** The id of the vertex's home, which may have ended, or {@link Communities#NO_ID}. */
    public long home(int vertex) {
        return vertex < homes.length ? homes[vertex] : NO_ID;
    }

    /** Null if the vertex's stay is known to have lasted. */
    public @Nullable StreamPosition arrival(int vertex) {
        return vertex < arrivals.length ? arrivals[vertex] : null;
    }

    public void setStay(int vertex, long home, @Nullable StreamPosition arrival) {
        if (vertex >= homes.length) {
            homes = Arrays.copyOf(homes, VertexArrays.STAYS.lengthFor(vertex + 1));
            arrivals = Arrays.copyOf(arrivals, homes.length);
        }
        arrivals[vertex] = arrival;
        if (home != homes[vertex]) {
            IntSet others = leaversByHome.get(homes[vertex]);
            if (others != null) {
                others.remove(vertex);
            }
            homes[vertex] = home;
            if (established.containsKey(home)) {
                leaversByHome
                        .computeIfAbsent(home, unused -> new IntLinkedOpenHashSet())
                        .add(vertex);
            }
        }
    }

    /** True once after a {@link #restore}. */
    boolean takeUnreviewed() {
        boolean was = unreviewed;
        unreviewed = false;
        return was;
    }

    /** Null unless the community's beginning has been confirmed, and its end has not. */
    @Nullable
    Established established(long id) {
        return established.get(id);
    }

    /** The vertices whose home a confirmed community is. */
    IntSet leavers(long id) {
        return leaversByHome.getOrDefault(id, IntSets.emptySet());
    }

    /** The candidates whose waits are over, by id. */
    LongList dueCandidates(Predicate<StreamPosition> hasLasted) {
        LongList due = new LongArrayList();
        for (Long2ObjectMap.Entry<Candidate> entry : Long2ObjectMaps.fastIterable(candidates)) {
            if (!hasLasted.test(entry.getValue().plateau().start())) {
                break;
            }
            due.add(entry.getLongKey());
        }
        due.sort(null);
        return due;
    }

    void put(long id, Lineage lineage) {
        if (lineage instanceof Established confirmed) {
            candidates.remove(id);
            established.put(id, confirmed);
        } else if (lineage instanceof Candidate candidate && !candidate.equals(candidates.get(id))) {
            candidates.putAndMoveToLast(id, candidate);
        }
    }

    void remove(long id) {
        candidates.remove(id);
        established.remove(id);
        leaversByHome.remove(id);
    }
}
