package io.shoal.streams.internal.offline.files;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Envelope;
import io.shoal.streams.internal.records.EdgeShaper;
import io.shoal.streams.internal.records.FieldWatch;
import io.shoal.streams.internal.records.ReadReport;
import java.util.List;
import java.util.stream.Stream;

/** Chooses the reader for each file's format, and refuses the flags that the format has no use for. */
final class Sources {
    private static final int SNIFFED_BYTES = FileLimits.MAX_LINE_BYTES;

    private final ReadOptions options;
    private final RecordSettings settings;
    private final EventDefaults defaults;
    private final FieldWatch watch;

    Sources(ReadOptions options, RecordSettings settings, EventDefaults defaults, ReadReport report) {
        this.options = options.with(options.columns().and(settings.fields()));
        this.settings = settings;
        this.defaults = defaults;
        watch = new FieldWatch(this.options.columns().addTo(settings), report);
    }

    EdgeSource open(Input input, Declarations declarations) {
        String nameBy = options.nameBy();
        if (nameBy == null) {
            return byId(input, declarations, settings);
        }
        declarations.keep(nameBy);
        EdgeSource byId = byId(input, declarations, withoutIdRules());
        return new RenamedSource(input, byId, declarations, nameBy, new EdgeShaper(settings, watch.report()));
    }

    /** Warns of the fields that were named and that no record of any file had. */
    void settle() {
        watch.settle();
    }

    private EdgeSource byId(Input input, Declarations declarations, RecordSettings rules) {
        Format format = options.format() == null ? detect(input.lines()) : options.format();
        requireFit(input, format);
        Shaping shaping = new Shaping(rules, watch);
        EdgeAttributes attributes = new EdgeAttributes(input, options, defaults, shaping);
        return switch (format) {
            case CSV, TSV, EDGELIST -> new TableSource(input, options, declarations, defaults, attributes, shaping);
            case JSONL -> new JsonLinesSource(input, options, defaults, rules, watch);
            case JSON -> new JsonSource(input, options, declarations, attributes, shaping);
            case GML -> new GmlSource(input, declarations, attributes);
            case GRAPHML, GEXF -> XmlCursor.source(input, declarations, attributes);
            case PAJEK -> new PajekSource(input, declarations, attributes);
            case MTX -> new MatrixMarketSource(input, declarations, attributes);
        };
    }

    /** A line that holds an array, or a list named "links", passes for a document unless the flags speak of records. */
    private Format detect(Lines lines) {
        Format format = Format.of(lines);
        if (format == Format.JSON
                && (needsRecords() || ReadRules.paths(settings).anyMatch(path -> path.contains(".")))) {
            Lines first = lines.ahead(1, SNIFFED_BYTES);
            String line = first.next() ? first.text().strip() : "";
            boolean whole =
                    (line.startsWith("[") && line.endsWith("]")) || (line.startsWith("{") && line.endsWith("}"));
            return whole ? Format.JSONL : format;
        }
        return format;
    }

    private boolean needsRecords() {
        return settings.envelope() != Envelope.NONE
                || Stream.concat(ReadRules.paths(settings), options.columns().names().values().stream())
                        .anyMatch(path -> path.contains("[]"));
    }

    private void requireFit(Input input, Format format) {
        boolean isTable = format == Format.CSV || format == Format.TSV || format == Format.EDGELIST;
        if (!isTable && !options.columns().places().isEmpty()) {
            throw input.failure("a list of columns fits only a table, and this is " + format
                    + "; choose by name, as in --columns weight=NAME, or leave a part out with --columns weight=-");
        }
        if (format == Format.JSON && needsRecords()) {
            throw input.failure("--envelope and paths with [] fit only JSON Lines, and this is one JSON document;"
                    + " put each record on a line of its own, as jq -c '.[]' does");
        }
        if (format != Format.JSONL && settings.envelope() != Envelope.NONE) {
            throw input.failure("--envelope fits only JSON Lines, and this is " + (isTable ? "a table" : format));
        }
        if (isTable || format == Format.JSON || format == Format.JSONL) {
            return;
        }
        if (!settings.opMap().isEmpty()) {
            throw input.failure("--op-map does not fit this format, whose edges have no op");
        }
        for (Column part : List.of(Column.SOURCE, Column.TARGET, Column.OP, Column.GRAPH)) {
            String name = options.columns().names().get(part);
            if (name != null && !name.equals(part.toString()) && !name.equals(ColumnChoice.NO_COLUMN)) {
                throw input.failure("in this format only the weight and the timestamp can be chosen, not the " + part);
            }
        }
    }

    /** Prefixes, lists and exclusions concern a vertex's name, so they must wait until it has one. */
    private RecordSettings withoutIdRules() {
        RecordSettings.Builder rules = RecordSettings.builder()
                .envelope(settings.envelope())
                .idFields(settings.idFields())
                .negativeWeights(settings.negativeWeights());
        settings.conditions().forEach(rules::where);
        settings.opMap().forEach(rules::mapOp);
        settings.labelFields().forEach(rules::labelField);
        return rules.build();
    }
}
