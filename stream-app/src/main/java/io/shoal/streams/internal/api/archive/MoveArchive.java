package io.shoal.streams.internal.api.archive;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.shoal.model.Change;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.codec.ChangeEvent;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.metrics.Impairments;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Every move that the changes topic keeps, by vertex. */
public final class MoveArchive extends Archive {
    private static final long NO_COMMUNITY = -1;

    /** {@code from} is null for an arrival, and {@code to} for a departure. */
    @JsonInclude(JsonInclude.Include.ALWAYS)
    public record Move(
            long seq,
            long time,
            @Nullable Long from,
            @Nullable Long to,
            long recordTime) {}

    /** One stretch of a vertex's past: all its moves and alerts between two seqs, newest first. */
    public record VertexHistory(List<Move> moves, List<StoredAlert> alerts, boolean more) {}

    MoveArchive(Environment environment, TopicNames topics) {
        super(
                environment,
                new IndexSource(Impairments.Part.HISTORY, "Vertices' moves", topics.changes(), null),
                MoveArchive::index);
    }

    public VertexHistory history(String graph, String vertex, AlertArchive alerts, Slice.Request page) {
        List<Move> moves = moves(graph, vertex, page);
        List<Long> alertSeqs = alerts.seqsNaming(graph, vertex, page);
        Slice<Long> seqs = page.cut(Stream.concat(moves.stream().map(Move::seq), alertSeqs.stream())
                .sorted(Comparator.reverseOrder())
                .toList());
        Set<Long> onPage = new HashSet<>(seqs.items());
        Slice<StoredAlert> loaded = alerts.load(
                graph, new Slice<>(alertSeqs.stream().filter(onPage::contains).toList(), false));
        // Where large alerts end the page early, the moves end there too.
        long least =
                loaded.more() ? loaded.items().get(loaded.items().size() - 1).seq() : 0;
        moves.removeIf(move -> move.seq() < least || !onPage.contains(move.seq()));
        return new VertexHistory(moves, loaded.items(), seqs.more() || loaded.more());
    }

    /** Whether any move or alert of the vertex is kept. */
    public boolean knows(String graph, String vertex, AlertArchive alerts) {
        Slice.Request latest = new Slice.Request(Long.MAX_VALUE, 0, 1);
        return !moves(graph, vertex, latest).isEmpty()
                || !alerts.seqsNaming(graph, vertex, latest).isEmpty();
    }

    /** The clock time before which a graph's moves have expired, if any have. */
    public @Nullable Long keptSince(String graph) {
        return index.get(beginning(graph)).isPresent() ? null : indexer.keptSince(graph);
    }

    private List<Move> moves(String graph, String vertex, Slice.Request page) {
        List<Move> moves = new ArrayList<>();
        for (Bundles.Event move : index.eventsOf(graph, vertex, page.before(), page.reach())) {
            long[] fields = move.fields();
            moves.add(new Move(move.seq(), fields[0], community(fields[1]), community(fields[2]), fields[3]));
        }
        return moves;
    }

    private static void index(ConsumerRecord<byte[], byte[]> record, IndexWriter entries) {
        ChangeEvent event = ChangeDecoder.tryDecode(record.value()).orElse(null);
        if (event == null || !(event.change() instanceof Change.Moved moved)) {
            return;
        }
        entries.follow(event.graph(), event.seq());
        if (event.seq() == 1) {
            entries.put(beginning(event.graph()), NOTHING);
        }
        entries.file(
                event.graph(),
                moved.vertices(),
                event.time(),
                moved.from().orElse(NO_COMMUNITY),
                moved.to().orElse(NO_COMMUNITY),
                record.timestamp());
    }

    private static @Nullable Long community(long community) {
        return community == NO_COMMUNITY ? null : community;
    }

    /** There while the graph's first event is kept, whatever its partition has lost of other graphs or lives. */
    private static Key beginning(String graph) {
        return Key.ofGraph(graph).section('b');
    }
}
