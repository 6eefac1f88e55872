package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.records.ReadReport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends a reader's warnings to the log, and them and its counts to the metrics. */
public final class ReadWarnings {
    private static final Logger LOG = LoggerFactory.getLogger(ReadWarnings.class);

    private ReadWarnings() {}

    /** Each report warns once, so an instance has one for each stage. */
    public static ReadReport report(ProcessorMetrics metrics) {
        return new ReadReport(
                warning -> {
                    LOG.warn("Check how the input is read: {}", warning);
                    metrics.warned(warning);
                },
                metrics::skipped,
                metrics::misread);
    }
}
