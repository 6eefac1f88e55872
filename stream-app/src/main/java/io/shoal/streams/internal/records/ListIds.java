package io.shoal.streams.internal.records;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells an id that is a list of ids from one that only has a comma in it. An instance serves one thread. */
public final class ListIds {
    private static final Pattern SEPARATOR = Pattern.compile("[,;|]");
    private static final Pattern SPACE = Pattern.compile(" ");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** As JSON, Python and PostgreSQL print a list. */
    private static final Pattern BRACKETED = Pattern.compile("\\[.*]|\\{[^:]*}");

    private static final Pattern ONE_QUOTED_ITEM = Pattern.compile("\\[(['\"]).*\\1]");

    /** Lists show themselves early, and remembering for ever would take memory without end. */
    private static final int REMEMBERED_IDS = 4000;

    private final Set<String> firstIds = new HashSet<>();
    private int idsToRemember = REMEMBERED_IDS;

    /** The value of {@code --list-separator} that leaves the bare items of such ids. */
    public static String separatorsOf(List<String> ids) {
        String separators = Stream.of(",", ";", "|", "[", "]", "{", "}", "'", "\"")
                .filter(mark -> ids.stream()
                        .anyMatch(id -> id.contains(mark)
                                && (SEPARATOR.matcher(mark).matches()
                                        || BRACKETED.matcher(id).matches())))
                .collect(Collectors.joining());
        return separators.isEmpty() ? " " : separators;
    }

    /** Takes the next id. */
    boolean isList(String id) {
        boolean hasMark = false;
        for (int index = 0; index < id.length(); index++) {
            char next = id.charAt(index);
            hasMark |= next == ',' || next == ';' || next == '|' || next == '[';
        }
        return (idsToRemember > 0 && consistsOfKnownIds(id, hasMark)) || (hasMark && looksLikeList(id));
    }

    private boolean consistsOfKnownIds(String id, boolean hasMark) {
        List<String> items = hasMark ? items(SEPARATOR, id) : id.contains(" ") ? items(SPACE, id) : List.of();
        boolean known = items.size() > 1 && firstIds.containsAll(items);
        firstIds.add(id);
        if (--idsToRemember == 0) {
            firstIds.clear();
        }
        return known;
    }

    /** "Smith, John" and "Acme, Inc." are names. Items that are alike, or many, or in brackets, are a list. */
    private static boolean looksLikeList(String id) {
        List<String> items = items(SEPARATOR, id);
        if (items.size() < 2) {
            return ONE_QUOTED_ITEM.matcher(id).matches();
        }
        return BRACKETED.matcher(id).matches()
                || id.contains(";")
                || (id.contains(",") && !id.contains(" "))
                || items.stream().allMatch(item -> item.contains("@"))
                || differOnlyInDigits(items)
                || (items.size() > 2 && items.stream().noneMatch(item -> item.contains(" ")));
    }

    /** As u1 and u22 do, and the two halves of the one id auth0|5f7 do not. */
    private static boolean differOnlyInDigits(List<String> items) {
        return items.stream()
                        .map(item -> DIGITS.matcher(item).replaceAll("0"))
                        .distinct()
                        .count()
                == 1;
    }

    /** The pieces between separators, without the spaces around them. */
    static List<String> items(Pattern separators, String list) {
        return separators
                .splitAsStream(list)
                .map(String::strip)
                .filter(id -> !id.isEmpty())
                .toList();
    }
}
