package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Adjacency;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.VertexArrays;
import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.MoveChooser;
import io.shoal.model.internal.louvain.NullModel;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The vertices that may now be better off in another community.
 *
 * <p>Each vertex keeps the <em>margin</em> by which its community won when it was last looked at. Changes around it use
 * the margin up, and only then is it queued, so a hub is not rescanned for each new edge. Margins ignore the slow drift
 * of community volumes; region repair catches up with that.
 */
final class Frontier {
    /** Carries out a move, and tells {@link #neighboursOf} of it. */
    interface Mover {
        void move(int vertex, int label);
    }

    /** The margin of a queued vertex; it stays so whatever is taken off it. */
    private static final double QUEUED = Double.POSITIVE_INFINITY;

    /** Even a hub that is torn between two communities waits until this share of its degree has changed. */
    private static final double MIN_MARGIN = 0.02;

    /** Every move gains, so the queue empties; this stops it even where wildly mixed weights defeat that argument. */
    private static final int MAX_WAVES = 1000;

    private final LiveGraph graph;
    private final ModularityTotals totals;
    private final Labels labels;
    private final MovePenalty penalties;
    private final MoveChooser chooser = new MoveChooser(0);
    private double[] margins = DoubleArrays.EMPTY_ARRAY;
    private IntArrayList queue = new IntArrayList();
    private IntArrayList wave = new IntArrayList();

    Frontier(LiveGraph graph, ModularityTotals totals, MovePenalty penalties) {
        this.graph = graph;
        this.totals = totals;
        this.penalties = penalties;
        labels = totals.labels();
    }

    void ensureCapacity(int vertices) {
        if (vertices > margins.length) {
            margins = Arrays.copyOf(margins, VertexArrays.MARGINS.lengthFor(vertices));
        }
    }

    void add(int vertex) {
        if (margins[vertex] != QUEUED) {
            margins[vertex] = QUEUED;
            queue.add(vertex);
        }
    }

    /** Notes that other communities may have gained this much on the vertex's own. */
    void unsettle(int vertex, double weight) {
        margins[vertex] -= weight;
        if (margins[vertex] < 0) {
            add(vertex);
        }
    }

    /** Unsettles the neighbours of a vertex that has left a label. */
    void neighboursOf(int vertex, int from) {
        int to = labels.of(vertex);
        Adjacency adjacency = graph.adjacency();
        int[] arcs = adjacency.arcs(vertex);
        double[] weights = adjacency.weights(vertex);
        for (int position = adjacency.arcCount(vertex) - 1; position >= 0; position--) {
            int neighbour = Adjacency.neighbour(arcs[position]);
            int label = labels.of(neighbour);
            if (label != to) {
                unsettle(neighbour, (label == from ? 2 : 1) * Adjacency.weightAt(weights, position));
            }
        }
    }

    /** Moves the queued vertices, and those that their moves unsettle, to their best communities. */
    void settle(NullModel model, Mover mover) {
        for (int waves = 0; waves < MAX_WAVES && !queue.isEmpty(); waves++) {
            IntArrayList next = wave;
            wave = queue;
            queue = next;
            for (int index = 0; index < wave.size(); index++) {
                visit(wave.getInt(index), model, mover);
            }
            wave.clear();
        }
    }

    private void visit(int vertex, NullModel model, Mover mover) {
        int current = labels.of(vertex);
        if (current == Labels.NONE) {
            margins[vertex] = 0;
            return;
        }
        chooser.ensureCapacity(labels.limit());
        Adjacency adjacency = graph.adjacency();
        int[] arcs = adjacency.arcs(vertex);
        double[] weights = adjacency.weights(vertex);
        int count = adjacency.arcCount(vertex);
        for (int position = 0; position < count; position++) {
            int neighbour = Adjacency.neighbour(arcs[position]);
            if (neighbour != vertex) {
                chooser.addArc(labels.of(neighbour), Adjacency.weightAt(weights, position));
            }
        }
        Volumes own = graph.volumes();
        int best =
                chooser.choose(current, own.out(vertex), own.in(vertex), penalties.of(vertex), totals.volumes(), model);
        double degree = graph.degree(vertex);
        margins[vertex] = Math.max(chooser.lead(), MIN_MARGIN * degree) + MoveChooser.TOLERANCE * degree;
        if (best != current) {
            mover.move(vertex, best == MoveChooser.ALONE ? totals.newLabel() : best);
        }
    }
}
