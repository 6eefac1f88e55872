package io.shoal.streams.internal.api.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.Change;
import io.shoal.streams.internal.api.history.LoggedEvent;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.codec.ChangeEvent;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.metrics.Impairments;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Every alert that the alerts topic keeps: by seq, by kind, by incident, by community and by vertex. */
public final class AlertArchive extends Archive {
    /** An alert may take 512 kB, so a page ends early once it has this many characters. */
    private static final int MAX_PAGE_CHARS = 4 << 20;

    private static final int MAX_OF_INCIDENT = 100;

    AlertArchive(Environment environment, TopicNames topics) {
        super(
                environment,
                new IndexSource(Impairments.Part.ALERTS, "Alerts", topics.alerts(), topics.changes()),
                AlertArchive::index);
    }

    public Optional<StoredAlert> alert(String graph, long seq) {
        return index.get(all(graph).number(seq))
                .map(value -> new StoredAlert(
                        seq,
                        value.getLong(),
                        value.getLong(),
                        UTF_8.decode(value).toString()));
    }

    public boolean hasAlerts(String graph) {
        return !seqs(all(graph), Long.MAX_VALUE, 1).isEmpty();
    }

    /** Of one kind, or of any. */
    public Slice<StoredAlert> alerts(String graph, @Nullable String kind, Slice.Request page) {
        Key list = kind == null ? all(graph) : ofKind(graph, kind);
        return load(graph, page.cut(seqs(list, page.before(), page.reach())));
    }

    public Slice<StoredAlert> alertsIn(String graph, long community, Slice.Request page) {
        return load(graph, page.cut(seqs(ofCommunity(graph, community), page.before(), page.reach())));
    }

    /** An incident's alerts, newest first, by the seq of any of them. Its first may have expired. */
    public List<StoredAlert> incident(String graph, long seq) {
        long incident = alert(graph, seq).map(StoredAlert::incident).orElse(seq);
        return seqs(ofIncident(graph, incident), Long.MAX_VALUE, MAX_OF_INCIDENT).stream()
                .flatMap(member -> alert(graph, member).stream())
                .toList();
    }

    List<Long> seqsNaming(String graph, String vertex, Slice.Request page) {
        return seqs(naming(graph, vertex), page.before(), page.reach());
    }

    Slice<StoredAlert> load(String graph, Slice<Long> seqs) {
        List<StoredAlert> alerts = new ArrayList<>();
        long chars = 0;
        for (long seq : seqs.items()) {
            if (chars > MAX_PAGE_CHARS) {
                return new Slice<>(alerts, true);
            }
            StoredAlert alert = alert(graph, seq).orElse(null);
            if (alert != null) {
                alerts.add(alert);
                chars += alert.json().length();
            }
        }
        return new Slice<>(alerts, seqs.more());
    }

    private List<Long> seqs(Key list, long before, int most) {
        List<Long> seqs = new ArrayList<>();
        index.scan(list, before, (seq, entry) -> seqs.add(seq) && seqs.size() < most);
        return seqs;
    }

    private static void index(ConsumerRecord<byte[], byte[]> record, IndexWriter entries) {
        ChangeEvent event = ChangeDecoder.tryDecodeAlert(record.value()).orElse(null);
        if (event == null || !(event.change() instanceof Change.Alert alert)) {
            return;
        }
        String graph = event.graph();
        long seq = event.seq();
        byte[] json = LoggedEvent.stamped(record.value(), record.timestamp());
        entries.follow(graph, seq);
        entries.put(
                all(graph).number(seq),
                ByteBuffer.allocate(2 * Long.BYTES + json.length)
                        .putLong(alert.incident())
                        .putLong(event.time())
                        .put(json)
                        .array());
        entries.put(ofKind(graph, alert.kind()).number(seq), NOTHING);
        entries.put(ofIncident(graph, alert.incident()).number(seq), NOTHING);
        alert.community()
                .ifPresent(
                        community -> entries.put(ofCommunity(graph, community).number(seq), NOTHING));
        alert.vertices().forEach(vertex -> entries.put(naming(graph, vertex).number(seq), NOTHING));
    }

    private static Key all(String graph) {
        return Key.ofGraph(graph).section('a');
    }

    private static Key ofKind(String graph, String kind) {
        return Key.ofGraph(graph).section('k').text(kind);
    }

    private static Key ofIncident(String graph, long incident) {
        return Key.ofGraph(graph).section('i').number(incident);
    }

    private static Key ofCommunity(String graph, long community) {
        return Key.ofGraph(graph).section('c').number(community);
    }

    private static Key naming(String graph, String vertex) {
        return Key.ofGraph(graph).section('v').text(vertex);
    }
}
