package io.shoal.streams.internal.inspect;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.records.FieldSurvey;
import io.shoal.streams.internal.text.SafeText;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes an inspection for a person. Every line passes through {@link SafeText}. */
public final class InspectionPrinter {
    private static final int MAX_FIELDS = 60;
    private static final int EXAMPLES = 3;
    private static final int EXAMPLE_LENGTH = 30;
    private static final int LINES_PER_RECORD = 5;

    private final PrintStream out;

    public InspectionPrinter(PrintStream out) {
        this.out = out;
    }

    /** The fields are shown as they lie inside the envelope, be it given or proposed. */
    public void fields(Inspection seen, FlagProposal proposal) {
        FieldSurvey survey = seen.fields(proposal.envelope());
        seen.sightings().stream()
                .filter(sighting -> !(sighting.key() instanceof Datum.Null))
                .forEach(sighting -> survey.add(RecordSettings.KEY, sighting.key()));
        Map<String, List<Datum>> fields = survey.valuesByPath();
        if (fields.isEmpty()) {
            return;
        }
        line("Fields, with how many values were seen and how many differ:");
        int width = fields.keySet().stream()
                .limit(MAX_FIELDS)
                .mapToInt(path -> cut(path, 2 * EXAMPLE_LENGTH).length())
                .max()
                .orElse(0);
        fields.entrySet().stream().limit(MAX_FIELDS).forEach(field -> {
            List<Datum> distinct = field.getValue().stream().distinct().toList();
            line(String.format(
                    Locale.ROOT,
                    "  %-" + width + "s %5d %5d  %s",
                    cut(field.getKey(), 2 * EXAMPLE_LENGTH),
                    field.getValue().size(),
                    distinct.size(),
                    distinct.stream()
                            .limit(EXAMPLES)
                            .map(InspectionPrinter::example)
                            .collect(Collectors.joining(", "))));
        });
        if (fields.size() > MAX_FIELDS) {
            line("  and " + (fields.size() - MAX_FIELDS) + " more");
        }
        line("");
    }

    /** The first few records, and beyond them the first bad one. */
    public void records(Inspection seen, int count) {
        List<Sighting> shown =
                new ArrayList<>(seen.sightings().stream().limit(count).toList());
        if (shown.stream().allMatch(sighting -> sighting.fault() == null)) {
            seen.sightings().stream()
                    .filter(sighting -> sighting.fault() != null)
                    .findFirst()
                    .ifPresent(shown::add);
        }
        int width = shown.stream()
                .mapToInt(sighting -> sighting.place().length())
                .max()
                .orElse(1);
        for (Sighting sighting : shown) {
            List<String> lines = sighting.describe();
            for (int index = 0; index < Math.min(lines.size(), LINES_PER_RECORD); index++) {
                line(String.format("  %-" + width + "s  %s", index == 0 ? sighting.place() : "", lines.get(index)));
            }
            if (lines.size() > LINES_PER_RECORD) {
                line(" ".repeat(width + 4) + "and " + (lines.size() - LINES_PER_RECORD) + " more");
            }
        }
        line(seen.outcome());
        seen.warnings().forEach(warning -> line("Warning: " + warning));
    }

    public void flags(FlagProposal proposal) {
        line("");
        if (!proposal.flags().isEmpty()) {
            line("Proposed flags:");
            line("  " + String.join(" ", proposal.flags()));
        } else if (proposal.notes().isEmpty()) {
            line("No flags to propose.");
        }
        proposal.notes().forEach(this::line);
    }

    public void line(String text) {
        out.println(SafeText.of(text));
    }

    private static String example(Datum value) {
        String text = value.text();
        if (text == null) {
            return value.kind();
        }
        return value instanceof Datum.Text ? "\"" + cut(text, EXAMPLE_LENGTH) + "\"" : cut(text, EXAMPLE_LENGTH);
    }

    private static String cut(String text, int length) {
        return text.codePointCount(0, text.length()) <= length
                ? text
                : text.substring(0, text.offsetByCodePoints(0, length - 3)) + "...";
    }
}
