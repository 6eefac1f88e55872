package io.shoal.model.internal.offline.quality;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * How alike two partitions of the same vertices are. Both measures are 1 for equal partitions. Linear time.
 *
 * @param nmi their mutual information over the arithmetic mean of their entropies (Danon et al., 2005)
 * @param ari the Rand index, adjusted so that chance gives 0 (Hubert and Arabie, 1985)
 */
public record Agreement(double nmi, double ari) {
    public static Agreement of(Partition first, Partition second) {
        if (first.equals(second)) {
            // This covers every case in which a formula below would divide 0 by 0.
            return new Agreement(1, 1);
        }
        double vertices = first.vertices();
        double information = 0;
        double pairsInBoth = 0;
        int[] shared = new int[second.count()];
        IntArrayList met = new IntArrayList();
        for (int[] members : first.members()) {
            for (int member : members) {
                if (shared[second.community(member)]++ == 0) {
                    met.add(second.community(member));
                }
            }
            while (!met.isEmpty()) {
                int other = met.popInt();
                double byChance = (double) members.length * second.size(other) / vertices;
                information += shared[other] / vertices * Math.log(shared[other] / byChance);
                pairsInBoth += pairs(shared[other]);
                shared[other] = 0;
            }
        }
        double pairsByChance = pairsInside(first) * pairsInside(second) / pairs(vertices);
        return new Agreement(
                Math.max(0, 2 * information / (entropy(first) + entropy(second))),
                (pairsInBoth - pairsByChance) / ((pairsInside(first) + pairsInside(second)) / 2 - pairsByChance));
    }

    private static double entropy(Partition partition) {
        double entropy = 0;
        for (int community = 0; community < partition.count(); community++) {
            double share = (double) partition.size(community) / partition.vertices();
            entropy -= share * Math.log(share);
        }
        return entropy;
    }

    private static double pairsInside(Partition partition) {
        double sum = 0;
        for (int community = 0; community < partition.count(); community++) {
            sum += pairs(partition.size(community));
        }
        return sum;
    }

    private static double pairs(double members) {
        return members * (members - 1) / 2;
    }
}
