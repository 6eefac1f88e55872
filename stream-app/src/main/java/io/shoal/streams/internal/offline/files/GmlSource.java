package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.offline.files.GmlTokens.Kind;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.text.SafeText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Events from GML (Himsolt, 1997): keys, each followed by a number, a string or a bracketed list of more keys. */
final class GmlSource implements EdgeSource {
    private final Input input;
    private final GmlTokens tokens;
    private final Declarations declarations;
    private final EdgeAttributes attributes;
    private boolean inGraph;
    private boolean sawGraph;
    private String key = "";
    private Kind valueKind = Kind.END;

    GmlSource(Input input, Declarations declarations, EdgeAttributes attributes) {
        this.input = input;
        this.declarations = declarations;
        tokens = new GmlTokens(input);
        this.attributes = attributes;
    }

    @Override
    public @Nullable List<Update> next() {
        while (true) {
            if (!nextPair(inGraph)) {
                if (!inGraph && !sawGraph) {
                    throw input.failure("found no 'graph [' in what looked like GML; --format names another format");
                }
                if (!inGraph) {
                    return null;
                }
                inGraph = false;
            } else if (valueKind != Kind.OPEN) {
                if (inGraph && key.equals("directed")) {
                    declarations.direction(!tokens.text().equals("0"));
                }
            } else if (!inGraph && key.equalsIgnoreCase("graph")) {
                if (sawGraph) {
                    input.note("it holds more than one graph; only the first is read");
                    return null;
                }
                inGraph = true;
                sawGraph = true;
            } else if (inGraph && key.equalsIgnoreCase("edge")) {
                return edge(list());
            } else if (inGraph && key.equalsIgnoreCase("node")) {
                vertex(list());
            } else {
                skipList(1);
            }
        }
    }

    @Override
    public long line() {
        return tokens.line();
    }

    @Override
    public Datum fields() {
        return attributes.fields();
    }

    @Override
    public String describe() {
        return "GML" + attributes.describe();
    }

    private List<Update> edge(Map<String, String> values) {
        attributes.start();
        String source = values.remove("source");
        String target = values.remove("target");
        if (source == null || target == null) {
            throw new BadRowException(
                    input.name(), line(), "the edge that ends here has no " + (source == null ? "source" : "target"));
        }
        try {
            values.forEach(attributes::put);
            return attributes.edge(source, target);
        } catch (BadEventException e) {
            throw new BadRowException(input.name(), line(), String.valueOf(e.getMessage()));
        }
    }

    private void vertex(Map<String, String> values) {
        String id = values.remove("id");
        if (id != null) {
            values.forEach((name, value) -> declarations.vertexAttribute(id, name, value));
        }
    }

    /** The plain values of a node or an edge. Lists inside it say how to draw it. */
    private Map<String, String> list() {
        Map<String, String> values = new LinkedHashMap<>();
        while (nextPair(true)) {
            if (valueKind == Kind.OPEN) {
                skipList(3);
            } else if (values.size() == FileLimits.MAX_CELLS) {
                throw tokens.failure(FileLimits.TOO_MANY_ATTRIBUTES);
            } else {
                values.putIfAbsent(key, tokens.text());
            }
        }
        return values;
    }

    private void skipList(int depth) {
        if (depth > FileLimits.MAX_DEPTH) {
            throw tokens.failure(FileLimits.TOO_DEEP);
        }
        while (nextPair(true)) {
            if (valueKind == Kind.OPEN) {
                skipList(depth + 1);
            }
        }
    }

    /** Reads a key and the first token of its value; false at the end of the list or, outside any, of the file. */
    private boolean nextPair(boolean inList) {
        Kind kind = tokens.next();
        if (kind == (inList ? Kind.CLOSE : Kind.END)) {
            return false;
        }
        key = tokens.text();
        if (kind == Kind.END) {
            throw tokens.failure("the file ends before every [ is closed");
        }
        if (kind != Kind.WORD || !(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')) {
            String found = kind == Kind.OPEN ? "[" : kind == Kind.CLOSE ? "]" : key;
            throw tokens.failure("expected a key, but found " + SafeText.quoted(found));
        }
        valueKind = tokens.next();
        if (valueKind == Kind.CLOSE || valueKind == Kind.END) {
            throw tokens.failure("the key " + SafeText.quoted(key) + " has no value");
        }
        return true;
    }
}
