package io.shoal.streams.internal.api.query;

import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.streams.internal.api.query.Answers.Matches;
import io.shoal.streams.internal.api.query.Answers.Member;
import io.shoal.streams.internal.api.query.SearchText.Match;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.GraphView;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Finds vertices by their ids and labels. */
public final class VertexSearch {
    /** A search reads this many characters of ids and labels at most, counting a few for each slot that it passes. */
    private static final long BUDGET = 16_000_000;

    private static final int SLOT_COST = 8;

    private VertexSearch() {}

    /** The vertex with this id, then the others by how well they match, and then the best-connected first. */
    public static Matches search(GraphView view, GraphVersion at, String text, int limit) {
        VertexIndex names = view.names();
        SearchText wanted = new SearchText(text);
        int exact = view.find(text);
        Map<Match, IntList> found = new EnumMap<>(Match.class);
        int slot = 0;
        for (long spent = 0; slot < names.slots() && spent < BUDGET; slot++) {
            spent += SLOT_COST + names.name(slot).length();
            if (slot != exact && view.has(slot)) {
                Match match = wanted.match(names.name(slot));
                String label = view.labelOf(slot);
                if (label != null) {
                    spent += label.length();
                    Match byLabel = wanted.match(label);
                    match = byLabel.compareTo(match) < 0 ? byLabel : match;
                }
                if (match != Match.NONE) {
                    found.computeIfAbsent(match, first -> new IntArrayList()).add(slot);
                }
            }
        }
        List<Member> matches = new ArrayList<>();
        if (exact != VertexIndex.ABSENT) {
            matches.add(VertexQueries.member(view, exact));
        }
        boolean truncated = slot < names.slots();
        for (IntList vertices : found.values()) {
            int room = limit - matches.size();
            truncated |= vertices.size() > room;
            for (int vertex : Page.first(room).select(vertices.toIntArray(), VertexQueries.byDegree(view))) {
                matches.add(VertexQueries.member(view, vertex));
            }
        }
        return new Matches(at.graph(), at.seq(), matches, truncated);
    }
}
