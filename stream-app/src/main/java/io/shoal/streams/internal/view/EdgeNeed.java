package io.shoal.streams.internal.view;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The edges that a query reads, for a graph whose edges must first be fetched. */
public final class EdgeNeed {
    /** What the query can do without. */
    public enum Use {
        /** It has an answer without them. */
        OPTIONAL,
        REQUIRED,
        /** A sample will do, and it has an answer without any. */
        SAMPLE
    }

    /** For a query that is not worth the wait, and takes edges only where they are at hand. */
    public static final EdgeNeed NONE = new EdgeNeed(view -> new int[0], Use.OPTIONAL);

    private final @Nullable Function<GraphView, int[]> vertices;
    private final Use use;

    private EdgeNeed(@Nullable Function<GraphView, int[]> vertices, Use use) {
        this.vertices = vertices;
        this.use = use;
    }

    public static EdgeNeed ofGraph(Use use) {
        return new EdgeNeed(null, use);
    }

    public static EdgeNeed ofCommunity(long id, Use use) {
        return new EdgeNeed(view -> view.size(id) == 0 ? new int[0] : view.members(id), use);
    }

    public static EdgeNeed ofVertices(List<String> ids) {
        return new EdgeNeed(view -> view.findAll(ids), Use.REQUIRED);
    }

    /** Those whose edges it reads; empty if it reads all edges. */
    public Optional<int[]> vertices(GraphView view) {
        return Optional.ofNullable(vertices).map(choice -> choice.apply(view));
    }

    public Use use() {
        return use;
    }
}
