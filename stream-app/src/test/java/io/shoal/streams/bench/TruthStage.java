package io.shoal.streams.bench;

import io.shoal.model.Change;
import io.shoal.model.CommunityEngine;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.LifeScore;
import io.shoal.model.PlantedLives;
import io.shoal.model.TruthScore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The table of docs/algorithm.md that holds resolution 1 and {@code auto} against known groups. */
final class TruthStage {
    private static final int BATCH_SIZE = 1000;
    private static final int CHANGES_OF_EACH_TYPE = 10;

    private final CommunityEngine engine;
    private final LifeScore raw = new LifeScore();
    private final LifeScore confirmed = new LifeScore();
    private final Map<String, Long> communityOf = new HashMap<>();

    private TruthStage(GraphSettings settings) {
        engine = new CommunityEngine(settings);
    }

    static void run(Optional<DataFolder> data) throws IOException {
        System.out.println(
                "| Stream | Groups | Resolution | Communities | Found | NMI | F1 | Each batch's events | Confirmed events |");
        System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        printPlanted(2000, 20, 100, 0.2, 10);
        printPlanted(2000, 20, 100, 0.4, 10);
        printPlanted(600, 15, 300, 0.2, 0);
        printPlanted(20, 400, 1200, 0.2, 0);
        for (String name : data.isPresent() ? data.get().namesWithTruth() : List.<String>of()) {
            List<List<String>> groups = data.get().groups(name);
            data.get().stream(name)
                    .ifPresent(stream -> print(
                            name,
                            List.of(new PlantedLives.Step(
                                    Workload.take(stream.events(), stream.size()), groups, List.of()))));
        }
    }

    private static void printPlanted(int groups, int smallest, int largest, double mixing, int steps) {
        PlantedLives lives = new PlantedLives(groups, smallest, largest, mixing, 1);
        print(
                "Planted, %,d to %,d; mixing %.1f".formatted(smallest, largest, mixing),
                IntStream.rangeClosed(0, steps)
                        .mapToObj(step -> lives.next(step == 0 ? 0 : CHANGES_OF_EACH_TYPE))
                        .toList());
    }

    private static void print(String name, List<PlantedLives.Step> steps) {
        String groups = "%,d".formatted(steps.get(steps.size() - 1).groups().size());
        System.out.println(
                "| " + name + " | " + groups + " | " + new TruthStage(GraphSettings.defaults()).cells(steps));
        System.out.println("| | | "
                + new TruthStage(GraphSettings.builder().autoResolution().build()).cells(steps));
    }

    private String cells(List<PlantedLives.Step> steps) {
        play(steps.get(0));
        for (PlantedLives.Step step : steps.subList(1, steps.size())) {
            Map<String, Long> before = new HashMap<>(communityOf);
            List<Change> changes = play(step);
            raw.add(step, changes, before, communityOf);
            confirmed.add(step, LifeScore.confirmed(changes), before, communityOf);
        }
        TruthScore score = TruthScore.of(steps.get(steps.size() - 1).groups(), communityOf);
        Change.Batch last = engine.summary();
        return "%s | %,d | %.3f | %.3f | %.3f | %s | %s |"
                .formatted(
                        last.resolution().isPresent()
                                ? "auto: "
                                        + Figure.rounded(last.resolution().getAsDouble())
                                                .replaceFirst("\\.0$", "")
                                : "1",
                        last.communities(),
                        score.found(),
                        score.nmi(),
                        score.f1(),
                        steps.size() == 1 ? "" : cell(raw),
                        steps.size() == 1 ? "" : cell(confirmed));
    }

    /** Returns the changes other than moves. */
    private List<Change> play(PlantedLives.Step step) {
        List<Change> others = new ArrayList<>();
        for (Iterator<EdgeEvent> events = step.events().iterator(); events.hasNext(); ) {
            for (Change change : engine.apply(Workload.take(events, BATCH_SIZE)).changes()) {
                if (change instanceof Change.Moved moved) {
                    moved.vertices()
                            .forEach(vertex -> moved.to()
                                    .ifPresentOrElse(
                                            to -> communityOf.put(vertex, to), () -> communityOf.remove(vertex)));
                } else {
                    others.add(change);
                }
            }
        }
        return others;
    }

    private static String cell(LifeScore score) {
        return "%.2f; %.2f".formatted(score.precision(), score.recall());
    }
}
