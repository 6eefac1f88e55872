package io.shoal.model.internal.shards;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.engine.MovePenalty;
import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;

/** A shard's copy of every vertex's label and every community's volume, as the last round left them. */
final class PartitionReplica {
    private final GraphSettings settings;
    private final Volumes volumes = new Volumes(0);

    /** One more than the label, so that new room reads as {@link Labels#NONE}. */
    private int[] labels = IntArrays.EMPTY_ARRAY;

    private IntOpenHashSet relabelled = new IntOpenHashSet();
    private int labelLimit;
    private double totalWeight;
    private double penaltyRate;
    private double resolution;
    private double maxCharge;

    PartitionReplica(GraphSettings settings) {
        this.settings = settings;
    }

    /** Writes an update: these vertices' labels and these labels' volumes. */
    static ByteWriter update(WorkingPartition working, IntCollection vertices, IntCollection labels) {
        ByteWriter out = new ByteWriter();
        out.writeDouble(working.totalWeight());
        out.writeDouble(working.penaltyRate());
        out.writeDouble(working.tuner().resolution());
        out.writeDouble(working.tuner().maxCharge());
        out.writeCount(working.labels().limit());
        out.writeCount(vertices.size());
        vertices.forEach((int vertex) -> {
            out.writeCount(vertex);
            out.writeCount(working.labels().of(vertex) + 1L);
        });
        out.writeCount(labels.size());
        labels.forEach((int label) -> {
            out.writeCount(label);
            out.writeDouble(working.volumes().out(label));
            out.writeDouble(working.volumes().in(label));
        });
        return out;
    }

    /** Applies an update. Within a batch, the vertices that it relabels are free to move again. */
    void apply(ByteReader in, boolean withinBatch) {
        totalWeight = in.readDouble();
        penaltyRate = in.readDouble();
        resolution = in.readDouble();
        maxCharge = in.readDouble();
        labelLimit = WireFormat.readInt(in);
        volumes.ensureCapacity(labelLimit);
        for (int left = WireFormat.readInt(in); left > 0; left--) {
            int vertex = WireFormat.readInt(in);
            labels = IntArrays.grow(labels, vertex + 1);
            labels[vertex] = in.readCount(labelLimit);
            if (withinBatch) {
                relabelled.add(vertex);
            }
        }
        for (int left = WireFormat.readInt(in); left > 0; left--) {
            int label = in.readCount(labelLimit - 1);
            volumes.clear(label);
            volumes.add(label, in.readDouble(), in.readDouble());
        }
    }

    void startBatch() {
        relabelled = new IntOpenHashSet();
    }

    int label(int vertex) {
        return vertex < labels.length ? labels[vertex] - 1 : Labels.NONE;
    }

    boolean together(int first, int second) {
        return first == second || (label(first) == label(second) && label(first) != Labels.NONE);
    }

    int labelLimit() {
        return labelLimit;
    }

    /** By label. */
    Volumes volumes() {
        return volumes;
    }

    /** False after a reset, until the shards have reported. */
    boolean hasVolumes() {
        return totalWeight > 0;
    }

    NullModel model() {
        return NullModel.capped(totalWeight, settings.directed(), resolution, maxCharge);
    }

    /** What moving a vertex must gain: nothing if it is new or has moved in this batch already. */
    double penalty(int vertex, double degree) {
        return label(vertex) == Labels.NONE || relabelled.contains(vertex)
                ? 0
                : MovePenalty.penalty(penaltyRate, degree);
    }
}
