package io.shoal.model.internal.shards;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.engine.BatchTotals;
import io.shoal.model.internal.engine.ChangedWeight;
import io.shoal.model.internal.engine.MovePenalty;
import io.shoal.model.internal.graph.CompensatedSum;
import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.state.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * The partition that the rounds work on, with the totals that give its modularity. It is apart from the published one,
 * so queries never see a batch half done, and it is not stored: a new one starts from the published labels and learns
 * the rest from the shards.
 */
final class WorkingPartition {

    private final GraphSettings settings;
    private final Labels labels = new Labels();
    private final Volumes volumes = new Volumes(0);
    private final Volumes vertexVolumes = new Volumes(0);
    private final CompensatedSum outSum = new CompensatedSum();
    private final CompensatedSum innerWeight = new CompensatedSum();
    private final IntArrayList gone = new IntArrayList();
    private IntArrayList unsentVertices = new IntArrayList();
    private IntLinkedOpenHashSet unsentLabels = new IntLinkedOpenHashSet();
    private int[] arcCounts = IntArrays.EMPTY_ARRAY;
    private int[] publishedLabels = IntArrays.EMPTY_ARRAY;
    private int vertices;
    private long edges;
    private double peakWeight;
    private final ChangedWeight changedWeight = new ChangedWeight();

    WorkingPartition(GraphSettings settings, Labels published) {
        this.settings = settings;
        for (int index = 0; index < published.count(); index++) {
            int original = published.labelAt(index);
            int label = newLabel();
            publishedLabels[label] = original;
            for (int position = 0; position < published.size(original); position++) {
                int vertex = published.members(original)[position];
                ensureCapacity(vertex + 1);
                assign(vertex, label);
            }
        }
        labels.endBatch();
    }

    Labels labels() {
        return labels;
    }

    /** By label. */
    Volumes volumes() {
        return volumes;
    }

    int arcCount(int vertex) {
        return arcCounts[vertex];
    }

    long edges() {
        return edges;
    }

    double totalWeight() {
        return edges == 0 ? 0 : outSum.value() / (settings.directed() ? 1 : 2);
    }

    NullModel model() {
        return NullModel.of(totalWeight(), settings.directed(), settings.resolution());
    }

    double penaltyRate() {
        return edges == 0 ? 0 : MovePenalty.rate(settings.stability(), totalWeight(), vertices, edges);
    }

    double modularity() {
        if (edges == 0) {
            return 0;
        }
        NullModel model = model();
        double total = totalWeight();
        double expected = 0;
        for (int index = 0; index < labels.count(); index++) {
            int label = labels.labelAt(index);
            expected += model.share(volumes.out(label)) * (volumes.in(label) / total);
        }
        return innerWeight.value() / total - expected;
    }

    /** Whether the totals must be counted afresh, as when a huge weight has come and gone. */
    boolean isInexact() {
        peakWeight = Math.max(peakWeight, totalWeight());
        return CompensatedSum.dwarfs(peakWeight, totalWeight());
    }

    /** A new one is told of every edge as a change, so all it can go by is the size of the batch. */
    void guessChangedWeight(int events) {
        changedWeight.clear();
        changedWeight.add(edges == 0 ? 0 : totalWeight() * events / edges);
    }

    /** Ends the batch's figures. */
    BatchTotals takeTotals() {
        return new BatchTotals(edges, totalWeight(), modularity(), changedWeight.takeShare(totalWeight()));
    }

    void ensureCapacity(int slots) {
        labels.ensureCapacity(slots);
        vertexVolumes.ensureCapacity(slots);
        arcCounts = IntArrays.grow(arcCounts, slots);
    }

    void addEdges(long count) {
        edges += count;
    }

    void addInnerWeight(double weight) {
        innerWeight.add(weight);
    }

    /** Takes in a shard's news of a vertex. A new one starts alone. */
    void update(ShardDelta.VertexChange change) {
        int vertex = change.vertex();
        peakWeight = Math.max(peakWeight, change.changed());
        changedWeight.add(change.changed() / 2);
        if (labels.of(vertex) == Labels.NONE) {
            assign(vertex, newLabel());
        }
        int label = labels.of(vertex);
        volumes.subtract(label, vertexVolumes, vertex);
        outSum.add(-vertexVolumes.out(vertex));
        vertexVolumes.clear(vertex);
        vertexVolumes.add(vertex, change.out(), change.in());
        volumes.add(label, vertexVolumes, vertex);
        outSum.add(change.out());
        arcCounts[vertex] = change.arcs();
        unsentLabels.add(label);
        if (change.arcs() == 0) {
            dismiss(vertex);
        }
    }

    /** Takes out a vertex that has no edges. */
    void dismiss(int vertex) {
        if (labels.of(vertex) != Labels.NONE) {
            assign(vertex, Labels.NONE);
        }
        gone.add(vertex);
    }

    int newLabel() {
        int label = labels.newLabel();
        volumes.ensureCapacity(label + 1);
        volumes.clear(label);
        publishedLabels = IntArrays.grow(publishedLabels, label + 1);
        publishedLabels[label] = Labels.NONE;
        return label;
    }

    /** Moves a vertex and its volume. What that does to the weight within communities is for the caller to add. */
    void move(int vertex, int to) {
        int from = labels.of(vertex);
        volumes.subtract(from, vertexVolumes, vertex);
        volumes.add(to, vertexVolumes, vertex);
        unsentLabels.add(from);
        unsentLabels.add(to);
        assign(vertex, to);
    }

    /** What the shards have not yet been told; the first time, everything. */
    ByteWriter takeUpdate() {
        ByteWriter update = PartitionReplica.update(this, unsentVertices, unsentLabels);
        unsentVertices = new IntArrayList();
        unsentLabels = new IntLinkedOpenHashSet();
        return update;
    }

    /** Repeats the batch's net moves on the published labels. Returns the vertices that are gone; some may repeat. */
    IntList publishTo(Labels published) {
        labels.touched().forEach((int vertex) -> {
            int label = labels.of(vertex);
            if (label != Labels.NONE && publishedLabels[label] == Labels.NONE) {
                publishedLabels[label] = published.newLabel();
            }
            if (label != labels.before(vertex)) {
                published.assign(vertex, label == Labels.NONE ? Labels.NONE : publishedLabels[label]);
            }
        });
        labels.endBatch();
        IntList left = gone.clone();
        gone.clear();
        return left;
    }

    private void assign(int vertex, int label) {
        vertices += (labels.of(vertex) == Labels.NONE ? 1 : 0) - (label == Labels.NONE ? 1 : 0);
        labels.assign(vertex, label);
        unsentVertices.add(vertex);
    }
}
