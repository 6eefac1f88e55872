package io.shoal.streams.internal.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.shoal.model.AlertKind;
import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import io.shoal.streams.internal.records.Misread;
import io.shoal.streams.internal.records.Skip;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/** One instance's metrics. No label takes its values from users' data, but for the few of {@link GraphGauges}. */
public final class ShoalMetrics implements ProcessorMetrics, AutoCloseable {
    private static final int MAX_WARNINGS = 20;
    private static final Duration[] BUCKETS = LongStream.of(
                    1, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 60_000, 600_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Counter appliedEvents = counter("shoal.events", "Input events applied");
    private final Counter deadLetters = counter("shoal.dead.letters", "Records sent to the dead-letter topic");
    private final Counter lostRecords = counter("shoal.lost.records", "Records deleted before they were read");
    private final MultiGauge lag = MultiGauge.builder("shoal.lag.records")
            .description("Records waiting in this instance's partitions")
            .register(registry);
    private final Counter moves = counter("shoal.moves", "Vertices moved from one community to another");
    private final Timer batchTime = histogram("shoal.batch", "Time to apply a batch");
    private final Timer delay = histogram("shoal.delay", "From a batch's oldest input record to its change events");
    private final AtomicLong toRestore = new AtomicLong();
    private final Map<String, AtomicLong> levels = new ConcurrentHashMap<>();
    private final Map<Skip, Counter> skips =
            counters(Skip.class, "shoal.skipped", "Records and edges left out on purpose", "reason");
    private final Map<Misread, Counter> misreads =
            counters(Misread.class, "shoal.misreads", "Signs that the input is misread", "sign");
    private final AtomicLong waitingForRegistry =
            level("shoal.registry.waiting.tasks", "Tasks that wait for the schema registry", Tags.empty());
    private final AtomicLong heldInput =
            level("shoal.held.input.bytes", "Input that waits for other partitions to catch up", Tags.empty());
    private final Latest<DeadLetterNote> latestDeadLetters = new Latest<>(DeadLetterNote.MAX_KEPT);
    private final Latest<InputReport.Warning> warnings = new Latest<>(MAX_WARNINGS);
    private final AtomicLong coordinatorEvents = new AtomicLong();
    private final JvmGcMetrics garbageCollection = new JvmGcMetrics();
    private final Impairments impairments = new Impairments(registry);
    private final GraphGauges graphs;
    private @Nullable StreamsGauges streams;
    private volatile @Nullable BooleanSupplier webhook;

    /** {@code summaries} gives the last batch of each graph here, by name. */
    public ShoalMetrics(Supplier<Map<String, Change.Batch>> summaries) {
        graphs = new GraphGauges(registry, summaries);
        gauge("shoal.restore.remaining.records", "Changelog records still to be restored", toRestore::get);
        // A series must exist before its first alert, or Prometheus sees no increase.
        for (AlertKind kind : AlertKind.values()) {
            alerts(kind.id());
            alertUpdates(kind.id());
        }
        List.of(
                        new JvmMemoryMetrics(),
                        new JvmThreadMetrics(),
                        new io.micrometer.core.instrument.binder.system.ProcessorMetrics(),
                        new FileDescriptorMetrics(),
                        new UptimeMetrics(),
                        garbageCollection)
                .forEach(binder -> binder.bindTo(registry));
    }

    @Override
    public void batchApplied(int events, BatchResult result, long nanos, long oldestRecordTime) {
        appliedEvents.increment(events);
        batchTime.record(nanos, TimeUnit.NANOSECONDS);
        delay.record(Math.max(0, System.currentTimeMillis() - oldestRecordTime), TimeUnit.MILLISECONDS);
        int moved = 0;
        for (Change change : result.changes()) {
            if (change instanceof Change.Moved move
                    && move.from().isPresent()
                    && move.to().isPresent()) {
                moved += move.vertices().size();
            } else if (change instanceof Change.Alert alert) {
                // Updates count too: the first word of a ring may be an update to a surge.
                alerts(alert.kind()).increment();
                alertUpdates(alert.kind()).increment(alert.update() ? 1 : 0);
            }
        }
        moves.increment(moved);
    }

    @Override
    public void deadLettered(DeadLetterNote note) {
        latestDeadLetters.add(note);
        deadLetters.increment();
    }

    @Override
    public void skipped(Skip reason) {
        Objects.requireNonNull(skips.get(reason)).increment();
    }

    @Override
    public void misread(Misread sign) {
        Objects.requireNonNull(misreads.get(sign)).increment();
    }

    @Override
    public void warned(String warning) {
        warnings.add(new InputReport.Warning(System.currentTimeMillis(), warning));
    }

    @Override
    public void waitingForRegistry(int tasks) {
        waitingForRegistry.addAndGet(tasks);
    }

    @Override
    public void heldInputChanged(long bytes) {
        heldInput.addAndGet(bytes);
    }

    @Override
    public void recordsLost(long count) {
        lostRecords.increment((double) count);
    }

    @Override
    public synchronized void lag(Map<String, Double> recordsByTopic) {
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        recordsByTopic.forEach((topic, records) -> rows.add(MultiGauge.Row.of(Tags.of("topic", topic), records)));
        lag.register(rows, true);
    }

    @Override
    public void limits(LongSupplier storedEntries, long maxEntries, long maxGraphs) {
        gauge("shoal.stored.entries", "Edges and window entries in memory", storedEntries);
        gauge("shoal.stored.entries.limit", "The most that may be in memory", () -> maxEntries);
        gauge("shoal.graphs.limit", "The most graphs that may be in memory", () -> maxGraphs);
    }

    @Override
    public void restoring(long remainingRecords) {
        toRestore.set(remainingRecords);
    }

    // The series of shards appear with their first use, so an instance without shards has none.
    @Override
    public void shardMessageSent(int bytes) {
        counter("shoal.shard.sent.bytes", "Bytes sent between coordinators and shards")
                .increment(bytes);
    }

    @Override
    public void shardRoundsOpened(long rounds) {
        counter("shoal.shard.rounds", "Rounds opened by the coordinators here").increment((double) rounds);
    }

    @Override
    public void shardArcsChanged(int shard, long arcs) {
        level("shoal.shard.links", "Adjacency entries of a shard here", Tags.of("shard", Integer.toString(shard)))
                .addAndGet(arcs);
    }

    @Override
    public void shardInputChanged(long bytes) {
        level("shoal.shard.waiting.bytes", "Input that waits at the coordinators here", Tags.empty())
                .addAndGet(bytes);
    }

    @Override
    public void coordinatorEventsChanged(long events) {
        coordinatorEvents.addAndGet(events);
    }

    public InputReport inputReport() {
        return new InputReport(
                (long) deadLetters.count(),
                latestDeadLetters.newestFirst(),
                skips.entrySet().stream()
                        .filter(skip -> skip.getValue().count() > 0)
                        .map(skip -> new InputReport.Skipped(
                                label(skip.getKey()), skip.getKey().reason(), (long)
                                        skip.getValue().count()))
                        .toList(),
                (long) Objects.requireNonNull(misreads.get(Misread.LATE)).count(),
                warnings.newestFirst(),
                coordinatorEvents.get());
    }

    public Impairments impairments() {
        return impairments;
    }

    /** For the parts that keep meters of their own. */
    public MeterRegistry registry() {
        return registry;
    }

    public void watchWebhook(BooleanSupplier posts) {
        webhook = posts;
    }

    /** Whether it is this instance that posts the alerts; empty if it has no webhook. */
    public Optional<Boolean> postsAlerts() {
        return Optional.ofNullable(webhook).map(BooleanSupplier::getAsBoolean);
    }

    public void watchReadiness(BooleanSupplier ready) {
        gauge("shoal.ready", "1 while /health/ready answers 200", () -> ready.getAsBoolean() ? 1 : 0);
    }

    /** Adds Kafka Streams' own metrics. */
    public synchronized void watch(KafkaStreams kafkaStreams) {
        streams = new StreamsGauges(registry, kafkaStreams);
    }

    /** Counts an HTTP request. The route is its pattern, never the path that was asked for. */
    public void served(String route, int status, Duration time) {
        Timer.builder("shoal.http.requests")
                .description("HTTP requests")
                .tags("route", route, "status", Integer.toString(status))
                .register(registry)
                .record(time);
    }

    /** Everything, as Prometheus text. */
    public synchronized String scrape() {
        graphs.refresh();

        return registry.scrape();
    }

    @Override
    public synchronized void close() {
        if (streams != null) {
            streams.close();
        }
        garbageCollection.close();
        registry.close();
    }

    private Counter alerts(String kind) {
        return Counter.builder("shoal.alerts")
                .description("Alerts raised, updates included")
                .tag("kind", kind)
                .register(registry);
    }

    private Counter alertUpdates(String kind) {
        return Counter.builder("shoal.alert.updates")
                .description("Those of the alerts that were updates to an incident")
                .tag("kind", kind)
                .register(registry);
    }

    private Counter counter(String name, String description) {
        return Counter.builder(name).description(description).register(registry);
    }

    /** One for each constant, from the start, so that Prometheus sees its first increase. */
    private <E extends Enum<E>> Map<E, Counter> counters(Class<E> kinds, String name, String description, String tag) {
        Map<E, Counter> counters = new EnumMap<>(kinds);
        for (E kind : kinds.getEnumConstants()) {
            counters.put(
                    kind,
                    Counter.builder(name)
                            .description(description)
                            .tag(tag, label(kind))
                            .register(registry));
        }
        return counters;
    }

    private static String label(Enum<?> kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private Timer histogram(String name, String description) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
    }

    private AtomicLong level(String name, String description, Tags tags) {
        return levels.computeIfAbsent(name + tags, key -> {
            AtomicLong level = new AtomicLong();
            Gauge.builder(name, level::get).description(description).tags(tags).register(registry);
            return level;
        });
    }

    private void gauge(String name, String description, LongSupplier value) {
        Gauge.builder(name, value::getAsLong).description(description).register(registry);
    }
}
