package io.shoal.streams.internal.topology;

import io.shoal.streams.ShoalException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A processor that applies the records of one of Shoal's own topics to a {@link GraphStore}, each of them once,
 * whatever becomes of the group's offsets. For that it keeps its {@link ReadPosition} in the store, and with it those
 * of the tasks before it, which have no store. Together these say what every offset of the group should be.
 */
public abstract class StatefulProcessor<V> extends BufferingProcessor<String, byte[], String, V> {
    private static final Logger LOG = LoggerFactory.getLogger(StatefulProcessor.class);

    private final String storeName;
    private final Map<TopicPartition, ReadPosition> positions = new HashMap<>();
    private final Map<TopicPartition, ReadPosition> unsaved = new LinkedHashMap<>();
    private final WarningThrottle repeatWarnings = new WarningThrottle();
    private final WarningThrottle inputWarnings = new WarningThrottle();

    protected StatefulProcessor(String hookName, String storeName) {
        super(hookName);
        this.storeName = storeName;
    }

    /** Builds all that the processor holds from its stores. */
    protected abstract void load();

    /** Takes a record that has not been applied before. */
    protected abstract void apply(Record<String, byte[]> record);

    /** Forwards or stores everything that is held back. */
    protected abstract void save();

    protected final GraphStore store() {
        return new GraphStore(context(), storeName);
    }

    @Override
    protected final void start() {
        positions.clear();
        unsaved.clear();
        store().positions().forEach(position -> positions.put(position.source(), position));
        load();
    }

    @Override
    protected final void accept(Record<String, byte[]> record) {
        if (admit(record)) {
            apply(record);
        } else if (repeatWarnings.allows()) {
            LOG.warn("Passing over records that have been applied before: the group's offsets were lost or set back.");
        }
    }

    @Override
    protected final void drain() {
        save();
        unsaved.values().forEach(position -> store().put(position));
        unsaved.clear();
    }

    /** Moves the positions past a record, and says whether it is new. */
    private boolean admit(Record<String, byte[]> record) {
        ReadPosition own = ReadPosition.after(context(), record.timestamp());
        if (!advance(own)) {
            if (own.time() > last(own.source()).time()) {
                throw new ShoalException("the topic " + own.source().topic() + " has a new record at an offset that was"
                        + " applied before: it was replaced, or a broker has lost records. Nothing was changed; shoal"
                        + " reset starts over from the input");
            }
            return false;
        }
        if (ReadPosition.in(record.headers(), ReadPosition.RELAYED_HEADER)
                .filter(relayed -> !advance(relayed))
                .isPresent()) {
            return false;
        }
        ReadPosition.in(record.headers(), ReadPosition.INPUT_HEADER).ifPresent(this::followInput);
        return true;
    }

    /**
     * Several chunks may leave at one position. One from further back may hold new events too, so it cannot be dropped.
     */
    private void followInput(ReadPosition input) {
        if (!advance(input) && input.next() < last(input.source()).next() && inputWarnings.allows()) {
            LOG.error(
                    "The input {} is being read again before offset {}, so events may count twice. Unless the topic has"
                            + " just been replaced, start over with shoal reset.",
                    input.source(),
                    last(input.source()).next());
        }
    }

    private ReadPosition last(TopicPartition source) {
        return positions.getOrDefault(source, new ReadPosition(source, 0, 0));
    }

    private boolean advance(ReadPosition position) {
        ReadPosition last = last(position.source());
        if (position.next() <= last.next()) {
            return false;
        }
        ReadPosition moved =
                new ReadPosition(position.source(), position.next(), Math.max(position.time(), last.time()));
        positions.put(position.source(), moved);
        unsaved.put(position.source(), moved);
        return true;
    }
}
