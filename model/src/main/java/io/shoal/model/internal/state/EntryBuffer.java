package io.shoal.model.internal.state;

import io.shoal.model.internal.changes.CommunityLog;
import io.shoal.model.internal.changes.Lineage;
import io.shoal.model.internal.graph.GraphLog;
import io.shoal.model.internal.graph.StreamPosition;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Entries that wait to be saved, already cut into runs that each fit one record. */
final class EntryBuffer implements GraphLog, CommunityLog {
    /** With one more entry and a header, a record stays under 256 kB. */
    private static final int RUN_BYTES = 200_000;

    private final List<byte[]> fullRuns = new ArrayList<>();
    private ByteWriter run = new ByteWriter();
    private long lastTime;
    private long entries;

    @Override
    public void named(int vertex, String name) {
        start(RecordFormat.NAME, vertex);
        run.writeString(name);
    }

    @Override
    public void weightSet(int source, int target, double weight) {
        start(weight == 1 ? RecordFormat.UNIT_EDGE : RecordFormat.EDGE, source);
        run.writeCount(target);
        if (weight != 1) {
            run.writeDouble(weight);
        }
    }

    @Override
    public void contributed(int source, int target, double weight, long time) {
        start(RecordFormat.CONTRIBUTION, source);
        run.writeCount(target);
        run.writeDouble(weight);
        writeTime(time);
    }

    @Override
    public void lowered(int source, int target, double weight, long time, double rest) {
        start(RecordFormat.LOWERED, source);
        run.writeCount(target);
        run.writeDouble(weight);
        writeTime(time);
        run.writeDouble(rest);
    }

    @Override
    public void joined(int vertex, long id) {
        start(RecordFormat.MEMBER, vertex);
        run.writeCount(id);
    }

    @Override
    public void reported(long id, int size) {
        start(RecordFormat.REPORTED, id);
        run.writeCount(size);
    }

    @Override
    public void lineage(long id, @Nullable Lineage lineage) {
        if (lineage instanceof Lineage.Candidate candidate) {
            start(RecordFormat.CANDIDATE, id);
            writePlateau(candidate.plateau());
            writeTime(candidate.since());
        } else if (lineage instanceof Lineage.Established group) {
            start(RecordFormat.ESTABLISHED, id);
            writePlateau(group.plateau());
            run.writeCount(group.baseline());
            run.writeCount(group.height());
            boolean small = group.smallSince() != Lineage.Established.NOT_SMALL;
            run.writeCount(small ? 1 : 0);
            if (small) {
                writeTime(group.smallSince());
            }
        } else {
            start(RecordFormat.NO_LINEAGE, id);
        }
    }

    @Override
    public void stay(int vertex, long home, @Nullable StreamPosition arrival) {
        start(RecordFormat.STAY, vertex);
        run.writeCount(home);
        run.writeCount(arrival == null ? 0 : arrival.events());
        if (arrival != null) {
            writeTime(arrival.time());
        }
    }

    void attach(byte[] attachment) {
        start(RecordFormat.ATTACHMENT);
        run.writeBytes(attachment);
        entries += attachment.length / RecordFormat.ENTRY_BYTES;
    }

    long entries() {
        return entries;
    }

    /** Empties the buffer. There is always at least one run, though it may hold nothing. */
    List<byte[]> drain() {
        endRun();
        List<byte[]> runs = List.copyOf(fullRuns);
        fullRuns.clear();
        entries = 0;
        return runs;
    }

    private void start(int kind, long subject) {
        start(kind);
        run.writeCount(subject);
    }

    private void start(int kind) {
        if (run.size() >= RUN_BYTES) {
            endRun();
        }
        run.writeCount(kind);
        entries++;
    }

    private void writePlateau(Lineage.Plateau plateau) {
        run.writeCount(plateau.start().events());
        writeTime(plateau.start().time());
        run.writeCount(plateau.size());
    }

    private void writeTime(long time) {
        run.writeSigned(time - lastTime);
        lastTime = time;
    }

    private void endRun() {
        fullRuns.add(run.toByteArray());
        run = new ByteWriter();
        lastTime = 0;
    }
}
