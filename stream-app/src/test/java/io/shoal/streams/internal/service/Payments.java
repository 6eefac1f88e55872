package io.shoal.streams.internal.service;

import java.util.HashMap;
import java.util.Map;

/** Writes to the table of docs/debezium.md. Each new row is a minute after the last, and many share an edge. */
final class Payments {
    /** So many new rows reach each of a few partitions. */
    private static final int MARKERS = 60;

    private final Postgres database;
    private int rows;
    private int rounds;

    Payments(Postgres database) {
        this.database = database;
    }

    void insert(int count) throws Exception {
        insert(count, "'p' || n % 7", "CASE WHEN n % 4 = 0 THEN 'pending' ELSE 'settled' END");
    }

    /** Rows that no earlier edge has. A graph that shows them all has read every partition up to them. */
    void insertMarkers() throws Exception {
        insert(MARKERS, "'marker' || n", "'settled'");
    }

    /** Every kind of change, each to other rows in every round. No row becomes later than the last. */
    void change() throws Exception {
        insert(40);
        database.sql("""
                UPDATE payments SET amount = amount / 10 + 0.01 WHERE (id + ROUND) % 5 = 0;
                UPDATE payments SET amount = 9999999999.99 WHERE (id + ROUND) % 97 = 0;
                UPDATE payments SET amount = 0 WHERE (id + ROUND) % 41 = 0;
                UPDATE payments SET payer = U&'zo\\00EB', payee = payer WHERE (id + ROUND) % 23 = 0;
                UPDATE payments SET payee = CASE WHEN payee IS NULL THEN 'p1' END WHERE (id + ROUND / 2) % 13 = 0;
                UPDATE payments SET status = CASE status WHEN 'settled' THEN 'refunded' ELSE 'settled' END
                  WHERE (id + ROUND) % 11 = 0;
                UPDATE payments SET paid_at = paid_at - interval '3 hours' WHERE (id + ROUND) % 19 = 0;
                UPDATE payments SET id = id + 1000000 WHERE (id + ROUND) % 29 = 0;
                DELETE FROM payments WHERE (id + ROUND) % 17 = 0;
                """.replace("ROUND", String.valueOf(rounds++)));
    }

    /** The weights by "source,target", of the rows that meet a condition. */
    Map<String, Double> edges(String condition) throws Exception {
        return weights(database.sql("SELECT payer, payee, sum(amount) FROM payments WHERE payee IS NOT NULL AND "
                + condition + " GROUP BY payer, payee HAVING sum(amount) > 0"));
    }

    /** Of lines that are "source,target,weight". */
    static Map<String, Double> weights(Iterable<String> lines) {
        Map<String, Double> weights = new HashMap<>();
        for (String line : lines) {
            int comma = line.lastIndexOf(',');
            weights.put(line.substring(0, comma), Double.parseDouble(line.substring(comma + 1)));
        }
        return weights;
    }

    private void insert(int count, String payer, String status) throws Exception {
        database.sql("INSERT INTO payments SELECT n, " + payer + ", 'p' || n % 9, (n * 7919 % 50000 + 1) / 100.0, "
                + status + ", timestamp '2026-03-01 00:00:00.123' + n * interval '1 minute'"
                + " FROM generate_series(" + (rows + 1) + ", " + (rows + count) + ") n");
        rows += count;
    }
}
