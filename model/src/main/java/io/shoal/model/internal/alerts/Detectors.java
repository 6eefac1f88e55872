package io.shoal.model.internal.alerts;

import io.shoal.model.Change;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.alerts.DenseGroupDetector.Finding;
import io.shoal.model.internal.alerts.SurgeDetector.Surge;
import io.shoal.model.internal.changes.Communities;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.StreamPosition;
import it.unimi.dsi.fastutil.ints.Int2IntRBTreeMap;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Runs the three kinds of detector over one life of a graph, and turns what they find into alerts. */
final class Detectors {
    /** Ids may take this many bytes of an alert's 512 kB, even where JSON escapes each character to six. */
    private static final int MAX_ID_BYTES = 500_000;

    private static final int SHORT_PERIODS_PER_RECENT = 4;
    private static final int LONG_PERIODS_PER_SPAN = 20;

    private final LiveGraph graph;
    private final DenseGroups denseGroups;
    private final List<SurgeDetector> surgeDetectors;

    /** The vertices of both kinds of group alert: a ring is busy too, and is still one incident. */
    private final ReportedVertices explained;

    private final ModularityDropDetector modularity;

    Detectors(GraphSettings settings, LiveGraph graph, @Nullable PendingCandidates pending) {
        this.graph = graph;
        long events = settings.alertEvents();
        long millis = settings.alertSpan().toMillis();
        double sensitivity = settings.alertSensitivity();
        denseGroups = new DenseGroups(settings, graph, pending);
        // A burst shows in a short period; a small community of a large graph has too few events in one.
        Lookback longPeriod = new Lookback(4 * events, millis / LONG_PERIODS_PER_SPAN);
        surgeDetectors = List.of(
                new SurgeDetector(new Lookback(events / SHORT_PERIODS_PER_RECENT, 0), sensitivity, settings.minSize()),
                new SurgeDetector(longPeriod, sensitivity, settings.minSize()));
        explained = new ReportedVertices(new Lookback(3 * longPeriod.events(), millis));
        modularity = new ModularityDropDetector(new Lookback(events, millis), sensitivity);
    }

    void step(StepEvents step, long events, StreamPosition now) {
        denseGroups.step(step, events, now);
        explained.advance(step, now);
        for (SurgeDetector detector : surgeDetectors) {
            detector.count(step, graph.names().slots());
        }
    }

    List<Change.Alert> conclude(
            Communities communities, double quality, long edges, double changedShare, StreamPosition now) {
        List<Change.Alert> alerts = new ArrayList<>();
        for (Finding finding : denseGroups.takeFindings()) {
            // In a large batch, members may have gone again since they were found.
            int[] members = Arrays.stream(finding.group().members())
                    .filter(graph.names()::contains)
                    .toArray();
            explained.add(members, now);
            OptionalLong home = commonest(communities, members);
            List<String> names = names(members).stream().sorted().toList();
            if (!names.isEmpty()) {
                alerts.add(alert("dense-group", finding.score(), AlertReasons.of(finding), home, names));
            }
        }
        for (SurgeDetector detector : surgeDetectors) {
            for (Surge surge : detector.closeIfDue(communities.labels(), explained::contains, now)) {
                int[] leaders = surge.leaders().toIntArray();
                explained.add(leaders, now);
                long id = communities.id(surge.label());
                alerts.add(alert(
                        "surge", surge.score(), AlertReasons.of(surge, id, now), OptionalLong.of(id), names(leaders)));
            }
        }
        modularity
                .observe(quality, edges, graph.names().size(), changedShare, now)
                .map(drop -> alert(
                        "modularity-drop", drop.score(), AlertReasons.of(drop, now), OptionalLong.empty(), List.of()))
                .ifPresent(alerts::add);
        return alerts;
    }

    ModularityDropDetector modularity() {
        return modularity;
    }

    void write(ByteBuffer out) {
        modularity.write(out);
        denseGroups.write(out);
    }

    void read(ByteBuffer in) {
        modularity.read(in);
        denseGroups.read(in);
    }

    private List<String> names(int[] vertices) {
        List<String> names = new ArrayList<>();
        int bytes = 0;
        for (int vertex : vertices) {
            String name = graph.names().name(vertex);
            bytes += 6 * name.length() + 3;
            if (bytes > MAX_ID_BYTES) {
                break;
            }
            names.add(name);
        }
        return names;
    }

    private static OptionalLong commonest(Communities communities, int[] members) {
        Int2IntRBTreeMap counts = new Int2IntRBTreeMap();
        OptionalLong commonest = OptionalLong.empty();
        int most = 0;
        for (int member : members) {
            int label = communities.labels().of(member);
            if (counts.addTo(label, 1) == most) {
                most++;
                commonest = OptionalLong.of(communities.id(label));
            }
        }
        return commonest;
    }

    private static Change.Alert alert(
            String kind, double score, String reason, OptionalLong community, List<String> vertices) {
        return new Change.Alert(kind, Math.round(100 * score) / 100.0, reason, community, vertices);
    }
}
