package io.shoal.streams.internal.paging;

import io.shoal.streams.internal.text.SafeText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each alert a line in the log. */
public final class AlertLog {
    private static final Logger LOG = LoggerFactory.getLogger(AlertLog.class);

    private AlertLog() {}

    /** {@code json} is a record of the alerts topic. */
    public static void write(byte[] json) {
        AlertSummary.decode(json)
                .ifPresent(alert -> LOG.info(
                        "{}. {}{}",
                        alert.title(),
                        SafeText.of(alert.reason()),
                        alert.members().map(members -> " " + members).orElse("")));
    }
}
