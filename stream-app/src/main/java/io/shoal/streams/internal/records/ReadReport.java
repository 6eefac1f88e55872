package io.shoal.streams.internal.records;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Counts what a reader skips or doubts, and warns of each doubt once. Any thread may call. */
public final class ReadReport {
    private final Consumer<String> warnings;
    private final Consumer<Skip> skips;
    private final Consumer<Misread> misreads;
    private final Set<Object> warned = ConcurrentHashMap.newKeySet();

    public ReadReport(Consumer<String> warnings, Consumer<Skip> skips, Consumer<Misread> misreads) {
        this.warnings = warnings;
        this.skips = skips;
        this.misreads = misreads;
    }

    public void skipped(Skip reason) {
        skips.accept(reason);
    }

    public void doubt(Misread kind, Supplier<String> warning) {
        doubt(kind, kind, warning);
    }

    /** Warns once for each subject. */
    void doubt(Misread kind, Object subject, Supplier<String> warning) {
        misreads.accept(kind);
        if (!warned.contains(subject) && warned.add(subject)) {
            warnings.accept(warning.get());
        }
    }
}
