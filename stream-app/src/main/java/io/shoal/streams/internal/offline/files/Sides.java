package io.shoal.streams.internal.offline.files;

/** Ids for a bipartite file that numbers each side from 1, where the same number stands for two different vertices. */
final class Sides {
    static final String NOTE = "the graph is bipartite and numbers each side from 1, so ids become r1, r2, ... for the"
            + " first column and c1, c2, ... for the second";

    private Sides() {}

    static String row(String number) {
        return "r" + number;
    }

    static String column(String number) {
        return "c" + number;
    }
}
