package io.shoal.model.internal.shards;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.engine.CommunityInterior;
import io.shoal.model.internal.engine.CommunityInterior.Division;
import io.shoal.model.internal.engine.PartitionFit;
import io.shoal.model.internal.engine.RenewedVertices;
import io.shoal.model.internal.engine.RepairQueue;
import io.shoal.model.internal.engine.ResolutionTuner;
import io.shoal.model.internal.engine.ScaleSurvey;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.model.internal.shards.Message.Kind;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.model.internal.state.Scale;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the shards from a batch's edges to a settled {@link WorkingPartition}.
 *
 * <ol>
 *   <li><b>Report.</b> Shards say which vertices changed, and propose moves for them.
 *   <li><b>Repair.</b> The arcs of each community that is due are sent to one shard, which proposes blocks of it.
 *       The resolution may then take a step, or a community be fetched for a survey. Last come the renewed vertices.
 *   <li><b>Move.</b> Shards propose moves for the neighbours of whatever moved.
 *   <li><b>Check.</b> Shards send the edges of the vertices that may have come apart from their community, and
 *       pieces are cut off. See {@link ConnectivityCheck}.
 *   <li><b>Count.</b> Shards count the links within the groups that the alerts suspect.
 * </ol>
 *
 * <p>Each kind has an allowance for the batch, so rounds always stop, and every move is followed by a check.
 */
final class RoundScheduler {

    private final GraphSettings settings;
    private final Sharding sharding;
    private final RoundRequests requests;
    private final MoveArbiter arbiter = new MoveArbiter();
    private final CoordinatorState state;
    private WorkingPartition working;
    private MoveApplier moves;
    private ConnectivityCheck check;
    private @Nullable AlertEventBuffer alertEvents;
    private boolean inSync;
    private boolean settled;
    private IntList pass = new IntArrayList();
    private int passesLeft;
    private double repairArcsLeft;
    private int stepsLeft;
    private boolean mayRepairRenewed;
    private boolean mayMove;
    private boolean mayRepairPieces;

    RoundScheduler(GraphSettings settings, Sharding sharding, RoundRequests requests, CoordinatorState state) {
        this.settings = settings;
        this.sharding = sharding;
        this.requests = requests;
        this.state = state;
        working = new WorkingPartition(settings, new Labels(), Scale.PLAIN);
        moves = new MoveApplier(working);
        check = new ConnectivityCheck(working, sharding, requests);
    }

    WorkingPartition working() {
        return working;
    }

    boolean isSettled() {
        return settled;
    }

    /**
     * Takes it that the shards know nothing of the working partition any more, so that the next report starts a new
     * one.
     */
    void markOutOfSync() {
        inSync = false;
    }

    /** Brings the shards' labels up to date. They need that before new edges, to tell which lie within a community. */
    void update() {
        if (inSync) {
            requests.tell(Kind.UPDATE, working.takeUpdate());
        }
    }

    /** Opens the first round for a batch whose edges have been sent. */
    void start(AlertEventBuffer events) {
        alertEvents = events;
        start();
    }

    /** Opens the first round again, and abandons any round that is open. */
    void start() {
        boolean afresh = !inSync;
        if (afresh) {
            working = new WorkingPartition(
                    settings, state.published().communities().labels(), state.scale());
            moves = new MoveApplier(working);
            check = new ConnectivityCheck(working, sharding, requests);
            requests.tell(Kind.RESET, working.takeUpdate());
            inSync = true;
        }
        settled = false;
        LiveGraph vertices = state.vertices();
        working.ensureCapacity(vertices.slots());
        requests.ask(
                Kind.REPORT,
                moves.takeFrontier(),
                out -> {
                    out.writeCount(sharding.proposedArcs());
                    out.writeSigned(vertices.time());
                },
                answers -> reported(answers, afresh));
    }

    private void reported(List<ByteReader> answers, boolean afresh) {
        long edgesBefore = working.edges();
        List<byte[]> effects = answers.stream().map(ByteReader::readBytes).toList();
        if (alertEvents != null) {
            alertEvents.show(
                    effects,
                    state.published().communities().labels(),
                    state.published().alerts());
            alertEvents = null;
        }
        answers.forEach(answer -> ShardDelta.read(answer, moves));
        if (afresh) {
            recover();
        }
        if (working.isInexact()) {
            markOutOfSync();
            start();
            return;
        }
        long changes = state.openEvents() + (afresh ? 0 : Math.abs(working.edges() - edgesBefore));
        working.repairs().followTotalWeight(working.totalWeight(), working.edges(), changes);
        repairArcsLeft = RepairQueue.allowance(sharding.roundArcs(), (double) changes);
        working.tuner().countChanges(changes);
        pass.clear();
        passesLeft = RepairQueue.PASSES;
        mayMove = true;
        mayRepairPieces = true;
        mayRepairRenewed = true;
        stepsLeft = ResolutionTuner.MAX_STEPS;
        IntList deferred = decide(answers);
        moves.countRenewals(!afresh);
        moveOn(deferred);
    }

    /** Nobody remembers what the batch took away, so any vertex may be gone. */
    private void recover() {
        working.guessChangedWeight(state.openEvents());
        VertexIndex names = state.vertices().names();
        for (int vertex = 0; vertex < names.slots(); vertex++) {
            if (names.contains(vertex) && working.arcCount(vertex) == 0) {
                working.dismiss(vertex);
            }
        }
    }

    private void next() {
        settled = !repairAndTune()
                && !repairRenewed()
                && !moveNeighbours()
                && !check.start(this::checked)
                && !countLinks();
    }

    /** Once in a batch. What this stirs up in turn is slight, and rides on the next batch's report. */
    private boolean moveNeighbours() {
        IntList frontier = mayMove ? moves.takeFrontier() : IntList.of();
        mayMove = false;
        if (!frontier.isEmpty()) {
            move(frontier);
        }
        return !frontier.isEmpty();
    }

    private void move(IntList vertices) {
        update();
        requests.ask(
                Kind.MOVE,
                vertices,
                out -> out.writeCount(sharding.proposedArcs()),
                answers -> moveOn(decide(answers)));
    }

    private void moveOn(IntList deferred) {
        if (deferred.isEmpty()) {
            next();
        } else {
            move(deferred);
        }
    }

    private boolean repairAndTune() {
        while (!repair()) {
            if (stepsLeft == 0) {
                return false;
            }
            if (!working.tuner().step(working.fit(), working.totalWeight())) {
                return survey();
            }
            stepped();
        }
        return true;
    }

    private void stepped() {
        stepsLeft--;
        passesLeft = RepairQueue.PASSES;
    }

    /** One community in any batch, and more while the allowance lasts. One that is too large stays undivided. */
    private boolean survey() {
        PartitionFit fit = working.fit();
        int label = working.tuner().communityToSurvey(fit, working.edges());
        if (label == Labels.NONE) {
            stepsLeft = 0;
            return false;
        }
        requests.fetch(
                IntArrayList.wrap(
                        working.labels().members(label), working.labels().size(label)),
                Math.min(sharding.roundArcs(), ScaleSurvey.MAX_ARCS),
                answers -> {
                    FetchedEdges edges = FetchedEdges.read(
                            answers, settings.directed(), state.vertices().slots());
                    repairArcsLeft -= 2.0 * edges.graph().edgeCount();
                    Division division = edges.whole()
                            ? CommunityInterior.of(edges.graph(), working.labels(), label)
                                    .divide()
                            : Division.NONE;
                    if (working.tuner().surveyed(label, division, fit)) {
                        stepped();
                    } else if (repairArcsLeft <= 0) {
                        stepsLeft = 0;
                    }
                    next();
                });
        return true;
    }

    /** Once in a batch, and outside the allowance, as in the single-task engine. */
    private boolean repairRenewed() {
        RenewedVertices renewed = working.repairs().renewed();
        RepairPlan plan = new RepairPlan(working, sharding, requests.round());
        while (mayRepairRenewed && renewed.isAnyDue() && plan.hasRoom()) {
            plan.addPart(renewed.next());
        }
        mayRepairRenewed = false;
        passesLeft = 0;
        return open(plan);
    }

    /**
     * Opens a repair round, if there is need and allowance. A pass over the communities that are due may take several.
     */
    private boolean repair() {
        if (pass.isEmpty() && passesLeft > 0) {
            passesLeft--;
            pass = working.repairs().due();
        }
        if (repairArcsLeft <= 0) {
            return false;
        }
        RepairPlan plan = new RepairPlan(working, sharding, requests.round());
        pass.removeIf(label -> working.labels().size(label) == 0
                || (plan.add(label) && working.repairs().repaired(label)));
        repairArcsLeft -= plan.arcs();
        return open(plan);
    }

    private boolean open(RepairPlan plan) {
        if (plan.arcs() == 0) {
            return false;
        }
        update();
        requests.askForRepair(plan, this::repaired);
        return true;
    }

    private void repaired(List<ByteReader> answers) {
        decide(answers)
                .forEach((int vertex) ->
                        working.repairs().makeDue(working.labels().of(vertex)));
        next();
    }

    /** Carries out what the arbiter makes of the proposals, and returns the vertices that were deferred. */
    private IntList decide(List<ByteReader> answers) {
        Proposals proposals = new Proposals();
        answers.forEach(proposals::read);
        if (proposals.blocks().size() > 0) {
            moves.apply(proposals.blocks(), arbiter.decide(proposals.blocks(), working, requests.round()));
        }
        return proposals.deferred();
    }

    private void checked(boolean split) {
        // Finding the pieces a home now saves moving them a second time in the next batch.
        passesLeft = split && mayRepairPieces ? 1 : 0;
        mayRepairPieces = false;
        next();
    }

    private boolean countLinks() {
        List<int[]> groups = state.published().alerts().pendingGroups();
        if (groups.isEmpty()) {
            return false;
        }
        ByteWriter request = new ByteWriter();
        groups.forEach(members -> WireFormat.writeInts(request, IntList.of(members)));
        requests.askAll(Kind.COUNT_LINKS, request, answers -> {
            int[] linkedPairs = new int[groups.size()];
            answers.forEach(
                    answer -> Arrays.setAll(linkedPairs, group -> linkedPairs[group] + WireFormat.readInt(answer)));
            state.published().alerts().confirm(linkedPairs);
            next();
        });
        return true;
    }
}
