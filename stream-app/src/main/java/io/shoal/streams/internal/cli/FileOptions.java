package io.shoal.streams.internal.cli;

import io.shoal.model.GraphSettings;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.offline.files.ColumnChoice;
import io.shoal.streams.internal.offline.files.EventDefaults;
import io.shoal.streams.internal.offline.files.Format;
import io.shoal.streams.internal.offline.files.GraphFile;
import io.shoal.streams.internal.offline.files.LabelFile;
import io.shoal.streams.internal.offline.files.ReadOptions;
import io.shoal.streams.internal.text.SafeText;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a graph file. Each is needed only where the file leaves a doubt. */
final class FileOptions {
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

    /** Opens a path, or standard input for {@code -}, and says on standard error how it is read. */
    GraphFile open(String path, EventDefaults defaults) {
        return GraphFile.open(path, options(), defaults, null, Messages::problem);
    }

    /** Also checks the file against the settings: a window needs times, and a declared direction earns a hint. */
    GraphFile open(String path, EventDefaults defaults, GraphSettings settings) {
        return open(path, defaults, settings, null);
    }

    /** Also keeps a vertex attribute for {@link GraphFile#vertexAttribute()}. */
    GraphFile open(String path, EventDefaults defaults, GraphSettings settings, @Nullable String vertexAttribute) {
        GraphFile file = GraphFile.open(path, options(), defaults, vertexAttribute, Messages::problem);
        if (settings.window().isPresent() && !file.hasTimes() && !file.atEnd()) {
            String lack = file.name() + " gives its first event no timestamp";
            String remedy = "; if a column holds times, name it, as in --columns source,target,timestamp";
            if (!defaults.givesTimes()) {
                file.close();
                throw new ShoalException("--window needs times, and " + lack + remedy);
            }
            Messages.problem(lack + ", so for --window it has the time of sending" + remedy);
        }
        file.readAs(settings.directed());
        return file;
    }

    /**
     * Reads a partition or true labels. The flags describe the graph's file; only the encoding may fit this one too.
     */
    Map<String, List<String>> labels(String path) {
        return LabelFile.read(path, encoding(), Messages::problem);
    }

    private ReadOptions options() {
        return new ReadOptions(format, encoding(), columns(), delimiter(), header(), decimal, dates, nameBy);
    }

    private ColumnChoice columns() {
        try {
            return columns == null ? ColumnChoice.NONE : ColumnChoice.parse(columns);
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
