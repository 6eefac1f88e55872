package io.shoal.streams.internal.api.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.streams.internal.view.QueryException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Events that a {@link TopicIndex} files under vertices. A record here is a graph, a seq and vertices. */
class FiledEventsTest {
    private static final Uuid TOPIC = Uuid.randomUuid();
    private static final TopicIndex.Layout LAYOUT = (record, entries) -> {
        List<String> words = List.of(new String(record.value(), UTF_8).split(" ", -1));
        long seq = Long.parseLong(words.get(1));
        entries.follow(words.get(0), seq);
        if (words.contains("out-of-memory")) {
            throw new OutOfMemoryError("Java heap space");
        }
        entries.file(words.get(0), words.subList(2, words.size()), -seq, Long.MAX_VALUE, Long.MIN_VALUE);
    };

    private final Map<Integer, Long> ends = new HashMap<>();

    @TempDir
    private Path folder;

    private TopicIndex index;

    @BeforeEach
    void open() {
        index = new TopicIndex(folder.resolve("index"), LAYOUT);
        index.open(TOPIC, Map.of(), ends);
    }

    @AfterEach
    void close() {
        index.close();
    }

    @Test
    void everyPageAgreesWithAPlainListThroughFullBuffersReadsAndRestarts() {
        Random random = new Random(1);
        Map<String, List<Long>> expected = new HashMap<>();
        for (long seq = 1; seq <= 60_000; seq++) {
            String graph = "g" + random.nextInt(2);
            String[] vertices = random.ints(1 + random.nextInt(40), 0, 9000)
                    .distinct()
                    .mapToObj(number -> "\u00e9".repeat(number % 5) + number)
                    .toArray(String[]::new);
            add(0, graph, seq, vertices);
            for (String vertex : vertices) {
                expected.computeIfAbsent(graph + " " + vertex, first -> new ArrayList<>())
                        .add(seq);
            }
            if (seq == 20_000) {
                assertThat(seqs(graph, vertices[0], Long.MAX_VALUE, 1)).containsExactly(seq);
            } else if (seq == 45_000) {
                close();
                open();
            }
        }

        expected.forEach((name, seqs) -> {
            long before = random.nextInt(70_000);
            int most = 1 + random.nextInt(80);
            assertThat(seqs(name.substring(0, 2), name.substring(3), before, most))
                    .isEqualTo(seqs.stream()
                            .filter(seq -> seq < before)
                            .sorted(Comparator.reverseOrder())
                            .limit(most)
                            .toList());
        });
    }

    @Test
    void anEventKeepsItsFields() {
        add(0, "g", 1L << 52, "a");

        assertThat(index.eventsOf("g", "a", Long.MAX_VALUE, 9).get(0).fields())
                .containsExactly(-(1L << 52), Long.MAX_VALUE, Long.MIN_VALUE);
    }

    @Test
    void anEventLargerThanTheBufferIsKept() {
        String[] vertices =
                IntStream.range(0, 5000).mapToObj(n -> "v".repeat(1000) + n).toArray(String[]::new);
        add(0, "g", 1, vertices[4999]);
        add(0, "g", 2, vertices);

        assertThat(seqs(vertices[4999])).containsExactly(2L, 1L);
    }

    @Test
    void aBundleHidesJustItsExpiredEventsAndGoesWithItsLast() {
        for (long seq = 1; seq <= 4; seq++) {
            add(0, "g", seq, "a", seq < 3 ? "gone" : "b");
        }
        assertThat(seqs("gone")).containsExactly(2L, 1L);

        index.expireBefore(Map.of(0, 2L));
        index.sweep();

        assertThat(seqs("a")).containsExactly(4L, 3L);
        index.expireBefore(Map.of());
        assertThat(seqs("gone")).isEmpty();
    }

    @Test
    void aGraphThatStartsOverLosesWhatWasStoredAndWhatStillWaited() {
        add(0, "other", 1, "a");
        add(0, "g", 7, "a");
        assertThat(seqs("a")).containsExactly(7L);
        add(0, "other", 2, "a");
        add(0, "g", 8, "a", "b");

        add(0, "g", 1, "a");

        assertThat(seqs("a")).containsExactly(1L);
        assertThat(seqs("b")).isEmpty();
        assertThat(seqs("other", "a", 9, 9)).containsExactly(2L, 1L);
    }

    @Test
    void aGraphThatLeftAPartitionAndCameBackIsPagedInOrder() {
        add(0, "g", 1, "a");
        add(0, "g", 4, "a");
        add(1, "g", 2, "a");
        add(1, "g", 3, "a");

        assertThat(seqs("g", "a", 9, 2)).containsExactly(4L, 3L);
        assertThat(seqs("g", "a", 3, 1)).containsExactly(2L);
    }

    @Test
    void afterAKillWhatStillWaitedIsReadAgain() throws IOException {
        add(0, "g", 1, "a");
        assertThat(seqs("a")).containsExactly(1L);
        add(0, "g", 2, "a");

        killAndOpen();

        assertThat(index.position(0)).isEqualTo(1);
        assertThat(seqs("a")).containsExactly(1L);
    }

    @Test
    void aFullBufferIsStoredThoughNobodyReads() throws IOException {
        for (long seq = 1; seq <= 5000; seq++) {
            add(0, "g", seq, "v".repeat(1000));
        }

        killAndOpen();

        assertThat(index.position(0)).isBetween(3000L, 4999L);
        assertThat(seqs("g", "v".repeat(1000), Long.MAX_VALUE, 1)).containsExactly(index.position(0));
    }

    @Test
    void afterAFailureNothingIsAnsweredUntilWhatWaitedCanBeReadAgain() {
        add(0, "g", 1, "a");
        assertThat(seqs("a")).containsExactly(1L);
        add(0, "g", 2, "a");

        assertThatThrownBy(() -> add(0, "g not-a-seq", 3)).isInstanceOf(LocalStore.Failure.class);

        assertThatThrownBy(() -> seqs("a")).isInstanceOf(QueryException.class);
        assertThat(index.isInvalid(ends)).isTrue();
        index.open(TOPIC, Map.of(), ends);
        assertThat(index.position(0)).isEqualTo(1);
        assertThat(seqs("a")).containsExactly(1L);
    }

    @Test
    void aRecordThatRanOutOfMemoryIsNotTakenForANewLifeWhenItIsReadAgain() {
        add(0, "g", 1, "a");
        assertThat(seqs("a")).containsExactly(1L);
        assertThatThrownBy(() -> add(0, "g", 2, "out-of-memory")).hasMessage("Java heap space");
        close();
        open();

        add(0, "g", 2, "a");

        assertThat(seqs("a")).containsExactly(2L, 1L);
    }

    /** A copy of the open folder is what a kill leaves. */
    private void killAndOpen() throws IOException {
        Path copy = Files.createDirectory(folder.resolve("copy"));
        try (Stream<Path> files = Files.list(folder.resolve("index"))) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
        index.close();
        index = new TopicIndex(copy, LAYOUT);
        index.open(TOPIC, Map.of(), ends);
    }

    private void add(int partition, String graph, long seq, String... vertices) {
        long offset = ends.merge(partition, 1L, Long::sum) - 1;
        byte[] value = (graph + " " + seq + " " + String.join(" ", vertices)).getBytes(UTF_8);
        index.add(List.of(new ConsumerRecord<>("t", partition, offset, null, value)), ends);
    }

    private List<Long> seqs(String vertex) {
        return seqs("g", vertex, Long.MAX_VALUE, 99);
    }

    private List<Long> seqs(String graph, String vertex, long before, int most) {
        return index.eventsOf(graph, vertex, before, most).stream()
                .map(Bundles.Event::seq)
                .toList();
    }
}
