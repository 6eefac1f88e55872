package io.shoal.streams.internal.api.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.streams.internal.view.QueryException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records here have a graph as their key and a seq as their value. */
class TopicIndexTest {
    private static final Uuid TOPIC = Uuid.randomUuid();

    private final Map<Integer, Long> ends = new HashMap<>();

    @TempDir
    private Path folder;

    private TopicIndex index;

    @BeforeEach
    void open() {
        index = new TopicIndex(folder, (record, entries) -> {
            String graph = new String(record.key(), UTF_8);
            long seq = Long.parseLong(new String(record.value(), UTF_8));
            entries.follow(graph, seq);
            entries.put(list(graph).number(seq), record.value());
        });
        index.open(TOPIC, Map.of(), ends);
    }

    @AfterEach
    void close() {
        index.close();
    }

    @Test
    void aScanIsNewestFirstAndStaysWithinItsGraph() {
        add(0, "g", 1, 255, 256, 1L << 40);
        add(0, "g1", 7);

        assertThat(seqs("g", Long.MAX_VALUE)).containsExactly(1L << 40, 256L, 255L, 1L);
        assertThat(seqs("g", 256)).containsExactly(255L, 1L);
        assertThat(seqs("g", 0)).isEmpty();
        assertThat(index.get(list("g").number(255)).map(UTF_8::decode).map(Object::toString))
                .contains("255");
    }

    @Test
    void itGoesOnWhereItStopped() {
        add(1, "g", 1, 2);
        index.close();
        assertThatThrownBy(() -> seqs("g", 9)).isInstanceOf(QueryException.class);

        open();

        assertThat(index.position(1)).isEqualTo(2);
        assertThat(seqs("g", 9)).containsExactly(2L, 1L);
    }

    @Test
    void whatCameFromAnotherTopicIsDropped() {
        add(0, "g", 1, 2);

        index.open(Uuid.randomUuid(), Map.of(), ends);

        assertThat(index.position(0)).isZero();
        assertThat(seqs("g", 9)).isEmpty();
    }

    @Test
    void aStoreOfTheFirstFormatIsRebuilt() {
        add(0, "g", 1, 2);
        index.close();
        LocalStore store = new LocalStore(folder);
        store.open(false);
        try (LocalStore.Batch batch = new LocalStore.Batch()) {
            batch.put(Key.BOOKKEEPING.section('o').bytes(), ("1 " + TOPIC).getBytes(UTF_8));
            store.write(batch);
        }
        store.close();

        open();

        assertThat(index.position(0)).isZero();
        assertThat(seqs("g", 9)).isEmpty();
    }

    @Test
    void whatTheTopicHasLostFromItsEndIsDropped() {
        add(0, "g", 1, 2);
        assertThat(index.isInvalid(ends)).isFalse();
        assertThat(index.isInvalid(Map.of(0, 1L))).isTrue();

        index.open(TOPIC, Map.of(), Map.of(0, 1L));

        assertThat(index.position(0)).isZero();
        assertThat(seqs("g", 9)).isEmpty();
    }

    @Test
    void aDamagedFolderIsReplacedAtTheNextTry() throws IOException {
        add(0, "g", 1);
        index.close();
        Files.writeString(folder.resolve("CURRENT"), "rubbish");

        assertThatThrownBy(() -> index.open(TOPIC, Map.of(), ends)).isInstanceOf(LocalStore.Failure.class);
        index.open(TOPIC, Map.of(), ends);

        assertThat(index.position(0)).isZero();
    }

    @Test
    void expiredEntriesAreHiddenAtOnceAndThenDeleted() {
        for (long seq = 1; seq <= 25_000; seq += 2) {
            add(0, "g", seq, seq + 1);
        }
        add(1, "other", 1);

        index.expireBefore(Map.of(0, 24_998L));

        assertThat(seqs("g", Long.MAX_VALUE)).containsExactly(25_000L, 24_999L);
        assertThat(index.get(list("g").number(1))).isEmpty();
        assertThat(List.of(index.sweep(), index.sweep(), index.sweep(), index.sweep()))
                .containsExactly(true, true, false, false);
        index.expireBefore(Map.of());
        assertThat(seqs("g", Long.MAX_VALUE)).containsExactly(25_000L, 24_999L);
        assertThat(seqs("other", 9)).containsExactly(1L);
    }

    @Test
    void aGraphThatStartsOverLosesItsEarlierLife() {
        add(0, "other", 8);
        add(0, "g", 5, 9);
        add(0, "g", 2, 3);
        assertThat(seqs("g", 99)).containsExactly(3L, 2L);

        add(0, "g", 4, 1);

        assertThat(seqs("g", 99)).containsExactly(1L);
        assertThat(seqs("other", 99)).containsExactly(8L);
    }

    @Test
    void aGraphThatHasChangedPartitionMayBeReadInAnyOrder() {
        add(1, "g", 3, 4);
        add(0, "g", 1, 2);

        assertThat(seqs("g", 99)).containsExactly(4L, 3L, 2L, 1L);
    }

    private void add(int partition, String graph, long... seqs) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (long seq : seqs) {
            long offset = ends.merge(partition, 1L, Long::sum) - 1;
            records.add(
                    new ConsumerRecord<>("t", partition, offset, graph.getBytes(UTF_8), ("" + seq).getBytes(UTF_8)));
        }
        index.add(records, ends);
    }

    private List<Long> seqs(String graph, long before) {
        List<Long> seqs = new ArrayList<>();
        index.scan(list(graph), before, (seq, value) -> seqs.add(seq));
        return seqs;
    }

    private static Key list(String graph) {
        return Key.ofGraph(graph).section('t');
    }
}
