package io.shoal.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.internal.offline.generate.Planted;
import io.shoal.model.internal.offline.generate.PreferentialAttachment;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import nl.cwts.networkanalysis.LouvainAlgorithm;
import nl.cwts.networkanalysis.Network;
import nl.cwts.util.LargeIntArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine beside an outside implementation of static Louvain, on graphs that grow from nothing. */
class AgainstRerunTest {
    private static final int VERTICES = 5000;
    private static final int EDGES = 30_000;

    @ParameterizedTest
    @ValueSource(ints = {10, 1000})
    void aPlantedGraphIsDividedAsWellAsByARerun(int batchSize) {
        assertAsGoodAsRerun(list(new Planted(VERTICES, EDGES, 1)), batchSize);
    }

    @Test
    void aGraphOfHubsIsDividedAsWellAsByARerun() {
        assertAsGoodAsRerun(list(PreferentialAttachment.price(VERTICES * 3, EDGES, 1)), 1000);
    }

    @Test
    void moreStabilityGivesFewerMoves() {
        long eager = moves(0);
        long usual = moves(1);

        assertThat(usual).isLessThan(eager * 4 / 5);
        assertThat(moves(5)).isLessThan(usual * 4 / 5);
    }

    private static void assertAsGoodAsRerun(List<EdgeEvent> events, int batchSize) {
        CommunityEngine engine = new CommunityEngine();
        for (int end = batchSize; end <= events.size(); end += batchSize) {
            double modularity =
                    engine.apply(events.subList(end - batchSize, end)).summary().modularity();
            if (end % (EDGES / 5) == 0) {
                assertThat(modularity).as("after %d edges", end).isGreaterThan(0.98 * rerun(events.subList(0, end)));
            }
        }
    }

    private static double rerun(List<EdgeEvent> distinctEdges) {
        LargeIntArray[] ends = {new LargeIntArray(0), new LargeIntArray(0)};
        for (EdgeEvent edge : distinctEdges) {
            ends[0].append(Integer.parseInt(edge.source()));
            ends[1].append(Integer.parseInt(edge.target()));
        }
        Network network = new Network(VERTICES * 3 + 1, true, ends, false, true);
        LouvainAlgorithm louvain = new LouvainAlgorithm(1 / (2 * network.getTotalEdgeWeight()), 1, new Random(1));
        return louvain.calcQuality(network, louvain.findClustering(network));
    }

    private static long moves(double stability) {
        CommunityEngine engine =
                new CommunityEngine(GraphSettings.builder().stability(stability).build());
        // With no true communities nearly every move is needless; a planted graph forces most of its moves.
        List<EdgeEvent> events = list(PreferentialAttachment.barabasiAlbert(VERTICES, EDGES, 1));
        long moves = 0;
        for (int end = 500; end <= events.size(); end += 500) {
            for (Change change : engine.apply(events.subList(end - 500, end)).changes()) {
                if (change instanceof Change.Moved moved && moved.from().isPresent()) {
                    moves += moved.vertices().size();
                }
            }
        }
        return moves;
    }

    private static List<EdgeEvent> list(Iterator<EdgeEvent> events) {
        List<EdgeEvent> list = new ArrayList<>();
        events.forEachRemaining(list::add);
        return list;
    }
}
