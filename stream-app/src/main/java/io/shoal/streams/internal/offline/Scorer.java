package io.shoal.streams.internal.offline;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.offline.detect.Scales;
import io.shoal.model.internal.offline.quality.Agreement;
import io.shoal.model.internal.offline.quality.MapEquation;
import io.shoal.model.internal.offline.quality.Modularity;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.RandomWalk;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The figures that {@code score} and {@code compare} give for partitions of one graph. */
public final class Scorer {
    private final StaticGraph graph;
    private final StaticGraph flow;
    private final GraphSettings settings;
    private final @Nullable VertexLabels truth;

    public Scorer(StaticGraph graph, GraphSettings settings, @Nullable VertexLabels truth) {
        this.graph = graph;
        flow = RandomWalk.of(graph);
        this.settings = settings;
        this.truth = truth;
    }

    public ObjectNode score(Partition partition) {
        ObjectNode scores = JsonNodeFactory.instance
                .objectNode()
                .put("vertices", graph.size())
                .put("edges", graph.edgeCount())
                .put("communities", partition.count())
                .put("modularity", Modularity.of(graph, partition, settings.resolution()))
                .put("codelength", MapEquation.codeLength(flow, partition))
                .put("cut", Modularity.cut(graph, partition));
        if (settings.autoResolution()) {
            scores.put("evidence", Scales.evidence(graph, partition));
        }
        if (truth != null) {
            Agreement agreement = truth.agreementWith(partition);
            scores.put("nmi", agreement.nmi()).put("ari", agreement.ari());
        }
        return scores;
    }

    /** Four decimals, and never "-0.0000". */
    public static String rounded(double score) {
        return BigDecimal.valueOf(score).setScale(4, RoundingMode.HALF_UP).toPlainString();
    }
}
