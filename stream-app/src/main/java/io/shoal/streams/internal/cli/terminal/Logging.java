package io.shoal.streams.internal.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.AppenderBase;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.slf4j.LoggerFactory;

/**
 * The command's log. It is set up in code, because a logback.xml in the jar would take over the log of an application
 * that embeds Shoal.
 */
public final class Logging {
    /** How much is logged. There is no trace level: at that level Kafka prints what users sent. */
    public enum Detail {
        OFF,
        ERROR,
        WARN,
        INFO,
        DEBUG
    }

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'").withZone(ZoneOffset.UTC);

    private Logging() {}

    /** Does nothing if the user has given Logback a configuration of their own. */
    public static void configure(Detail own, Detail libraries) {
        if (System.getProperty("logback.configurationFile") != null
                || !(LoggerFactory.getILoggerFactory() instanceof LoggerContext context)) {
            return;
        }
        context.reset();
        StandardError appender = new StandardError();
        appender.setContext(context);
        appender.start();
        Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.addAppender(appender);
        root.setLevel(Level.toLevel(libraries.name()));
        context.getLogger("io.shoal").setLevel(Level.toLevel(own.name()));
    }

    /** An entry is one line that starts with its time. Only a stack trace follows it, indented. */
    static String format(ILoggingEvent event) {
        String logger = event.getLoggerName();
        String line = String.format(
                "%s %-5s %s: %s\n",
                TIME.format(event.getInstant()),
                event.getLevel(),
                logger.substring(logger.lastIndexOf('.') + 1),
                Messages.clean(String.valueOf(event.getFormattedMessage())));
        return event.getThrowableProxy() instanceof ThrowableProxy failure
                ? line + Messages.stackTrace(failure.getThrowable())
                : line;
    }

    private static final class StandardError extends AppenderBase<ILoggingEvent> {
        @Override
        protected void append(ILoggingEvent event) {
            System.err.writeBytes(format(event).getBytes(UTF_8));
        }
    }
}
