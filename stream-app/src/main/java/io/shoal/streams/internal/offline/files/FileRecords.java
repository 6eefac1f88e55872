package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.records.Update;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The records of some files, one file after another, each read by its own format and header. For one thread. */
public final class FileRecords implements AutoCloseable {
    private record FirstTable(String name, TableLayout layout) {}

    private final Inputs inputs;
    private final Sources sources;
    private final @Nullable String attribute;
    private final @Nullable String nameBy;
    private final List<Declarations> withAttribute = new ArrayList<>();
    private Input input;
    private Declarations declarations;
    private EdgeSource source;
    private @Nullable FirstTable firstTable;
    private String lastFormat = "";
    private boolean described;
    private boolean hasTimeColumn;
    private boolean ended;

    /** Opens the first file. The caller closes the inputs if that fails. */
    FileRecords(Inputs inputs, Sources sources, @Nullable String attribute, @Nullable String nameBy) {
        this.inputs = inputs;
        this.sources = sources;
        this.attribute = attribute;
        this.nameBy = nameBy;
        start(inputs.first());
    }

    /** The next record, good or bad; null at the end. A fault that spoils the rest is a {@link ShoalException}. */
    public @Nullable FileRecord next() {
        try {
            List<Update> updates = nextUpdates();
            return updates == null ? null : new FileRecord(file(), line(), source.fields(), updates, null);
        } catch (BadRowException e) {
            return new FileRecord(file(), line(), source.fields(), List.of(), e.reason());
        }
    }

    /** Warns now of the fields that no record has had, for a reader that stops early. */
    public void settle() {
        sources.settle();
    }

    @Override
    public void close() {
        inputs.close();
    }

    /** What the next record says; null at the end. Throws {@link BadRowException} for a bad one. */
    @Nullable
    List<Update> nextUpdates() {
        while (!ended) {
            List<Update> updates = source.next();
            if (!described && (updates == null || !updates.isEmpty())) {
                describe();
            }
            if (updates != null) {
                return updates;
            }
            Input following = inputs.next();
            if (following == null) {
                ended = true;
                sources.settle();
            } else {
                start(following);
            }
        }
        return null;
    }

    /** The file of the last record. */
    String file() {
        return input.name();
    }

    long line() {
        return source.line();
    }

    boolean hasTimeColumn() {
        return hasTimeColumn;
    }

    /** Whether the numbers in its times are read as {@code --dates} says. */
    boolean takesDateStyle() {
        return !(source instanceof JsonLinesSource);
    }

    /** Null if the current file has not said. */
    @Nullable
    Boolean declaresDirected() {
        return declarations.directed();
    }

    Map<String, String> vertexAttribute() {
        if (attribute == null) {
            throw new IllegalStateException("no vertex attribute was asked for");
        }
        Map<String, String> byName = new LinkedHashMap<>();
        for (Declarations each : withAttribute) {
            Map<String, String> names = nameBy == null ? Map.of() : each.values(nameBy);
            each.values(attribute).forEach((id, value) -> byName.put(names.getOrDefault(id, id), value));
        }
        return byName;
    }

    private void start(Input next) {
        input = next;
        declarations = new Declarations(input);
        if (attribute != null) {
            declarations.keep(attribute);
            withAttribute.add(declarations);
        }
        source = sources.open(input, declarations);
        requireLikeFirstTable(source.layout());
        hasTimeColumn |= source.hasTimeColumn();
        described = false;
    }

    private void requireLikeFirstTable(@Nullable TableLayout layout) {
        if (layout == null || layout.head().width() == 0) {
            return;
        }
        if (firstTable == null) {
            firstTable = new FirstTable(input.name(), layout);
        } else if (!layout.goesWith(firstTable.layout())) {
            throw input.failure("its columns are not those of " + firstTable.name()
                    + ", so one of the two may hold no edges; name only the files that do, or say what the columns of"
                    + " all hold, as in " + Column.flag(firstTable.layout().columns()));
        }
    }

    /** A folder of a thousand like parts is described once. */
    private void describe() {
        described = true;
        boolean labelled = nameBy == null && declarations.hasVertexAttribute("label");
        String format = source.describe() + (labelled ? "; vertices go by id (--name-by label uses their labels)" : "");
        if (!format.equals(lastFormat)) {
            lastFormat = format;
            input.noteFormat(format);
        }
    }
}
