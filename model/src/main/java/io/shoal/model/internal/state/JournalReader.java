package io.shoal.model.internal.state;

import static io.shoal.model.internal.state.RecordHeader.Compaction.NO_SWEEP;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.state.RecordHeader.Compaction;
import io.shoal.model.internal.state.RecordHeader.Shape;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@link Journal}'s records back, in ascending order of index.
 *
 * <p>Any unbroken run of records that starts at or before the last one's base gives the whole graph. Older ones may
 * still be about, awaiting deletion, and do no harm.
 */
public final class JournalReader {
    private final GraphSettings settings;
    private final StorageScope scope;
    private EntryReplay replay;
    private @Nullable RecordHeader last;
    private long oldest;
    private long runStart;
    private long next;

    /** By record of the run, the entries before it. */
    private final LongArrayList entriesBefore = new LongArrayList();

    private long entries;

    public JournalReader(GraphSettings settings) {
        this(settings, StorageScope.WHOLE);
    }

    public JournalReader(GraphSettings settings, StorageScope scope) {
        this.settings = settings;
        this.scope = scope;
        replay = new EntryReplay(settings, scope);
    }

    public void read(long index, byte[] record) {
        ByteReader in = RecordFormat.open(index, record);
        RecordHeader header = RecordHeader.readFrom(in, RecordFormat.version(record));
        Shape wanted = Shape.of(settings);
        if (!header.shape().equals(wanted)) {
            throw new StateException("the stored graph is " + header.shape().describe() + ", but the settings make it "
                    + wanted.describe());
        }
        if (index < next) {
            throw StateException.damaged("record " + index + " is out of order");
        }
        if (last == null) {
            oldest = index;
        }
        if (last == null || index > next || header.compaction().base() == index) {
            replay = new EntryReplay(settings, scope);
            runStart = index;
            entriesBefore.clear();
        }
        entriesBefore.add(entries);
        entries += RecordFormat.HEADER_ENTRIES + replay.apply(header, new ByteReader(in.readBytes()));
        last = header;
        next = index + 1;
    }

    /** The journal, ready to go on, and through it the state. */
    public Journal finish() {
        if (last == null) {
            return new Journal(new GraphState(settings, scope), 0, 0, new Compaction(0, NO_SWEEP, 0), 0, 0);
        }
        Compaction compaction = last.compaction();
        long sinceBase = entriesSince(compaction.base());
        long sinceSweepStart = compaction.sweepStart() == NO_SWEEP ? 0 : entriesSince(compaction.sweepStart());
        return new Journal(replay.finish(last.counters()), oldest, next, compaction, sinceBase, sinceSweepStart);
    }

    private long entriesSince(long index) {
        if (index < runStart || index >= next) {
            throw StateException.damaged(
                    "it needs the records from " + index + " on, but has only " + runStart + " to " + (next - 1));
        }
        return entries - entriesBefore.getLong((int) (index - runStart));
    }
}
