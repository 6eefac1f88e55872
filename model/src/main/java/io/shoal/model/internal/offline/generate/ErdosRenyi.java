package io.shoal.model.internal.offline.generate;

import java.util.SplittableRandom;

/** Erdős and Rényi's G(n, m) (1959): every pair is as likely as any other. Constant memory and time per edge. */
public final class ErdosRenyi extends EdgeGenerator {
    private final SplittableRandom random;
    private final Shuffle pairs;

    public ErdosRenyi(int vertices, long edges, long seed) {
        super(vertices, edges);
        random = new SplittableRandom(seed);
        pairs = new Shuffle(Pairs.among(vertices), random);
    }

    @Override
    long pair(long edge) {
        return Pairs.turned(Pairs.at(pairs.next()), random.nextBoolean());
    }
}
