package io.shoal.model.internal.shards;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.engine.BatchTotals;
import io.shoal.model.internal.engine.Bulk;
import io.shoal.model.internal.engine.ChanceShare;
import io.shoal.model.internal.engine.ChangedWeight;
import io.shoal.model.internal.engine.HeaviestEdges;
import io.shoal.model.internal.engine.MovePenalty;
import io.shoal.model.internal.engine.PartitionFit;
import io.shoal.model.internal.engine.RepairQueue;
import io.shoal.model.internal.engine.ResolutionTuner;
import io.shoal.model.internal.graph.CompensatedSum;
import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.model.internal.state.Scale;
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
    private final CommunityForest forest = new CommunityForest(labels, this::arcCount);
    private final Volumes volumes = new Volumes(0);
    private final ChanceShare chanceShare = new ChanceShare(labels, volumes);
    private final Volumes vertexVolumes = new Volumes(0);
    private final CompensatedSum outSum = new CompensatedSum();
    private final CompensatedSum innerWeight = new CompensatedSum();
    private final IntArrayList gone = new IntArrayList();
    private IntArrayList unsentVertices = new IntArrayList();
    private IntLinkedOpenHashSet unsentLabels = new IntLinkedOpenHashSet();
    private int[] arcCounts = IntArrays.EMPTY_ARRAY;
    private int[] publishedLabels = IntArrays.EMPTY_ARRAY;

    private long edges;
    private long mutualEdges;
    private long innerEdges;
    private double peakWeight;
    private final ChangedWeight changedWeight = new ChangedWeight();
    private final HeaviestEdges heaviest = new HeaviestEdges();
    private final RepairQueue repairs;
    private final ResolutionTuner tuner;

    WorkingPartition(GraphSettings settings, Labels published, Scale scale) {
        this.settings = settings;
        for (int index = 0; index < published.count(); index++) {
            int original = published.labelAt(index);
            int label = newLabel();
            publishedLabels[label] = original;
            for (int position = 0; position < published.size(original); position++) {
                int vertex = published.members(original)[position];
                ensureCapacity(vertex + 1);
                assign(vertex, label);
                forest.addRoot(vertex);
            }
        }
        labels.endBatch();
        // It knows of no earlier repair, so its first total weight makes every community due.
        repairs = new RepairQueue(labels, volumes, this::degree, innerWeight::value, settings, 0);
        tuner = new ResolutionTuner(
                settings, scale, new Bulk(labels, volumes, this::arcCount, heaviest::weightAt), repairs);
    }

    RepairQueue repairs() {
        return repairs;
    }

    ResolutionTuner tuner() {
        return tuner;
    }

    Labels labels() {
        return labels;
    }

    CommunityForest forest() {
        return forest;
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
        return NullModel.capped(totalWeight(), settings.directed(), tuner.resolution(), tuner.maxCharge());
    }

    double penaltyRate() {
        return edges == 0 ? 0 : MovePenalty.rate(settings.stability(), totalWeight(), labels.vertexCount(), edges);
    }

    PartitionFit fit() {
        if (edges == 0) {
            return PartitionFit.EMPTY;
        }
        return new PartitionFit(
                labels.vertexCount(),
                labels.occupiedCount(),
                innerWeight.value() / totalWeight(),
                chanceShare.of(outSum.value()),
                PartitionFit.links(innerEdges, edges, mutualEdges),
                heaviest.sum() / totalWeight());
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
        PartitionFit fit = fit();
        return new BatchTotals(
                edges,
                totalWeight(),
                fit,
                tuner.scale(fit),
                tuner.hidesGroups(),
                changedWeight.takeShare(totalWeight()));
    }

    void ensureCapacity(int slots) {
        labels.ensureCapacity(slots);
        forest.ensureCapacity(slots);
        vertexVolumes.ensureCapacity(slots);
        arcCounts = IntArrays.grow(arcCounts, slots);
    }

    void update(ShardDelta.TotalsChange change) {
        edges += change.edges();
        mutualEdges += change.mutualEdges();
        addInner(change.innerEdges(), change.innerWeight());
    }

    /** Counts edges that have come to lie within a community, or with negative figures have ceased to. */
    void addInner(long count, double weight) {
        innerEdges += count;
        innerWeight.add(weight);
    }

    /** Takes in a shard's news of a vertex. A new one starts alone. */
    void update(ShardDelta.VertexChange change) {
        int vertex = change.vertex();
        peakWeight = Math.max(peakWeight, change.changed());
        changedWeight.add(change.changed() / 2);
        if (labels.of(vertex) == Labels.NONE) {
            assign(vertex, newLabel());
            forest.addRoot(vertex);
        }
        int label = labels.of(vertex);
        volumes.subtract(label, vertexVolumes, vertex);
        outSum.add(-vertexVolumes.out(vertex));
        vertexVolumes.clear(vertex);
        vertexVolumes.add(vertex, change.out(), change.in());
        volumes.add(label, vertexVolumes, vertex);
        outSum.add(change.out());
        arcCounts[vertex] = change.arcs();
        heaviest.set(vertex, change.heaviest());
        volumeChanged(label);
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

    /** Moves vertices and their volume. What that does to the edges within communities is for the caller to add. */
    void move(IntList vertices, int to) {
        vertices.forEach((int vertex) -> {
            int from = labels.of(vertex);
            volumes.subtract(from, vertexVolumes, vertex);
            volumes.add(to, vertexVolumes, vertex);
            volumeChanged(from);
            volumeChanged(to);
            assign(vertex, to);
        });
        vertices.forEach(forest::moved);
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

    private double degree(int vertex) {
        return settings.directed() ? vertexVolumes.both(vertex) : vertexVolumes.out(vertex);
    }

    private void volumeChanged(int label) {
        unsentLabels.add(label);
        chanceShare.volumeChanged(label);
    }

    private void assign(int vertex, int label) {
        labels.assign(vertex, label);
        unsentVertices.add(vertex);
    }
}
