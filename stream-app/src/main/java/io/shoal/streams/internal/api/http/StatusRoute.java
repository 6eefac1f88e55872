package io.shoal.streams.internal.api.http;

import io.javalin.http.Context;
import io.shoal.streams.internal.api.http.Status.Impairment;
import io.shoal.streams.internal.api.http.Status.Member;
import io.shoal.streams.internal.api.http.Status.Share;
import io.shoal.streams.internal.api.http.StatusSource.Backlog;
import io.shoal.streams.internal.api.http.StatusSource.DeadLetterCount;
import io.shoal.streams.internal.metrics.ShoalMetrics;
import io.shoal.streams.internal.view.QueryException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.kafka.streams.state.HostInfo;

/** Asks Kafka and every instance at once, and answers with what has come in time. Nothing is measured unless asked. */
final class StatusRoute implements AutoCloseable {
    static final String PATH = "/api/status";

    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private final StatusSource source;
    private final ShoalMetrics metrics;
    private final Supplier<Health> health;
    private final Peers peers;
    private final HostInfo self;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "shoal-status");
        thread.setDaemon(true);
        return thread;
    });
    private final SharedLookup<Optional<Backlog>> backlog;
    private final SharedLookup<Optional<DeadLetterCount>> deadLetters;
    private final Map<HostInfo, SharedLookup<Share>> shares = new HashMap<>();

    @SuppressWarnings("FutureReturnValueIgnored") // The first look is only for what it reports.
    StatusRoute(StatusSource source, ShoalMetrics metrics, Supplier<Health> health, Peers peers, HostInfo self) {
        this.source = source;
        this.metrics = metrics;
        this.health = health;
        this.peers = peers;
        this.self = self;
        backlog = new SharedLookup<>(source::backlog, threads, System::nanoTime);
        deadLetters = new SharedLookup<>(source::deadLetters, threads, System::nanoTime);
        // A missing right is told at the start, not only once somebody asks.
        deadLetters.get();
    }

    void answer(Context context) throws InterruptedException {
        Replies.json(context, Peers.isForwarded(context) ? ownShare() : gather());
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private Status gather() throws InterruptedException {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        Future<Optional<Backlog>> waiting = backlog.get();
        Future<Optional<DeadLetterCount>> letters = deadLetters.get();
        List<Share> answered = new ArrayList<>();
        List<Member> silent = new ArrayList<>();
        for (Map.Entry<HostInfo, Future<Share>> asked : askOthers().entrySet()) {
            String address = HttpSettings.address(asked.getKey());
            try {
                answered.add(asked.getValue().get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS));
            } catch (ExecutionException | TimeoutException e) {
                String why = e.getCause() instanceof QueryException refusal
                        ? String.valueOf(refusal.getMessage())
                        : "the instance at " + address + " does not answer";
                silent.add(new Member(address, "unknown", why));
            }
        }
        Optional<Backlog> lag = inTime(waiting, deadline);
        Optional<DeadLetterCount> topic = inTime(letters, deadline);
        // Last, since reading the dead letters may have reported an impairment.
        answered.add(ownShare());
        return Status.of(answered, silent, lag.orElse(null), topic.orElse(null), System.currentTimeMillis());
    }

    private synchronized Map<HostInfo, Future<Share>> askOthers() {
        Set<HostInfo> others = new HashSet<>(source.instances());
        others.remove(self);
        shares.keySet().retainAll(others);
        Map<HostInfo, Future<Share>> asked = new HashMap<>();
        for (HostInfo other : others) {
            asked.put(other, shares.computeIfAbsent(other, this::shareOf).get());
        }
        return asked;
    }

    private SharedLookup<Share> shareOf(HostInfo instance) {
        return new SharedLookup<>(() -> peers.get(instance, PATH, Map.of(), Share.class), threads, System::nanoTime);
    }

    private Share ownShare() {
        String address = HttpSettings.address(self);
        Health now = health.get();
        return new Share(
                new Member(address, now.status().json(), now.message()),
                metrics.inputReport(),
                metrics.impairments().all().entrySet().stream()
                        .map(part -> new Impairment(part.getKey().id(), part.getValue(), address))
                        .toList(),
                metrics.postsAlerts().orElse(null));
    }

    private static <T> Optional<T> inTime(Future<Optional<T>> lookup, long deadline) throws InterruptedException {
        try {
            return lookup.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }
}
