package io.shoal.streams.internal.cli;

import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.offline.files.ColumnChoice;
import io.shoal.streams.internal.offline.files.EventDefaults;
import io.shoal.streams.internal.offline.files.FileRecords;
import io.shoal.streams.internal.offline.files.Format;
import io.shoal.streams.internal.offline.files.GraphFile;
import io.shoal.streams.internal.offline.files.LabelFile;
import io.shoal.streams.internal.offline.files.ReadOptions;
import io.shoal.streams.internal.offline.files.ReadRules;
import io.shoal.streams.internal.records.ReadReport;
import io.shoal.streams.internal.text.SafeText;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a graph file. Each is needed only where the file leaves a doubt. */
final class FileOptions {
    static final String FILES_HELP = "Graph files or folders, compressed or not; - for standard input.";

    private static final String NAME_THE_TIMES =
            "; if a column holds times, name it, as in --columns source,target,timestamp";

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description =
                    "csv, tsv, edgelist, jsonl, json, gml, graphml, gexf, pajek or mtx. Default: told from the content.")
    private @Nullable Format format;

    @Option(
            names = "--columns",
            paramLabel = "LIST",
            description = "What the columns hold, by place (source,target,-,timestamp) or by name"
                    + " (source=payer,target=payee,weight=amount).")
    private @Nullable String columns;

    @Option(names = "--header", paramLabel = "yes|no", description = "Whether a table's first row names its columns.")
    private @Nullable String header;

    @Option(
            names = "--delimiter",
            paramLabel = "C",
            description = "What separates columns: one character, tab or space.")
    private @Nullable String delimiter;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The file's encoding, such as windows-1251 or Shift_JIS.")
    private @Nullable String encoding;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark in weights.")
    private ReadOptions.@Nullable DecimalMark decimal;

    @Option(
            names = "--dates",
            paramLabel = "STYLE",
            description = "dmy or mdy for dates such as 01/02/2026; days (a spreadsheet's) or epoch for numbers.")
    private ReadOptions.@Nullable DateStyle dates;

    @Option(
            names = "--name-by",
            paramLabel = "ATTRIBUTE",
            description = "Name vertices by this attribute, such as label, and not by their ids.")
    private @Nullable String nameBy;

    @Option(names = "--skip-bad-rows", description = "Report and count bad rows, and go on.")
    private boolean skipBadRows;

    /** Opens files for a graph whose settings are not known here, and says on standard error how they are read. */
    GraphFile open(List<String> paths, EventDefaults defaults, RecordSettings records) {
        return open(paths, defaults, new ReadRules(records, GraphSettings.defaults(), skipBadRows), null);
    }

    /**
     * Also checks the files against the settings: a window needs times, and a declared direction earns a hint.
     *
     * @param vertexAttribute one to keep for {@link GraphFile#vertexAttribute()}
     */
    GraphFile open(
            List<String> paths,
            EventDefaults defaults,
            RecordSettings records,
            GraphSettings settings,
            @Nullable String vertexAttribute) {
        GraphFile file = open(paths, defaults, new ReadRules(records, settings, skipBadRows), vertexAttribute);
        if (settings.window().isPresent() && lacksTimes(file)) {
            // A row takes back its edge at the time at which it gave it, which must be known here.
            if (!defaults.givesTimes() || !records.idFields().isEmpty()) {
                throw refuseUntimed("--window", file);
            }
            Messages.problem(
                    file.name() + " gives its first event no timestamp, so for --window it has the time of sending"
                            + NAME_THE_TIMES);
        }
        file.readAs(settings.directed());
        return file;
    }

    /** Opens files to be seen record by record. */
    FileRecords records(List<String> paths, RecordSettings records, ReadReport report) {
        return GraphFile.records(paths, options(paths, records), records, report, Messages::problem);
    }

    /**
     * Reads a partition or true labels. The flags describe the graph's file; only the encoding may fit this one too.
     */
    Map<String, List<String>> labels(String path) {
        return LabelFile.read(path, encoding(), Messages::problem);
    }

    private GraphFile open(List<String> paths, EventDefaults defaults, ReadRules rules, @Nullable String attribute) {
        GraphFile file =
                GraphFile.open(paths, options(paths, rules.records()), rules, defaults, attribute, Messages::problem);
        if (rules.records().maxTimeJump().isPresent() && lacksTimes(file)) {
            throw refuseUntimed("--max-time-jump", file);
        }
        return file;
    }

    private static boolean lacksTimes(GraphFile file) {
        return !file.hasTimes() && !file.atEnd();
    }

    private static ShoalException refuseUntimed(String flag, GraphFile file) {
        file.close();
        return new ShoalException(
                flag + " needs times, and " + file.name() + " gives its first event no timestamp" + NAME_THE_TIMES);
    }

    private ReadOptions options(List<String> paths, RecordSettings records) {
        if (paths.indexOf("-") != paths.lastIndexOf("-")) {
            throw new UsageException("only one file can come from standard input");
        }
        if (ReadRules.paths(records).anyMatch(path -> path.matches(RecordSettings.KEY + "([.\\[].*)?"))) {
            throw new UsageException("a file's records have no key, so " + RecordSettings.KEY + " finds nothing"
                    + (records.idFields().contains(RecordSettings.KEY)
                            ? "; name the fields of a row's id with --id-field"
                            : ""));
        }
        return new ReadOptions(format, encoding(), columns(records), delimiter(), header(), decimal, dates, nameBy);
    }

    private ColumnChoice columns(RecordSettings records) {
        try {
            return (columns == null ? ColumnChoice.NONE : ColumnChoice.parse(columns)).and(records.fields());
        } catch (IllegalArgumentException e) {
            throw new UsageException("--columns: " + e.getMessage(), e);
        }
    }

    private @Nullable Charset encoding() {
        try {
            return encoding == null ? null : Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw new UsageException(
                    "--encoding must be a name such as UTF-8, windows-1252 or Shift_JIS, but is '" + encoding + "'", e);
        }
    }

    private @Nullable Character delimiter() {
        if (delimiter == null) {
            return null;
        }
        String character = switch (delimiter) {
            case "tab", "\\t" -> "\t";
            case "space" -> " ";
            default -> delimiter;
        };
        if (!character.matches("[\\p{ASCII}&&[^\"\\r\\n]]")) {
            throw new UsageException("--delimiter must be tab, space or one ASCII character other than a quote, but is "
                    + SafeText.quoted(delimiter));
        }
        return character.charAt(0);
    }

    private @Nullable Boolean header() {
        if (header == null) {
            return null;
        }
        return switch (header.toLowerCase(Locale.ROOT)) {
            case "yes", "true" -> true;
            case "no", "false" -> false;
            default -> throw new UsageException("--header must be yes or no, but is " + SafeText.quoted(header));
        };
    }
}
