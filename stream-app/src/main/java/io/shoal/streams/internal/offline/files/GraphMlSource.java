package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.records.Update;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Events from GraphML. Graphs nested in nodes are part of the graph around them. */
final class GraphMlSource implements EdgeSource {
    private final Input input;
    private final XmlCursor xml;
    private final EdgeAttributes attributes;
    private final Declarations declarations;
    private final Keys vertexKeys = new Keys();
    private final Keys edgeKeys = new Keys();
    private final Deque<String> openVertices = new ArrayDeque<>();
    /** Whether edges have a direction, for each graph that is open. */
    private final Deque<Boolean> openGraphs = new ArrayDeque<>();

    private boolean sawGraph;

    GraphMlSource(Input input, XmlCursor xml, EdgeAttributes attributes, Declarations declarations) {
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
                } else if (xml.name().equals("graph")) {
                    openGraphs.pop();
                }
                continue;
            }
            switch (xml.name()) {
                case "key" -> key();
                case "graph" -> graph();
                case "node" -> vertex();
                case "data" -> vertexData();
                case "edge" -> {
                    return edge();
                }
                case "hyperedge" -> throw xml.failure("a hyperedge joins more than two vertices, which no edge can");
                default -> xml.skip();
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
        return "GraphML" + attributes.describe();
    }

    private void key() {
        String id = xml.required("id");
        String name = xml.attribute("attr.name", id);
        String domain = xml.attribute("for", "all");
        boolean isDrawing = xml.attribute("yfiles.type") != null;
        String fallback = Keys.readDefault(xml);
        if (domain.equals("node") || domain.equals("all")) {
            // The only text in yEd's drawing of a node is its label.
            vertexKeys.add(id, isDrawing ? "label" : name, fallback);
        }
        if (domain.equals("edge") || domain.equals("all")) {
            edgeKeys.add(id, isDrawing ? "label" : name, fallback);
        }
    }

    private void graph() {
        if (sawGraph && openGraphs.isEmpty()) {
            input.note("it holds more than one graph; only the first is read");
            xml.skip();
            return;
        }
        sawGraph = true;
        openGraphs.push("directed".equals(xml.attribute("edgedefault")));
    }

    private void vertex() {
        String id = xml.required("id");
        openVertices.push(id);
        vertexKeys.forEachDefault((name, value) -> declarations.vertexAttribute(id, name, value));
    }

    private void vertexData() {
        if (openVertices.isEmpty() || openVertices.size() != openGraphs.size()) {
            xml.skip();
        } else {
            declarations.vertexAttribute(openVertices.element(), vertexKeys.name(xml.required("key")), xml.content());
        }
    }

    private List<Update> edge() {
        attributes.start();
        String source = xml.required("source");
        String target = xml.required("target");
        String directed = xml.attribute("directed");
        declarations.direction(
                directed == null
                        ? Boolean.TRUE.equals(openGraphs.peek())
                        : directed.equals("true") || directed.equals("1"));
        try {
            edgeKeys.forEachDefault(attributes::put);
            // Not in the standard, but some programs write it so.
            attributes.put("weight", xml.attribute("weight", ""));
            while (xml.nextChild()) {
                if (xml.name().equals("data")) {
                    attributes.put(edgeKeys.name(xml.required("key")), xml.content());
                } else if (xml.name().equals("graph")) {
                    throw xml.failure("a graph inside an edge cannot be read");
                } else {
                    xml.skip();
                }
            }
        } catch (BadEventException e) {
            throw xml.failure(String.valueOf(e.getMessage()));
        }
        try {
            return attributes.edge(source, target);
        } catch (BadEventException e) {
            throw new BadRowException(input.name(), line(), String.valueOf(e.getMessage()));
        }
    }
}
