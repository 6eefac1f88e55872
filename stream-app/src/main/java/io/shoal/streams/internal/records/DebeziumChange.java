package io.shoal.streams.internal.records;

import static io.shoal.streams.internal.codec.BadEventException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.ConnectTypes;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.JsonTree;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One of Debezium's change events, outside Connect's wrapper. A row that it lacks has no fields.
 *
 * @param written as in {@link Update}
 */
record DebeziumChange(Kind kind, Datum before, Datum after, long written) {
    enum Kind {
        /** An insert, an update, or a row of a snapshot. */
        WRITE,
        DELETE,
        TRUNCATE,
        /** PostgreSQL's logical messages, which concern no row. */
        MESSAGE
    }

    /** What PostgreSQL's connector writes for a large value that an update has not changed. */
    private static final Datum UNAVAILABLE = new Datum.Text("__debezium_unavailable_value");

    private static final Datum NO_ROW = new Datum.Struct(Map.of());
    private static final Set<String> DECIMAL_FIELDS = Set.of("scale", "value");

    static boolean isIn(Datum value) {
        Datum change = ConnectEnvelope.open(value);
        return change.get("op") instanceof Datum.Text && change.get("source") instanceof Datum.Struct;
    }

    static DebeziumChange of(Datum change) {
        if (!(change.get("op") instanceof Datum.Text op)) {
            throw new BadEventException("the record has no op, so it is not a Debezium change; if a transform has"
                    + " flattened it, use --id-field @key and --op-field in place of --envelope debezium");
        }
        Kind kind = switch (op.text()) {
            case "c", "u", "r" -> Kind.WRITE;
            case "d" -> Kind.DELETE;
            case "t" -> Kind.TRUNCATE;
            case "m" -> Kind.MESSAGE;
            default ->
                throw new BadEventException(
                        "a Debezium change's op must be c, u, r, d, t or m, but is " + quote(op.text()));
        };
        Datum after = row(change.get("after"));
        if (kind == Kind.WRITE && after.equals(NO_ROW)) {
            throw new BadEventException("the Debezium change has the op " + op.text() + ", but no row in after");
        }
        return new DebeziumChange(kind, row(change.get("before")), after, written(change));
    }

    /** The connector's own clock: unlike the database's, it tells apart the changes of one transaction. */
    private static long written(Datum change) {
        long nanosPerUnit = 1;
        for (String field : List.of("ts_ns", "ts_us", "ts_ms")) {
            Datum count = change.get(field);
            String digits = count == null ? null : count.text();
            if (digits != null && digits.matches("\\d{1,19}")) {
                BigInteger nanos = new BigInteger(digits).multiply(BigInteger.valueOf(nanosPerUnit));
                return nanos.bitLength() < Long.SIZE ? nanos.longValue() : 0;
            }
            nanosPerUnit *= 1000;
        }
        return 0;
    }

    private static Datum row(@Nullable Datum given) {
        // MongoDB's connector writes the document as JSON in a string.
        Datum row =
                given instanceof Datum.Text json ? JsonTree.parse(json.text().getBytes(UTF_8)) : given;
        if (!(row instanceof Datum.Struct struct)) {
            return NO_ROW;
        }
        Map<String, Datum> columns = new LinkedHashMap<>(struct.fields());
        columns.replaceAll((name, value) -> column(value));
        return new Datum.Struct(columns);
    }

    /** What can be told of a column without a schema. */
    private static Datum column(Datum value) {
        if (FieldPath.itemsOf(value).equals(List.of(UNAVAILABLE))) {
            return new Datum.Unreadable("was left out of the change; set the table's REPLICA IDENTITY to FULL");
        }
        return value instanceof Datum.Struct struct && struct.fields().keySet().equals(DECIMAL_FIELDS)
                ? ConnectTypes.explain("io.debezium.data.VariableScaleDecimal", null, value)
                : value;
    }
}
