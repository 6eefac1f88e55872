package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.records.Update;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Events from GEXF 1.0 to 1.3. An edge of a dynamic graph is added once, when it first appears. */
final class GexfSource implements EdgeSource {
    private final Input input;
    private final XmlCursor xml;
    private final EdgeAttributes attributes;
    private final Declarations declarations;
    private final Keys vertexKeys = new Keys();
    private final Keys edgeKeys = new Keys();
    private final Deque<String> openVertices = new ArrayDeque<>();
    private Keys declaring = vertexKeys;
    private String edgeType = "undirected";
    private boolean notedLifetimes;

    GexfSource(Input input, XmlCursor xml, EdgeAttributes attributes, Declarations declarations) {
        this.input = input;
        this.xml = xml;
        this.attributes = attributes;
        this.declarations = declarations;
    }

    @Override
    public @Nullable List<Update> next() {
        while (xml.next()) {
            if (!xml.atStart()) {
                if (xml.name().equals("node")) {
                    openVertices.pop();
                }
                continue;
            }
            switch (xml.name()) {
                case "graph" -> edgeType = xml.attribute("defaultedgetype", edgeType);
                case "attributes" -> declaring = "edge".equals(xml.attribute("class")) ? edgeKeys : vertexKeys;
                case "attribute" -> {
                    String id = xml.required("id");
                    declaring.add(id, xml.attribute("title", id), Keys.readDefault(xml));
                }
                case "node" -> vertex();
                case "attvalue" -> {
                    if (!openVertices.isEmpty()) {
                        declarations.vertexAttribute(
                                openVertices.element(), vertexKeys.name(key()), xml.attribute("value", ""));
                    }
                }
                case "edge" -> {
                    return edge();
                }
                default -> {}
            }
        }
        return null;
    }

    @Override
    public long line() {
        return xml.line();
    }

    @Override
    public Datum fields() {
        return attributes.fields();
    }

    @Override
    public String describe() {
        return "GEXF" + attributes.describe();
    }

    private void vertex() {
        String id = xml.required("id");
        openVertices.push(id);
        vertexKeys.forEachDefault((name, value) -> declarations.vertexAttribute(id, name, value));
        String label = xml.attribute("label");
        if (label != null) {
            declarations.vertexAttribute(id, "label", label);
        }
    }

    private List<Update> edge() {
        attributes.start();
        String source = xml.required("source");
        String target = xml.required("target");
        declarations.direction(xml.attribute("type", edgeType).equals("directed"));
        try {
            edgeKeys.forEachDefault(attributes::put);
            attributes.put("weight", xml.attribute("weight", ""));
            String start = start();
            for (int depth = 1; depth > 0 && xml.next(); depth += xml.atStart() ? 1 : -1) {
                if (xml.atStart() && xml.name().equals("attvalue")) {
                    attributes.put(edgeKeys.name(key()), xml.attribute("value", ""));
                    noteLifetimes(!start().isEmpty());
                } else if (xml.atStart()
                        && (xml.name().equals("spell") || xml.name().equals("slice"))) {
                    noteLifetimes(!start.isEmpty());
                    start = start.isEmpty() ? start() : start;
                }
            }
            attributes.put("timestamp", start);
        } catch (BadEventException e) {
            throw xml.failure(String.valueOf(e.getMessage()));
        }
        try {
            return attributes.edge(source, target);
        } catch (BadEventException e) {
            throw new BadRowException(input.name(), line(), String.valueOf(e.getMessage()));
        }
    }

    private String start() {
        noteLifetimes(xml.attribute("end") != null || xml.attribute("endopen") != null);
        noteLifetimes(xml.attribute("timestamps") != null || xml.attribute("intervals") != null);
        return xml.attribute("start", xml.attribute("startopen", xml.attribute("timestamp", "")));
    }

    /** Version 1.0 called it id. */
    private String key() {
        return xml.attribute("for", xml.attribute("id", ""));
    }

    private void noteLifetimes(boolean found) {
        if (found && !notedLifetimes) {
            notedLifetimes = true;
            input.note(
                    "its edges come and go, but each is added once, at its start, with its last weight, and never removed");
        }
    }
}
