package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.louvain.MoveChooser;
import io.shoal.model.internal.louvain.SparseSums;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** The weight behind each label that one vertex hears. Weights that differ only by rounding error tie. */
final class Votes {
    private final SparseSums sums;
    private final IntArrayList leaders = new IntArrayList();

    Votes(int labelLimit) {
        sums = new SparseSums(labelLimit);
    }

    void add(int label, double weight) {
        sums.add(label, weight);
    }

    /** Finds the heaviest of the allowed labels, and forgets the votes. */
    void count(IntPredicate allowed) {
        double most = 0;
        for (int index = 0; index < sums.size(); index++) {
            int label = sums.keyAt(index);
            if (sums.sum(label) > most && allowed.test(label)) {
                most = sums.sum(label);
            }
        }
        leaders.clear();
        for (int index = 0; index < sums.size(); index++) {
            int label = sums.keyAt(index);
            if (sums.sum(label) >= most * (1 - MoveChooser.TOLERANCE) && allowed.test(label)) {
                leaders.add(label);
            }
        }
        sums.clear();
    }

    /** Whether no label beat this one in the last count. */
    boolean leads(int label) {
        return leaders.isEmpty() || leaders.contains(label);
    }

    /** One of the last count's leaders, or {@code otherwise} if there was no vote. */
    int anyLeader(int otherwise, SplittableRandom random) {
        return leaders.isEmpty() ? otherwise : leaders.getInt(random.nextInt(leaders.size()));
    }
}
