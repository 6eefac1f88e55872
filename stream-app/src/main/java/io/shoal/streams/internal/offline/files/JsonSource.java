package io.shoal.streams.internal.offline.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.shoal.model.Operation;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.text.SafeText;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Events from a JSON document: an array of edges, one edge object after another, or an object with "nodes" and "links"
 * or "edges", as NetworkX, D3 and Cytoscape write.
 */
final class JsonSource implements EdgeSource {
    private static final List<String> TUPLE = List.of("source", "target", "weight");
    private static final List<String> WRAPPERS = List.of("data", "attributes", "metadata");

    private enum Place {
        OUTSIDE,
        VERTICES,
        EDGES
    }

    private record Edge(long line, Map<String, String> values) {}

    private final Input input;
    private final Shaping shaping;
    /** Edges that were read early, to judge their fields by. */
    private final Queue<Edge> ahead = new ArrayDeque<>();

    private final JsonParser parser;
    private final EdgeAttributes attributes;
    private final Declarations declarations;
    private final Map<Column, String> chosen;
    private final Map<String, String> outermost = new LinkedHashMap<>();
    private List<String> ends = List.of();
    private Place place = Place.OUTSIDE;
    private boolean sawEdgeList;
    private int vertices;
    private Edge last = new Edge(0, Map.of());

    JsonSource(
            Input input, ReadOptions options, Declarations declarations, EdgeAttributes attributes, Shaping shaping) {
        this.shaping = shaping;
        this.input = input;
        this.declarations = declarations;
        this.attributes = attributes;
        chosen = options.columns().names();
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(FileLimits.MAX_DEPTH)
                        .maxStringLength(FileLimits.MAX_LINE_BYTES)
                        .build())
                .build();
        try {
            parser = factory.createParser(new InputStreamReader(input.lines().rest(), UTF_8));
        } catch (IOException e) {
            throw input.failure(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public @Nullable List<Update> next() {
        Edge edge = ahead.isEmpty() ? read() : ahead.remove();
        if (edge == null) {
            return null;
        }
        last = edge;
        try {
            return shaping.updates(this::fields, () -> add(new LinkedHashMap<>(edge.values())));
        } catch (BadEventException e) {
            throw new BadRowException(input.name(), edge.line(), String.valueOf(e.getMessage()));
        }
    }

    private @Nullable Edge read() {
        try {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                Map<String, String> edge = place == Place.OUTSIDE ? outside(token) : inList(token);
                if (edge != null) {
                    return new Edge(parser.currentLocation().getLineNr(), edge);
                }
            }
            return null;
        } catch (JsonProcessingException e) {
            String cause = String.valueOf(e.getOriginalMessage());
            if (cause.startsWith("String value length")) {
                throw failure("a string is longer than the limit of 1 MiB");
            }
            throw failure(
                    cause.contains("nesting depth")
                            ? FileLimits.TOO_DEEP
                            : "not valid JSON: "
                                    + SafeText.of(cause.split(" \\((for|start marker)|, from `|: enable `", 2)[0]));
        } catch (IOException | BadEventException e) {
            throw failure(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public long line() {
        return last.line();
    }

    @Override
    public Datum fields() {
        return Shaping.fields(last.values());
    }

    @Override
    public String describe() {
        boolean renamed = !ends.isEmpty() && !ends.equals(TUPLE.subList(0, 2));
        return "JSON" + (renamed ? "; ends from " + ColumnNames.list(ends) : "") + attributes.describe();
    }

    /** Looks for the lists. An outermost object that has none must itself be an edge. */
    private @Nullable Map<String, String> outside(JsonToken token) throws IOException {
        String name = parser.currentName() == null ? "" : parser.currentName();
        if (token == JsonToken.START_ARRAY) {
            boolean edges =
                    parser.getParsingContext().getParent().inRoot() || name.equals("edges") || name.equals("links");
            place = edges ? Place.EDGES : name.equals("nodes") || name.equals("vertices") ? Place.VERTICES : place;
            sawEdgeList |= edges;
            if (place == Place.OUTSIDE) {
                parser.skipChildren();
            }
        } else if (token.isBoolean() && name.equals("directed")) {
            declarations.direction(token == JsonToken.VALUE_TRUE);
        } else if (token.isScalarValue() && parser.getParsingContext().getNestingDepth() == 1) {
            put(outermost, name);
        } else if (token == JsonToken.END_OBJECT && parser.getParsingContext().inRoot() && !sawEdgeList) {
            Map<String, String> edge = new LinkedHashMap<>(outermost);
            outermost.clear();
            return edge;
        }
        return null;
    }

    private @Nullable Map<String, String> inList(JsonToken token) throws IOException {
        if (token == JsonToken.END_ARRAY) {
            place = Place.OUTSIDE;
            return null;
        }
        Map<String, String> values = new LinkedHashMap<>();
        if (token == JsonToken.START_OBJECT) {
            readObject(values);
        } else if (token == JsonToken.START_ARRAY && place == Place.EDGES) {
            readTuple(values);
        } else {
            parser.skipChildren();
        }
        if (place == Place.EDGES) {
            return values;
        }
        // In D3's older files, links name vertices by their place in the list.
        String id = values.getOrDefault("id", values.getOrDefault("key", Integer.toString(vertices++)));
        values.forEach((name, value) -> declarations.vertexAttribute(id, name, value));
        return null;
    }

    private void readObject(Map<String, String> values) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            if (parser.nextToken() == JsonToken.START_OBJECT && WRAPPERS.contains(name)) {
                readObject(values);
            } else {
                put(values, name);
            }
        }
    }

    private void readTuple(Map<String, String> values) throws IOException {
        for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
            if (index == TUPLE.size()) {
                throw new BadEventException("an edge written as an array is a source, a target and at most a weight");
            }
            if (index == 2 && parser.currentToken() == JsonToken.START_OBJECT) {
                readObject(values);
            } else {
                put(values, TUPLE.get(index));
            }
        }
    }

    private void put(Map<String, String> values, String name) throws IOException {
        if (values.size() == FileLimits.MAX_CELLS) {
            throw new BadEventException(FileLimits.TOO_MANY_ATTRIBUTES);
        }
        if (parser.currentToken().isStructStart()) {
            parser.skipChildren();
        } else if (parser.currentToken() != JsonToken.VALUE_NULL) {
            values.put(name, parser.getText());
        }
    }

    private void add(Map<String, String> values) {
        String op = values.remove(chosen.getOrDefault(Column.OP, "op"));
        String graph = values.remove(chosen.getOrDefault(Column.GRAPH, "graph"));
        Operation operation = op == null ? Operation.ADD : shaping.shaper().operation(op);
        if (ends.isEmpty() && (operation == Operation.ADD || values.size() >= 2)) {
            ends = findEnds(new ArrayList<>(values.keySet()));
            shaping.shaper().nameSides(ends.get(0), ends.get(1));
        }
        List<String> names = ends.isEmpty() ? TUPLE : ends;
        String source = values.remove(names.get(0));
        String target = values.remove(names.get(1));
        attributes.start();
        values.forEach(attributes::put);
        attributes.add(
                graph == null ? null : EventFields.graph(graph),
                operation,
                source == null ? "" : source,
                target == null ? "" : target,
                null,
                null);
    }

    private List<String> findEnds(List<String> names) {
        Map<Column, String> chosenEnds = new EnumMap<>(Column.class);
        chosenEnds.putAll(chosen);
        chosenEnds.keySet().retainAll(List.of(Column.SOURCE, Column.TARGET));
        if (chosenEnds.size() == 2
                || (names.contains("source") && (names.contains("target") || EndNames.pair(names) == null))) {
            return List.of(chosen.getOrDefault(Column.SOURCE, "source"), chosen.getOrDefault(Column.TARGET, "target"));
        }
        if (chosenEnds.isEmpty() && !new EdgeHeader(input).namesFields(names)) {
            throw new BadEventException(
                    "expected an edge with a source and a target, or a list of them named \"links\" or"
                            + " \"edges\"; if the ends have other names, use --columns source=NAME,target=NAME");
        }
        List<Column> columns;
        try {
            columns = FieldGuess.columns(names, chosenEnds, count -> firstRows(names, count));
        } catch (BadEventException e) {
            throw input.failure(String.valueOf(e.getMessage()));
        }
        return List.of(names.get(columns.indexOf(Column.SOURCE)), names.get(columns.indexOf(Column.TARGET)));
    }

    private List<List<String>> firstRows(List<String> names, int count) {
        long end = parser.currentLocation().getCharOffset() + FileLimits.MAX_LINE_BYTES;
        while (ahead.size() < count - 1 && parser.currentLocation().getCharOffset() < end) {
            Edge edge = read();
            if (edge == null) {
                break;
            }
            ahead.add(edge);
        }
        return Stream.concat(Stream.of(last), ahead.stream())
                .map(edge -> names.stream()
                        .map(name -> edge.values().getOrDefault(name, ""))
                        .toList())
                .toList();
    }

    private ShoalException failure(String cause) {
        return new ShoalException(
                input.name() + ", line " + parser.currentLocation().getLineNr() + ": " + cause);
    }
}
