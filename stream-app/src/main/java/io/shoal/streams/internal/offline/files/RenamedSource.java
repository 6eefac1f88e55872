package io.shoal.streams.internal.offline.files;

import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.text.SafeText;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Names vertices by an attribute. It holds all the edges, because a file may describe a vertex after using it. */
final class RenamedSource implements EdgeSource {
    private final Input input;
    private final EdgeSource source;
    private final String attribute;
    private final Queue<GraphEvent> events = new ArrayDeque<>();
    private final Map<String, String> names;
    private final Map<String, String> idByName = new HashMap<>();

    RenamedSource(Input input, EdgeSource source, Declarations declarations, String attribute) {
        this.input = input;
        this.source = source;
        this.attribute = attribute;
        for (GraphEvent event = source.next(); event != null; event = source.next()) {
            events.add(event);
        }
        names = declarations.values(attribute);
    }

    @Override
    public @Nullable GraphEvent next() {
        GraphEvent next = events.poll();
        if (next == null) {
            return null;
        }
        EdgeEvent event = next.event();
        try {
            return new GraphEvent(
                    next.graph(),
                    EventFields.event(
                            event.operation(),
                            name(event.source()),
                            name(event.target()),
                            event.weight(),
                            event.time()));
        } catch (BadEventException e) {
            throw input.failure("with --name-by " + SafeText.of(attribute) + ", " + e.getMessage());
        }
    }

    @Override
    public boolean hasTimeColumn() {
        return source.hasTimeColumn();
    }

    @Override
    public String describe() {
        return source.describe() + "; vertices go by " + SafeText.quoted(attribute);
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
