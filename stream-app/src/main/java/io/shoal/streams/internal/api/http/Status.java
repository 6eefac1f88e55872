package io.shoal.streams.internal.api.http;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.shoal.streams.internal.api.http.StatusSource.Backlog;
import io.shoal.streams.internal.api.http.StatusSource.DeadLetterCount;
import io.shoal.streams.internal.metrics.DeadLetterNote;
import io.shoal.streams.internal.metrics.Impairments;
import io.shoal.streams.internal.metrics.InputReport;
import io.shoal.streams.internal.metrics.InputReport.Skipped;
import io.shoal.streams.internal.metrics.InputReport.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The answer of {@code /api/status}; the OpenAPI file describes each field. */
record Status(
        long deadLetters,
        long skipped,
        long late,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Long lag,
        @Nullable Long lagSeconds,
        @Nullable Map<String, Long> lagByTopic,
        List<String> estimated,
        boolean complete,
        String deadLettersFrom,
        List<DeadLetterNote> reasons,
        List<Skipped> skips,
        List<Warning> warnings,
        List<Impairment> impairments,
        List<Member> instances,
        long time) {
    record Impairment(String part, String message, String instance) {}

    record Member(String address, String status, String message) {}

    /** What only one instance knows. {@code postsAlerts} is null if it has no webhook. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    record Share(
            Member instance,
            InputReport input,
            List<Impairment> impairments,
            @Nullable Boolean postsAlerts) {}

    /**
     * Adds up the instances' shares and what Kafka tells.
     *
     * @param silent the instances that gave no share
     * @param backlog null if Kafka does not tell it
     * @param topic null if the dead-letter topic cannot be read
     */
    static Status of(
            List<Share> shares,
            List<Member> silent,
            @Nullable Backlog backlog,
            @Nullable DeadLetterCount topic,
            long time) {
        List<InputReport> inputs = shares.stream().map(Share::input).toList();
        DeadLetterCount letters = topic == null ? seenBy(inputs) : topic;
        List<Skipped> skips = skips(inputs);
        List<String> estimated = new ArrayList<>();
        if (letters.estimated()) {
            estimated.add("deadLetters");
        }
        if (backlog != null && backlog.estimated()) {
            estimated.add("lag");
        }
        List<Member> instances = new ArrayList<>(silent);
        shares.forEach(share -> instances.add(share.instance()));
        instances.sort(Comparator.comparing(Member::address));
        return new Status(
                letters.count(),
                skips.stream().mapToLong(Skipped::count).sum(),
                inputs.stream().mapToLong(InputReport::late).sum(),
                backlog == null ? null : lag(backlog, inputs),
                backlog == null ? null : backlog.waited().toSeconds(),
                backlog == null ? null : backlog.byTopic(),
                estimated,
                silent.isEmpty(),
                topic == null ? "instances" : "topic",
                letters.latest(),
                skips,
                inputs.stream()
                        .flatMap(input -> input.warnings().stream())
                        .sorted(Comparator.comparingLong(Warning::time).reversed())
                        .toList(),
                Stream.concat(shares.stream().flatMap(share -> share.impairments().stream()), withoutWebhook(shares))
                        .toList(),
                instances,
                time);
    }

    /** The first task's instance posts, so one that lacks the flag silences the others whenever it has that task. */
    private static Stream<Impairment> withoutWebhook(List<Share> shares) {
        if (shares.stream().allMatch(share -> share.postsAlerts() == null)) {
            return Stream.empty();
        }
        boolean posted = shares.stream().anyMatch(share -> Boolean.TRUE.equals(share.postsAlerts()));
        String message = "This instance lacks the --webhook that others have, and "
                + (posted ? "alerts will wait whenever it is its turn to post." : "no instance is posting alerts.");
        return shares.stream()
                .filter(share -> share.postsAlerts() == null)
                .map(share -> new Impairment(
                        Impairments.Part.WEBHOOK.id(), message, share.instance().address()));
    }

    private static long lag(Backlog backlog, List<InputReport> inputs) {
        return backlog.byTopic().values().stream().mapToLong(Long::longValue).sum()
                + inputs.stream().mapToLong(InputReport::coordinatorEvents).sum();
    }

    private static DeadLetterCount seenBy(List<InputReport> inputs) {
        return new DeadLetterCount(
                inputs.stream().mapToLong(InputReport::deadLetters).sum(),
                false,
                DeadLetterNote.latest(inputs.stream()
                        .flatMap(input -> input.reasons().stream())
                        .toList()));
    }

    private static List<Skipped> skips(List<InputReport> inputs) {
        Map<String, Skipped> byReason = new TreeMap<>();
        inputs.stream()
                .flatMap(input -> input.skipped().stream())
                .forEach(skipped -> byReason.merge(
                        skipped.reason(),
                        skipped,
                        (one, other) -> new Skipped(one.reason(), one.message(), one.count() + other.count())));
        return List.copyOf(byReason.values());
    }
}
