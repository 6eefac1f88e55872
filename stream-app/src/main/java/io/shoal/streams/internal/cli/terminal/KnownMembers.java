package io.shoal.streams.internal.cli.terminal;

import io.shoal.model.Change;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A few present members of each community that has changed lately, to name it by. */
final class KnownMembers {
    /** More than a sentence shows, since some will move on. */
    private static final int MAX_MEMBERS = 6;

    private static final int MAX_COMMUNITIES = 20_000;

    private record Key(String graph, long community) {}

    /** The longest untouched first. */
    private final Map<Key, List<String>> membersByCommunity = new LinkedHashMap<>(16, 0.75f, true);

    void follow(String graph, Change.Moved moved) {
        moved.from()
                .ifPresent(from -> membersByCommunity.computeIfPresent(new Key(graph, from), (key, members) -> {
                    members.removeAll(moved.vertices());
                    return members.isEmpty() ? null : members;
                }));
        moved.to().ifPresent(to -> {
            List<String> members = membersByCommunity.computeIfAbsent(new Key(graph, to), key -> new ArrayList<>());
            members.addAll(
                    moved.vertices().subList(0, Math.min(moved.vertices().size(), MAX_MEMBERS - members.size())));
        });
        if (membersByCommunity.size() > MAX_COMMUNITIES) {
            membersByCommunity.remove(membersByCommunity.keySet().iterator().next());
        }
    }

    /** Of the community that a change begins; none for any other change. */
    List<String> ofNewCommunity(String graph, Change change) {
        if (change instanceof Change.Confirmed confirmed) {
            return ofNewCommunity(graph, confirmed.change());
        }
        if (change instanceof Change.Born born) {
            return of(graph, born.community());
        }
        return change instanceof Change.Split split ? of(graph, split.community()) : List.of();
    }

    private List<String> of(String graph, long community) {
        return membersByCommunity.getOrDefault(new Key(graph, community), List.of());
    }
}
