package io.shoal.streams.internal.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.api.query.GraphCopy;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/**
 * Writes GraphML. A node's id must be an XML name token, so nodes are numbered and a vertex's own id is its
 * {@code label}, which Gephi shows. The JDK's XML writer is no use here: it lets forbidden characters through.
 */
final class GraphMl {
    private static final String HEAD = """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
            <key id="label" for="node" attr.name="label" attr.type="string"/>
            <key id="community" for="node" attr.name="community" attr.type="long"/>
            <key id="weight" for="edge" attr.name="weight" attr.type="double"/>
            """;

    private GraphMl() {}

    static void write(GraphCopy graph, OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        out.write(HEAD);
        out.write("<graph edgedefault=\"" + (graph.directed() ? "directed" : "undirected") + "\">\n");
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            out.write("<node id=\"n" + vertex + "\"><data key=\"label\">");
            text(graph.name(vertex), out);
            out.write("</data><data key=\"community\">" + graph.community(vertex) + "</data></node>\n");
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            out.write("<edge source=\"n" + graph.source(edge) + "\" target=\"n" + graph.target(edge) + "\">");
            out.write("<data key=\"weight\">" + graph.weight(edge) + "</data></edge>\n");
        }
        out.write("</graph>\n</graphml>\n");
        out.flush();
    }

    /** XML has no way to write most control characters, so they are spelled as in JSON. */
    private static void text(String text, Writer out) throws IOException {
        for (int index = 0; index < text.length(); index++) {
            char next = text.charAt(index);
            if ("&<>\t\n\r".indexOf(next) >= 0) {
                out.write("&#" + (int) next + ";");
            } else if (next < ' ' || next >= 0xfffe) {
                out.write(String.format("\\u%04x", (int) next));
            } else {
                out.write(next);
            }
        }
    }
}
