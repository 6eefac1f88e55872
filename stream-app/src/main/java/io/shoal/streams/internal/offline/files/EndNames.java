package io.shoal.streams.internal.offline.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names that people give to the two ends of an edge. Places are a source's and a target's, or -1 for none. */
final class EndNames {
    static final List<String> SOURCES =
            List.of("source", "src", "src", "from", "sender", "sender", "origin", "follower", "startid", "startnode");
    /** Each belongs with the source at the same position. */
    static final List<String> TARGETS = List.of(
            "target", "dst", "dest", "to", "recipient", "receiver", "destination", "followee", "endid", "endnode");

    /** Names that say which end they are only when both are there. */
    private static final List<String> PAIRS = List.of("""
            idorigh/idresph origh/resph source/destination source/dest src/tgt orig/dest nameorig/namedest
            sa/da saddr/daddr sip/dip payer/payee caller/callee calling/called subject/object follower/followed
            follower/following citing/cited debtor/creditor originator/beneficiary lender/borrower rater/ratee
            truster/trustee inviter/invitee""".split("\\s+"));

    /** Pairs that people point either way, so that the one on the left is the source. */
    private static final List<String> UNORDERED_PAIRS =
            List.of("buyer/seller", "parent/child", "head/tail", "client/server", "winner/loser");

    private static final List<String> ID_ENDINGS = List.of("id", "name", "node", "vertex");
    private static final Pattern ADDRESS_WORDS =
            Pattern.compile("^ip(v[46])?(?=...)|(?<=..)(ip|ipaddr|ipaddress|addr|address|host|number|account)$");
    private static final int MAX_PARTNERED = 100;

    private EndNames() {}

    /** Whether these have one of the plainest names for each end. */
    static boolean hasPlainNames(List<String> names) {
        List<String> keys = withoutIdEndings(names);
        return !Collections.disjoint(keys, SOURCES) && !Collections.disjoint(keys, TARGETS);
    }

    /** Whether the names say which are the two ends, so that they need not be taken by their places. */
    static boolean nameBothEnds(List<String> names) {
        return pair(names) != null || hasBothByWord(names) || partners(names) != null;
    }

    /** The places of a well-known pair; null if there is none. */
    static int @Nullable [] pair(List<String> names) {
        List<String> stems = withoutIdEndings(names);
        List<List<String>> spellings = new ArrayList<>(List.of(ColumnNames.keys(names), stems));
        int[] plain = plainPair(spellings);
        if (plain != null) {
            return plain;
        }
        spellings.add(stems.stream()
                .map(key -> ADDRESS_WORDS.matcher(key).replaceAll(""))
                .toList());
        spellings.add(withoutIdEndings(names.stream()
                .map(name -> name.substring(name.lastIndexOf('.') + 1))
                .toList()));
        int[] ends = plainPair(spellings);
        ends = ends == null ? listedPair(PAIRS, spellings) : ends;
        ends = ends == null ? twoAccounts(ColumnNames.keys(names)) : ends;
        // Beside from_user and to_user, a mail's "parent" and "child" are not the ends.
        if (ends != null || hasBothByWord(names)) {
            return ends;
        }
        ends = listedPair(UNORDERED_PAIRS, spellings);
        return ends == null ? null : Arrays.stream(ends).sorted().toArray();
    }

    /** The places of the first names with a word such as "from" and one such as "to" in them. */
    static int[] byWord(List<String> names) {
        return new int[] {ColumnNames.withWord(names, SOURCES), ColumnNames.withWord(names, TARGETS)};
    }

    /** The places of two names such as node1 and node2; null if there are none. */
    static int @Nullable [] partners(List<String> names) {
        List<String> keys = ColumnNames.keys(names);
        for (int first = 0; first < Math.min(keys.size(), MAX_PARTNERED); first++) {
            int second = keys.indexOf(partner(keys.get(first)));
            if (second >= 0) {
                return new int[] {first, second};
            }
        }
        return null;
    }

    /** The name that goes with this one, as node2 goes with node1 and userb with usera; "?" if none does. */
    static String partner(String key) {
        if (key.length() > 1 && key.indexOf('1') >= 0 && !Character.isDigit(key.charAt(0))) {
            return key.replace('1', '2');
        }
        return key.length() > 2 && key.endsWith("a") ? key.substring(0, key.length() - 1) + "b" : "?";
    }

    private static boolean hasBothByWord(List<String> names) {
        return Arrays.stream(byWord(names)).allMatch(place -> place >= 0);
    }

    /** Banks write "From Bank, Account, To Bank, Account", and pandas then calls the second "Account.1". */
    private static int @Nullable [] twoAccounts(List<String> keys) {
        int first = keys.indexOf("account");
        int second = Math.max(keys.lastIndexOf("account"), keys.indexOf("account1"));
        return first >= 0 && second > first ? new int[] {first, second} : null;
    }

    private static int @Nullable [] plainPair(List<List<String>> spellings) {
        for (List<String> keys : spellings) {
            for (int pair = 0; pair < SOURCES.size(); pair++) {
                if (keys.contains(SOURCES.get(pair)) && keys.contains(TARGETS.get(pair))) {
                    return new int[] {keys.indexOf(SOURCES.get(pair)), keys.indexOf(TARGETS.get(pair))};
                }
            }
        }
        return null;
    }

    private static int @Nullable [] listedPair(List<String> pairs, List<List<String>> spellings) {
        for (String pair : pairs) {
            String[] sides = pair.split("/", 2);
            for (List<String> keys : spellings) {
                if (keys.contains(sides[0]) && keys.contains(sides[1])) {
                    return new int[] {keys.indexOf(sides[0]), keys.indexOf(sides[1])};
                }
            }
        }
        return null;
    }

    /** The names without such endings as "_id", so that FromNodeId is "from". */
    private static List<String> withoutIdEndings(List<String> names) {
        List<String> keys = new ArrayList<>();
        for (String key : ColumnNames.keys(names)) {
            String stem = key;
            for (String ending : ID_ENDINGS) {
                if (stem.endsWith(ending) && !SOURCES.contains(stem) && !TARGETS.contains(stem)) {
                    stem = stem.substring(0, stem.length() - ending.length());
                }
            }
            keys.add(stem);
        }
        return keys;
    }
}
