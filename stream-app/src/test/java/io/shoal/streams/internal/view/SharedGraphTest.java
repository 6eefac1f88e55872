package io.shoal.streams.internal.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.streams.internal.api.query.Answers.CommunityEdge;
import io.shoal.streams.internal.api.query.Answers.CommunityMap;
import io.shoal.streams.internal.api.query.Answers.MappedCommunity;
import io.shoal.streams.internal.api.query.MapQuery;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SharedGraphTest {
    private final LocalGraphs graphs = new LocalGraphs();
    private final LocalGraphs.Task task = graphs.open(0);
    private final GraphEngine engine = new GraphEngine(GraphSettings.defaults());
    private final SharedGraph shared = task.share("g", new EngineView(engine, LabelLookup.NONE));

    @Test
    void aQueryNeverSeesHalfABatch() throws Exception {
        AtomicBoolean reading = new AtomicBoolean(true);
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            Random random = new Random(1);
            while (reading.get()) {
                List<EdgeEvent> batch = Stream.generate(() ->
                                EdgeEvent.set("" + random.nextInt(60), "" + random.nextInt(60), random.nextInt(2)))
                        .limit(50)
                        .toList();
                shared.update(() -> engine.apply(batch));
            }
        });
        try {
            for (long versions = 0, last = 0; versions < 200 && !writer.isDone(); ) {
                long seq = shared.read((view, at) -> {
                    CommunityMap map = MapQuery.map(view, at, 500);
                    double inner = map.communities().stream()
                            .mapToDouble(MappedCommunity::innerWeight)
                            .sum();
                    double outer = map.links().stream()
                            .mapToDouble(CommunityEdge::weight)
                            .sum();
                    assertThat(inner + outer).isEqualTo(at.summary().weight());
                    return at.seq();
                });
                versions += seq == last ? 0 : 1;
                last = seq;
            }
        } finally {
            reading.set(false);
        }
        writer.get();
    }

    @Test
    void aQueryThatWaitsGoesBeforeTheNextBatch() throws Exception {
        for (int round = 0; round < 20; round++) {
            AtomicBoolean answered = new AtomicBoolean();
            Thread query = new Thread(new FutureTask<>(() -> shared.read((view, at) -> answered.getAndSet(true))));
            shared.update(() -> {
                query.start();
                while (query.isAlive() && LockSupport.getBlocker(query) == null) {
                    Thread.yield();
                }
                return query;
            });

            boolean wentFirst = shared.update(answered::get);

            assertThat(wentFirst).isTrue();
            query.join();
        }
    }

    @Test
    void aGraphWhoseBatchFailedIsNotReadAgain() {
        assertThatThrownBy(() -> shared.update(() -> {
                    throw new IllegalStateException("broken");
                }))
                .hasMessage("broken");

        assertThatThrownBy(() -> shared.read((view, at) -> at)).hasMessage("graph g is being restored");
    }

    @Test
    void aTasksGraphsAreSeenFromWhenItIsReadyUntilItCloses() {
        assertThat(graphs.find("g")).isEmpty();
        task.ready();
        assertThat(graphs.find("g")).contains(shared);
        assertThat(graphs.readyPartitions()).containsExactly(0);

        task.close();

        assertThat(graphs.all()).isEmpty();
        assertThat(graphs.readyPartitions()).isEmpty();
        assertThatThrownBy(() -> shared.read((view, at) -> at)).isInstanceOf(QueryException.class);
    }

    @Test
    void removedGraphsDoNotPileUp() {
        task.ready();
        for (int graph = 0; graph < 1000; graph++) {
            task.share("removed" + graph, new EngineView(engine, LabelLookup.NONE))
                    .close();
        }

        assertThat(graphs.all()).hasSize(101).contains(shared);
    }
}
