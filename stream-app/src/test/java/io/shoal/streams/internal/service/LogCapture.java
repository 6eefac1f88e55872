package io.shoal.streams.internal.service;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.LoggerFactory;

/** Shoal's log in this JVM, for as long as this is open. */
final class LogCapture implements AutoCloseable {
    private final Logger shoal = (Logger) LoggerFactory.getLogger("io.shoal");
    private final Level before = shoal.getLevel();
    private final List<String> lines = new CopyOnWriteArrayList<>();
    private final AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
        @Override
        protected void append(ILoggingEvent event) {
            lines.add(event.getFormattedMessage());
        }
    };

    LogCapture() {
        appender.start();
        shoal.addAppender(appender);
        shoal.setLevel(Level.INFO);
    }

    List<String> lines() {
        return lines;
    }

    String text() {
        return String.join("\n", lines);
    }

    @Override
    public void close() {
        shoal.detachAppender(appender);
        shoal.setLevel(before);
    }
}
