package io.shoal.model.internal.shards;

import io.shoal.model.BatchResult;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.PublishedGraph;
import io.shoal.model.internal.shards.Message.Kind;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.model.internal.state.JournalReader;
import io.shoal.model.internal.state.RecordSink;
import io.shoal.model.internal.state.StorageScope;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The task that coordinates one graph's {@link Shard}s. It holds names, labels and volumes, but no edges. For one
 * thread.
 *
 * <p>A batch is {@link #prepare prepared} and {@link #begin begun}, {@link #receive} is called until it {@link #isSettled is settled}, and then it is
 * {@link #publish published}. Only beginning and publishing change what is {@link #published}.
 */
public final class Coordinator {
    /** Each start of a coordinator has 2^36 round numbers to itself. */
    private static final int ROUND_BITS = 36;

    private final GraphSettings settings;
    private final Sharding sharding;
    private final MessageFramer framer;
    private final CoordinatorState state;
    private final RoundRequests requests;

    private RoundScheduler rounds;
    private @Nullable Consumer<Optional<List<ByteReader>>> fetched;
    private @Nullable RemovedVertices prepared;

    /**
     * Call {@link #restartRounds} next, in case a batch was open.
     *
     * @param stored from {@link #reader}, once it has read this coordinator's records, if there are any
     */
    public Coordinator(GraphSettings settings, Sharding sharding, JournalReader stored, Transport transport) {
        this.settings = settings;
        this.sharding = sharding;
        framer = new MessageFramer(Transport.COORDINATOR, transport);
        state = new CoordinatorState(settings, sharding.shards(), stored.finish());
        requests = new RoundRequests(sharding, framer, state.starts() << ROUND_BITS);

        rounds = new RoundScheduler(settings, sharding, requests, state);
    }

    public static JournalReader reader(GraphSettings settings) {
        return new JournalReader(settings, StorageScope.VERTICES);
    }

    /** The last published batch. */
    public PublishedGraph published() {
        return state.published();
    }

    /** The graph's time with its open batch, as {@code LiveGraph.time()}. */
    public long time() {
        return state.vertices().time();
    }

    /** Whether neither a batch nor a fetch is under way. */
    public boolean isIdle() {
        return state.openEvents() == 0 && fetched == null;
    }

    /**
     * Asks the shards for edges as the last batch left them. The coordinator must be idle.
     *
     * @param vertices those whose edges are wanted, or null for all edges
     * @param maxEdges about how many may come
     * @param then is given the edges from within {@link #receive}, or nothing if a shard restarts first
     */
    public void fetch(@Nullable IntList vertices, int maxEdges, Consumer<Optional<FetchedEdges>> then) {
        fetchAnswers(
                vertices,
                maxEdges,
                answers -> then.accept(answers.map(all -> FetchedEdges.read(
                        all, settings.directed(), state.vertices().slots()))));
    }

    /**
     * Fetches the edges of the vertices that the next batch removes, if that pays and has not been tried. The
     * coordinator must be idle. Nothing of this is stored, so the caller must keep the batch until it has begun.
     *
     * @return whether it has opened a round; if so, the batch can begin once the coordinator is idle again
     */
    public boolean prepare(List<EdgeEvent> batch) {
        if (prepared != null) {
            return false;
        }
        RemovedVertices removed = RemovedVertices.of(batch, published().names());
        if (!removed.isWorthFetching(batch.size(), published().summary().edges())) {
            return false;
        }
        fetchAnswers(
                removed.vertices(),
                sharding.roundArcs(),
                answers -> prepared = answers.map(
                                all -> removed.withEdges(all, state.vertices().slots()))
                        .orElse(removed));
        return true;
    }

    /** Opens a batch of at least one event. */
    public void begin(List<EdgeEvent> batch) {
        if (!isIdle() || batch.isEmpty()) {
            throw new IllegalStateException("a batch needs events, and the last one must have been published");
        }
        rounds.update();
        AlertEventBuffer alertEvents =
                new AlertEventBuffer(sharding, batch, state.vertices().time());
        EventRouter router =
                new EventRouter(state.vertices(), settings.window().isPresent(), sharding, framer, alertEvents);
        RemovedVertices removed = RemovedVertices.of(batch, published().names());
        if (prepared != null && prepared.vertices().equals(removed.vertices())) {
            removed = prepared;
        }
        prepared = null;
        state.open(batch.size(), router.route(batch, removed, published().listed()));
        rounds.start(alertEvents);
    }

    public void receive(byte[] part) {
        Message answer = framer.accept(part);
        if (answer != null) {
            requests.accept(answer);
        }
    }

    /** To be called when this task or any shard has started, and so has forgotten all that it does not store. */
    public void restartRounds() {
        rounds.markOutOfSync();
        requests.abandon();
        endFetch(Optional.empty());
        if (!isIdle()) {
            state.noteRound();
            rounds.start();
        }
    }

    /** The events of the batch that is under way; 0 between batches. */
    public long openEvents() {
        return state.openEvents();
    }

    public boolean isSettled() {
        return state.openEvents() > 0 && rounds.isSettled();
    }

    /** Closes the batch that has settled. */
    public BatchResult publish() {
        if (!isSettled()) {
            throw new IllegalStateException("no batch has settled");
        }
        BatchResult result = state.publish(rounds.working());
        if (result.summary().edges() == 0) {
            // The working partition's arrays are as large as the graph ever was.
            rounds = new RoundScheduler(settings, sharding, requests, state);
            requests.tell(Kind.REST, new ByteWriter());
        }
        return result;
    }

    /** Writes what has changed since the last save. It must be stored with the messages sent and batches published. */
    public void save(RecordSink sink) {
        state.save(sink);
    }

    /** How many rounds have been opened since this task started. */
    public long rounds() {
        return requests.round() - (state.starts() << ROUND_BITS);
    }

    private void fetchAnswers(@Nullable IntList vertices, int maxEdges, Consumer<Optional<List<ByteReader>>> then) {
        if (!isIdle()) {
            throw new IllegalStateException("edges can be fetched only between batches");
        }
        fetched = then;
        state.noteRound();
        requests.fetch(vertices, maxEdges, answers -> endFetch(Optional.of(answers)));
    }

    private void endFetch(Optional<List<ByteReader>> answers) {
        Consumer<Optional<List<ByteReader>>> waiting = fetched;
        fetched = null;
        if (waiting != null) {
            waiting.accept(answers);
        }
    }
}
