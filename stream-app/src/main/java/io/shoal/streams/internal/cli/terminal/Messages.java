package io.shoal.streams.internal.cli.terminal;

import io.shoal.streams.internal.text.SafeText;
import java.io.PrintWriter;
import java.io.StringWriter;

/** What commands say on standard error: one line each, with no secret and no control character in it. */
public final class Messages {
    private Messages() {}

    /** Tells a person what is going on. */
    public static void say(String sentence) {
        System.err.println(clean(sentence));
    }

    /** An error, a warning or a note. It names the program, which may be one of several in a pipeline. */
    public static void problem(String sentence) {
        System.err.println("shoal: " + clean(sentence));
    }

    /** A cluster that goes away is a problem, and one that is back is news. */
    public static void outage(boolean answering, String sentence) {
        if (answering) {
            say(sentence);
        } else {
            problem(sentence);
        }
    }

    /** Every line is indented, so that none can pass for a log entry whatever the failure's message holds. */
    public static String stackTrace(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        StringBuilder indented = new StringBuilder();
        Secrets.hide(trace.toString())
                .lines()
                .forEach(line -> indented.append("    | ")
                        .append(SafeText.of(line.replace("\t", "  ")))
                        .append('\n'));
        return indented.toString();
    }

    static String clean(String text) {
        return SafeText.of(Secrets.hide(text));
    }
}
