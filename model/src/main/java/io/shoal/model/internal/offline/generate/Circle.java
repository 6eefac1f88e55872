package io.shoal.model.internal.offline.generate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/** A group of accounts in the {@link Evolving} graph. */
final class Circle {
    private static final double CROWDED_DENSITY = 0.25;
    private static final String[] HANDLES = {
        "ada", "bo", "cleo", "dev", "eli", "fay", "gus", "hana", "ivo", "jun", "kai", "lena", "mo", "nia", "omar",
        "pia", "quin", "ravi", "sol", "tess", "uma", "vik", "wen", "xia", "yara", "zed"
    };

    final String name;
    final IntArrayList members = new IntArrayList();
    long innerEdges;

    /** The circle that this one mixes with, or itself. */
    Circle partner = this;

    Circle(String name) {
        this.name = name;
    }

    /** Adds a member and returns its name: {@code ada.chess}, and later {@code ada2.chess}. */
    String admit(int vertex) {
        int round = members.size() / HANDLES.length;
        String handle = HANDLES[members.size() % HANDLES.length];
        members.add(vertex);
        return handle + (round == 0 ? "" : Integer.toString(round + 1)) + "." + name;
    }

    int anyMember(SplittableRandom random) {
        return members.getInt(random.nextInt(members.size()));
    }

    boolean isCrowded() {
        return innerEdges >= CROWDED_DENSITY * Pairs.among(members.size());
    }

    void mixWith(Circle other) {
        partner = other;
        other.partner = this;
    }

    void part() {
        partner.partner = partner;
        partner = this;
    }
}
