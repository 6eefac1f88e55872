package io.shoal.streams.internal.paging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.ShoalException;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.Uuid;

/**
 * Where in the changes topic the alerts begin that are still to be posted. It is stored as a line of words: the format's
 * version, the topic's id, and {@code PARTITION:OFFSET} for each partition.
 *
 * @param offsets by partition; one that is missing is read from its beginning
 */
record Checkpoint(Uuid topicId, Map<Integer, Long> offsets) {
    private static final String VERSION = "1";

    static Checkpoint decode(byte[] bytes) {
        String line = new String(bytes, UTF_8);
        String[] words = line.split(" ", -1);
        try {
            if (words.length < 2 || !words[0].equals(VERSION)) {
                throw new IllegalArgumentException("not of format " + VERSION);
            }
            Map<Integer, Long> offsets = new TreeMap<>();
            for (int index = 2; index < words.length; index++) {
                String[] parts = words[index].split(":", 2);
                offsets.put(Integer.parseUnsignedInt(parts[0]), Long.parseUnsignedLong(parts[1]));
            }
            return new Checkpoint(Uuid.fromString(words[1]), offsets);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new ShoalException("its checkpoint is damaged or from a newer release; delete its topic", e);
        }
    }

    byte[] encode() {
        StringBuilder line = new StringBuilder(VERSION + " " + topicId);
        new TreeMap<>(offsets)
                .forEach((partition, offset) ->
                        line.append(' ').append(partition).append(':').append(offset));
        return line.toString().getBytes(UTF_8);
    }
}
