package io.shoal.model.internal.alerts;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.alerts.DenseGroupDetector.Finding;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.StreamPosition;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds groups that quickly become tightly linked, within two windows: the recent events, and the recent span of time
 * where that reaches further back. The longer one alone would not do, because the other links that its members made
 * in all that time would hide a ring that formed in a moment.
 */
final class DenseGroups {
    private final LiveGraph graph;
    private final @Nullable PendingCandidates pending;
    private final GroupSearch search = new GroupSearch();
    private final ReportedVertices reported;
    private final DenseGroupDetector byEvents;
    private final DenseGroupDetector byTime;
    private final List<Finding> findings = new ArrayList<>();

    DenseGroups(GraphSettings settings, LiveGraph graph, @Nullable PendingCandidates pending) {
        this.graph = graph;
        this.pending = pending;
        long events = settings.alertEvents();
        long millis = settings.alertSpan().toMillis();
        // An incident's links go on coming after its alert, so it is remembered for longer than they are.
        reported = new ReportedVertices(new Lookback(3 * events, 3 * millis));
        byEvents = detector(new Lookback(events, 0), SearchProfile.QUICK, settings);
        byTime = detector(new Lookback(0, millis), SearchProfile.SLOW, settings);
    }

    void step(StepEvents step, long events, StreamPosition now) {
        int slots = graph.names().slots();
        search.ensureCapacity(slots);
        reported.advance(step, now);
        byEvents.window().advance(step, slots, now);
        byEvents.look(step, events, now, findings);
        if (now.time() != 0) {
            byTime.window().advance(step, slots, now);
            if (byTime.window().depth(now) > byEvents.window().depth(now) + StepEvents.CAPACITY) {
                byTime.look(step, events, now, findings);
            }
        }
    }

    /** What was found since the last call. */
    List<Finding> takeFindings() {
        List<Finding> taken = List.copyOf(findings);
        findings.clear();
        return taken;
    }

    void write(ByteBuffer out) {
        reported.write(out);
        byEvents.write(out);
        byTime.write(out);
    }

    void read(ByteBuffer in) {
        reported.read(in);
        byEvents.read(in);
        byTime.read(in);
    }

    private DenseGroupDetector detector(Lookback lookback, SearchProfile profile, GraphSettings settings) {
        RecentWindow window = new RecentWindow(
                lookback, profile, settings.window().map(Duration::toMillis).orElse(Long.MAX_VALUE));
        return new DenseGroupDetector(window, search, reported, graph, pending, profile, settings.alertSensitivity());
    }
}
