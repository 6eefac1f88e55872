package io.shoal.model.internal.engine;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.engine.CommunityInterior.Division;
import io.shoal.model.internal.graph.EdgeListener;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.state.Scale;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/**
 * Keeps a graph's labels close to what Louvain (Blondel et al., 2008) would find from scratch, as its edges change.
 *
 * <p>While a batch is applied, each change only updates totals and marks what it unsettles. Then three steps run:
 *
 * <ol>
 *   <li>The {@link Frontier} moves single vertices.
 *   <li>Communities that the {@link RepairQueue} finds due get a pass of {@link Leiden}, with the rest of the graph
 *       frozen. This is what lets them split and merge as wholes. {@link LargeRepairs} take many batches. The
 *       {@link ResolutionTuner} may then take a step, and the {@link RenewedVertices} get a pass of their own.
 *   <li>The {@link SpanningForest} gives any piece that is cut off a label of its own.
 * </ol>
 *
 * <p>Afterwards each vertex with an edge has a label, each label is connected, and the {@link ModularityTotals} are
 * exact. A move must gain its {@link MovePenalty}. The work follows the size of the change, averaged over batches.
 */
final class IncrementalLouvain implements EdgeListener {
    /** Due communities are repaired together up to this many arcs, which still fit a processor's cache. */
    private static final int REGION_ARCS = 32_768;

    /** What even the smallest batch may spend on repairs. Those that do not fit wait for the next. */
    private static final int BASE_REPAIR_ARCS = 4096;

    private final LiveGraph graph;
    private final Labels labels;
    private final ModularityTotals totals;
    private final MovePenalty penalties;
    private final Frontier frontier;
    private final SpanningForest forest;
    private final RepairQueue repairs;
    private final ResolutionTuner tuner;
    private final RegionBuilder regions;
    private final LargeRepairs largeRepairs;
    private final TinyGraphSearch tinyGraphSearch;
    private final IntArrayList pieces = new IntArrayList();
    private final ChangedWeight batchWeight = new ChangedWeight();
    private long batchChanges;
    private double allowance;
    private double repairArcsLeft;

    /** A large repair is lost with a restart, so frequent ones would put it off for ever if the first batch began one. */
    private boolean justStarted = true;

    private int capacity;

    /** Starts from a graph, perhaps empty, whose vertices all have labels. */
    IncrementalLouvain(LiveGraph graph, Labels labels, GraphSettings settings, Scale scale) {

        this.graph = graph;
        this.labels = labels;
        totals = new ModularityTotals(graph, labels, settings.autoResolution());
        penalties = new MovePenalty(graph, labels, settings.stability());
        frontier = new Frontier(graph, totals, penalties);
        forest = new SpanningForest(graph.adjacency(), labels);
        regions = new RegionBuilder(graph, totals);
        largeRepairs = new LargeRepairs(graph, totals, penalties, regions);
        tinyGraphSearch = new TinyGraphSearch(graph);
        if (graph.edgeCount() > 0) {
            totals.recountIfInexact();
        }
        repairs = new RepairQueue(
                labels, totals.volumes(), graph::degree, totals::insideWeight, settings, graph.totalWeight());
        resume();
        tuner = new ResolutionTuner(
                settings, scale, new Bulk(labels, totals.volumes(), graph::arcCount, totals::heaviestEdge), repairs);
    }

    @Override
    public void edgeChanged(int source, int target, double before, double after) {
        if (before == 0) {
            admit(source, target);
        } else if (after == 0) {
            forest.edgeRemoved(source, target);
        }
        int sourceLabel = labels.of(source);
        int targetLabel = labels.of(target);
        double weight = Math.abs(after - before);
        totals.edgeChanged(source, target, before, after);
        batchChanges++;
        batchWeight.add(weight);
        repairs.weightChanged(sourceLabel, weight);
        repairs.weightChanged(targetLabel, weight);
        repairs.renewed().weightChanged(source, weight, graph.arcCount(source));
        repairs.renewed().weightChanged(target, weight, graph.arcCount(target));
        tinyGraphSearch.edgeChanged(weight);
        // More weight inside a community, or less between two, only confirms where the ends are.
        if ((sourceLabel == targetLabel) != (after > before) || source == target) {
            frontier.unsettle(source, weight);
            frontier.unsettle(target, weight);
        }
    }

    /** Brings the labels up to date with the edges, and returns how they fit. */
    PartitionFit optimise(SplittableRandom random) {
        graph.forEachIsolated(this::dismiss);
        if (graph.edgeCount() == 0) {
            return PartitionFit.EMPTY;
        }
        totals.recountIfInexact();
        penalties.update();
        startRepairs();
        frontier.settle(nullModel(), this::move);
        repairAndTune(random);
        justStarted = false;
        NullModel model = nullModel();
        largeRepairs.advance(allowance, model, random, this::adopt);
        repairs.setUnderWay(largeRepairs.leftInPass());
        repairRenewed(model, random);
        if (tinyGraphSearch.isDue()) {
            searchAfresh(model, random);
        }
        forest.mend(this::cutOff);
        if (!pieces.isEmpty()) {
            // Finding the pieces a home now saves moving them a second time in the next batch.
            pieces.forEach(regions::add);
            pieces.clear();
            repair(regions.build(), model, random);
            forest.mend(this::cutOff);
            pieces.forEach(repairs::makeDue);
            pieces.clear();
        }
        return totals.fit();
    }

    ResolutionTuner tuner() {
        return tuner;
    }

    private NullModel nullModel() {
        return NullModel.capped(graph.totalWeight(), graph.directed(), tuner.resolution(), tuner.maxCharge());
    }

    private void resume() {
        ensureCapacity(graph.names().slots());
        SplittableRandom random = new SplittableRandom(graph.edgeCount());
        for (int index = 0; index < labels.count(); index++) {
            int label = labels.labelAt(index);
            for (int position = 0; position < labels.size(label); position++) {
                forest.add(labels.members(label)[position]);
            }
            repairs.resume(label, random.nextDouble());
        }
        forest.mend(piece -> {
            throw new IllegalArgumentException("a community is not connected");
        });
    }

    /** A new vertex starts with its first neighbour, which is most often where it belongs. */
    private void admit(int source, int target) {
        ensureCapacity(Math.max(source, target) + 1);
        if (labels.of(source) == Labels.NONE) {
            start(source, labels.of(target) == Labels.NONE ? totals.newLabel() : labels.of(target));
        }
        if (labels.of(target) == Labels.NONE) {
            start(target, labels.of(source));
        }
    }

    private void start(int vertex, int label) {
        labels.assign(vertex, label);
        forest.add(vertex);
        frontier.add(vertex);
    }

    private void dismiss(int vertex) {
        if (labels.of(vertex) != Labels.NONE) {
            forest.leave(vertex, labels.of(vertex));
            totals.move(vertex, Labels.NONE);
        }
    }

    private void move(int vertex, int to) {
        int from = labels.of(vertex);
        relabel(vertex, to);
        frontier.neighboursOf(vertex, from);
    }

    private void relabel(int vertex, int to) {
        int from = labels.of(vertex);
        forest.leave(vertex, from);
        totals.move(vertex, to);
        repairs.volumeChanged(from, graph.volumes().both(vertex));
        repairs.volumeChanged(to, graph.volumes().both(vertex));
    }

    private void cutOff(IntList piece) {
        int label = totals.newLabel();
        for (int index = 0; index < piece.size(); index++) {
            totals.move(piece.getInt(index), label);
        }
        pieces.add(label);
    }

    /** A few heavy edges earn as much repair as many light ones. */
    private void startRepairs() {
        double total = graph.totalWeight();
        double changes = Math.max((double) batchChanges, graph.edgeCount() * batchWeight.takeShare(total));
        tuner.countChanges(batchChanges);
        repairs.followTotalWeight(total, graph.edgeCount(), batchChanges);
        batchChanges = 0;
        allowance = RepairQueue.allowance(BASE_REPAIR_ARCS, changes);
        repairArcsLeft = allowance;
    }

    private boolean mayRepair() {
        return repairArcsLeft > 0 && repairs.size() > 0;
    }

    private void repairAndTune(SplittableRandom random) {
        int steps = 0;
        do {
            for (int pass = 0; pass < RepairQueue.PASSES && mayRepair(); pass++) {
                repairDue(nullModel(), random);
            }
        } while (steps++ < ResolutionTuner.MAX_STEPS && (tuner.step(totals.fit(), graph.totalWeight()) || survey()));
    }

    /** One community in any batch, and more while the allowance lasts. Returns whether the resolution has changed. */
    private boolean survey() {
        PartitionFit fit = totals.fit();
        do {
            int label = tuner.communityToSurvey(fit, graph.edgeCount());
            if (label == Labels.NONE) {
                return false;
            }
            if (tuner.surveyed(label, divide(label), fit)) {
                return true;
            }
        } while (repairArcsLeft > 0);
        return false;
    }

    private Division divide(int label) {
        if (arcsOf(label) > ScaleSurvey.MAX_ARCS) {
            return Division.NONE;
        }
        CommunityInterior interior = CommunityInterior.of(graph, labels, label);
        repairArcsLeft -= interior.network().arcCount();
        return interior.divide();
    }

    private long arcsOf(int label) {
        int[] members = labels.members(label);
        long arcs = 0;
        for (int index = labels.size(label) - 1; index >= 0; index--) {
            arcs += graph.arcCount(members[index]);
        }
        return arcs;
    }

    /** These are outside the allowance, which a backlog of whole communities may use up for many batches. */
    private void repairRenewed(NullModel model, SplittableRandom random) {
        RenewedVertices renewed = repairs.renewed();
        while (renewed.isAnyDue()) {
            while (renewed.isAnyDue() && regions.arcCount() < REGION_ARCS) {
                regions.addPart(renewed.next());
            }
            repair(regions.build(), model, random);
        }
    }

    private void repairDue(NullModel model, SplittableRandom random) {
        int left = repairs.size();
        while (left > 0 && mayRepair()) {
            for (; left > 0 && regions.arcCount() < REGION_ARCS && repairArcsLeft > 0; left--) {
                boolean inPass = repairs.isInPass();
                int label = repairs.next();
                if (labels.size(label) > 0) {
                    totals.recount(label);
                    if (!justStarted && largeRepairs.accept(label, arcsOf(label), allowance)) {
                        repairArcsLeft -= labels.size(label);
                        if (inPass) {
                            largeRepairs.countInPass(label);
                        }
                    } else {
                        regions.add(label);
                    }
                }
            }
            repairArcsLeft -= regions.arcCount();
            repair(regions.build(), model, random);
        }
        repairs.setUnderWay(largeRepairs.leftInPass());
    }

    private void repair(Region region, NullModel model, SplittableRandom random) {
        double[] nodePenalties = penalties.of(region.vertices());
        int[] communityOf = region.communityOf().clone();
        if (Leiden.improve(region.network(), model, communityOf, nodePenalties, random)) {
            adopt(region, communityOf, model);
        }
    }

    private void searchAfresh(NullModel model, SplittableRandom random) {
        for (int index = 0; index < labels.count(); index++) {
            regions.add(labels.labelAt(index));
        }
        Region whole = regions.build();
        adopt(whole, tinyGraphSearch.best(whole, model, random), model);
    }

    private void adopt(Region region, int[] communityOf, NullModel model) {
        int[] vertices = region.vertices();
        Int2IntOpenHashMap newLabels = new Int2IntOpenHashMap();
        IntArrayList moved = new IntArrayList();
        for (int node = 0; node < vertices.length; node++) {
            int community = communityOf[node];
            if (community != region.communityOf()[node]) {
                int label = community < region.labels().length
                        ? region.labels()[community]
                        : newLabels.computeIfAbsent(community, unused -> totals.newLabel());
                relabel(vertices[node], label);
                moved.add(node);
            }
        }
        // Only now, so that a block that moves together does not unsettle itself.
        for (int index = 0; index < moved.size(); index++) {
            int node = moved.getInt(index);
            frontier.add(vertices[node]);
            frontier.neighboursOf(vertices[node], region.labels()[region.communityOf()[node]]);
        }
        frontier.settle(model, this::move);
    }

    private void ensureCapacity(int vertices) {
        if (vertices > capacity) {
            capacity = vertices;
            labels.ensureCapacity(vertices);
            frontier.ensureCapacity(vertices);
            forest.ensureCapacity(vertices);
        }
    }
}
