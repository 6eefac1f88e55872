package io.shoal.streams.internal.offline.files;

import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.records.EdgeShaper;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.text.SafeText;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Names vertices by an attribute. It holds all the edges, because a file may describe a vertex after using it. */
final class RenamedSource implements EdgeSource {
    private record Held(
            long line, List<Update> updates, @Nullable BadRowException fault) {}

    private final Input input;
    private final EdgeSource source;
    private final String attribute;
    private final EdgeShaper shaper;
    private final Queue<Held> records = new ArrayDeque<>();
    private final Map<String, String> names;
    private final Map<String, String> idByName = new HashMap<>();
    private Held last = new Held(0, List.of(), null);

    RenamedSource(Input input, EdgeSource source, Declarations declarations, String attribute, EdgeShaper shaper) {
        this.input = input;
        this.source = source;
        this.attribute = attribute;
        this.shaper = shaper;
        for (Held record = read(source); record != null; record = read(source)) {
            records.add(record);
        }
        names = declarations.values(attribute);
    }

    @Override
    public @Nullable List<Update> next() {
        if (records.isEmpty()) {
            return null;
        }
        last = records.remove();
        if (last.fault() != null) {
            throw last.fault();
        }
        try {
            shaper.start();
            return last.updates().stream().map(this::renamed).toList();
        } catch (BadEventException e) {
            throw input.failure("with --name-by " + SafeText.of(attribute) + ", " + e.getMessage());
        }
    }

    @Override
    public long line() {
        return last.line();
    }

    /** The ends alone, since the other fields are not held. */
    @Override
    public Datum fields() {
        Map<String, String> ends = new LinkedHashMap<>();
        for (GraphEvent edge : Update.eventsOf(last.updates())) {
            ends.put("source", edge.event().source());
            ends.put("target", edge.event().target());
        }
        return Shaping.fields(ends);
    }

    @Override
    public boolean hasTimeColumn() {
        return source.hasTimeColumn();
    }

    @Override
    public String describe() {
        return source.describe() + "; vertices go by " + SafeText.quoted(attribute);
    }

    private static @Nullable Held read(EdgeSource source) {
        try {
            List<Update> updates = source.next();
            return updates == null ? null : new Held(source.line(), updates, null);
        } catch (BadRowException e) {
            return new Held(source.line(), List.of(), e);
        }
    }

    private Update renamed(Update update) {
        for (GraphEvent next : update.events()) {
            EdgeEvent event = next.event();
            shaper.label(next.labels());
            shaper.add(
                    next.graph(),
                    event.operation(),
                    name(event.source()),
                    name(event.target()),
                    event.weight(),
                    event.time());
        }
        return update.with(shaper.take());
    }

    private String name(String id) {
        String name = names.getOrDefault(id, id);
        String other = idByName.putIfAbsent(name, id);
        if (other != null && !other.equals(id)) {
            throw new BadEventException("the vertices " + SafeText.quoted(other) + " and " + SafeText.quoted(id)
                    + " would both be " + SafeText.quoted(name));
        }
        return name;
    }
}
