package io.shoal.streams.internal.topology;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * How far a partition has been read. It is a record of a {@link GraphStore}, and a header on a record between tasks.
 *
 * <p>The key has the store's key format 2: the version byte, the partition's number and the source. The value has
 * format 1: the version byte and two big-endian longs. A header is the value and then the key.
 *
 * @param source named as its topic; the input as {@link #inputSource}
 * @param next the offset after the last that was read
 * @param time the greatest timestamp among the records that the task itself has read there; else 0
 */
public record ReadPosition(TopicPartition source, long next, long time) {
    /** A Streams property: the {@link #inputSource}. Without it, no position in the input is kept. */
    public static final String INPUT_SOURCE_CONFIG = "shoal.input.source";

    /** On a chunk: how far its task had read the input. */
    static final String INPUT_HEADER = "shoal.input";

    /** On a record that a task with no store has passed on: its own place before that. */
    static final String RELAYED_HEADER = "shoal.relayed";

    static final byte KEY_VERSION = 2;

    private static final byte VERSION = 1;
    private static final int KEY_HEAD_BYTES = 1 + Integer.BYTES;
    private static final int VALUE_BYTES = 1 + 2 * Long.BYTES;
    private static final String WHAT = "A stored position";

    /** The input may be replaced under its name, and its offsets then start again. */
    public static String inputSource(String topic, Uuid topicId) {
        return topic + "@" + topicId;
    }

    /** The headers for passing on the record that is being processed. */
    public static Headers relay(ProcessingContext context, Headers headers) {
        return new RecordHeaders(headers.toArray()).add(after(context, 0).toHeader(RELAYED_HEADER));
    }

    public static boolean isKey(byte[] storeKey) {
        return storeKey.length > 0 && storeKey[0] == KEY_VERSION;
    }

    public static ReadPosition decode(byte[] key, byte[] value) {
        StoredFormats.requireKnown(WHAT, value, VERSION);
        if (!isKey(key) || key.length <= KEY_HEAD_BYTES || value.length != VALUE_BYTES) {
            throw StoredFormats.damaged(WHAT, null);
        }
        String source = new String(key, KEY_HEAD_BYTES, key.length - KEY_HEAD_BYTES, US_ASCII);
        ByteBuffer in = ByteBuffer.wrap(value, 1, VALUE_BYTES - 1);
        return new ReadPosition(new TopicPartition(source, ByteBuffer.wrap(key).getInt(1)), in.getLong(), in.getLong());
    }

    /** All that a record between tasks carries. */
    public static List<ReadPosition> in(Headers headers) {
        return Stream.of(INPUT_HEADER, RELAYED_HEADER)
                .flatMap(name -> in(headers, name).stream())
                .toList();
    }

    static Optional<ReadPosition> in(Headers headers, String name) {
        return Optional.ofNullable(headers.lastHeader(name)).map(Header::value).map(bytes -> {
            int cut = Math.min(bytes.length, VALUE_BYTES);
            return decode(Arrays.copyOfRange(bytes, cut, bytes.length), Arrays.copyOf(bytes, cut));
        });
    }

    /** Just after the record that is being processed. */
    static ReadPosition after(ProcessingContext context, long time) {
        RecordMetadata place = context.recordMetadata().orElseThrow();
        return new ReadPosition(new TopicPartition(place.topic(), place.partition()), place.offset() + 1, time);
    }

    byte[] key() {
        return ByteBuffer.allocate(KEY_HEAD_BYTES + source.topic().length())
                .put(KEY_VERSION)
                .putInt(source.partition())
                .put(source.topic().getBytes(US_ASCII))
                .array();
    }

    byte[] value() {
        return ByteBuffer.allocate(VALUE_BYTES)
                .put(VERSION)
                .putLong(next)
                .putLong(time)
                .array();
    }

    Header toHeader(String name) {
        byte[] key = key();
        return new RecordHeader(
                name,
                ByteBuffer.allocate(VALUE_BYTES + key.length)
                        .put(value())
                        .put(key)
                        .array());
    }
}
