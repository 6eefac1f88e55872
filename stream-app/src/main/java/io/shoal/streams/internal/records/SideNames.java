package io.shoal.streams.internal.records;

import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells from the names of an edge's two ends whether they are one kind of thing, as payers and payees are. */
final class SideNames {
    private static final Set<String> ID_WORDS =
            Set.of("id", "ids", "no", "nr", "num", "number", "key", "code", "idx", "index");

    /** Words for a side of an edge, which say nothing of what is there. */
    private static final Set<String> ROLES = words("""
            source src target tgt dst dest destination from to origin orig resp head tail subject object start end left right
            parent child first second other a b u v i j x y in out old new next prev previous related similar
            citing cited caller callee calling called debit credit debtor creditor debited credited""");

    /** Words for people and their accounts, which are numbered together whatever their role. */
    private static final Set<String> PEOPLE = words("""
            user member person people account acct customer client employee manager owner author actor player student
            buyer seller sender recipient receiver payer payee beneficiary originator follower followed followee following
            friend contact mention mentions mentioned reply reviewer rater ratee referrer referee referred inviter invitee
            winner loser lender borrower truster trustee blocker blocked node vertex""");

    /** What people act on, where a name need not end in "id" to be clear. */
    private static final Set<String> THINGS = words("""
            item movie film product book song track artist page post article video tag group business merchant shop store
            device card order repo paper course""");

    private SideNames() {}

    static boolean areDifferentThings(String source, String target) {
        Set<String> sources = things(source);
        Set<String> targets = things(target);
        if (sources.isEmpty() || targets.isEmpty() || !Collections.disjoint(sources, targets)) {
            return false;
        }
        return !areTwoRoles(sources, targets) && isClear(source, sources) && isClear(target, targets);
    }

    /** As mentor and mentee are. */
    private static boolean areTwoRoles(Set<String> sources, Set<String> targets) {
        return !Collections.disjoint(roleStems(sources), roleStems(targets));
    }

    private static List<String> roleStems(Set<String> things) {
        return things.stream()
                .map(thing -> thing.replaceFirst("(?<=...)(er|or|ee|ed)$", ""))
                .toList();
    }

    private static boolean isClear(String name, Set<String> things) {
        return !Collections.disjoint(Names.words(name), ID_WORDS)
                || things.stream().anyMatch(thing -> PEOPLE.contains(thing) || THINGS.contains(thing));
    }

    /** What a name says is there, with one word for all kinds of people. */
    private static Set<String> things(String name) {
        Set<String> things = new HashSet<>();
        List<String> steps = List.of(name.split("\\.", -1));
        // In payment.payer and payer.id, the last step that names anything decides.
        for (int step = steps.size() - 1; step >= 0 && things.isEmpty(); step--) {
            List<String> words = new ArrayList<>(Names.words(steps.get(step)));
            words.removeIf(word -> ID_WORDS.contains(word) || EventFields.isDigit(word.charAt(0)));
            if (words.removeAll(ROLES) && words.isEmpty()) {
                return Set.of();
            }
            words.forEach(word -> things.add(kindOf(word)));
        }
        return things;
    }

    private static String kindOf(String word) {
        String stem = word.replaceFirst("(?<=...)(ids?|s)$", "");
        return PEOPLE.contains(word) || PEOPLE.contains(stem) ? "user" : THINGS.contains(stem) ? stem : word;
    }

    private static Set<String> words(String list) {
        return Set.of(list.split("\\s+"));
    }
}
