package io.shoal.streams.internal.cli.terminal;

import java.util.Comparator;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The passwords, keys and tokens that this process was given. Shoal never prints one, but a library's message may, so
 * every message and log line has them blanked.
 */
public final class Secrets {
    /** Blanking anything shorter would garble messages, and so give the secret away. */
    private static final int MIN_LENGTH = 4;

    private static final String SECRET_NAME =
            "(?s).*(password|passphrase|secret|token|credentials?|[._-]key|user\\.info|jaas\\.config)";
    private static final String JAAS_OPTION = "([\\w.-]+)\\s*=\\s*(?:\"([^\"]*)\"|'([^']*)'|([^\\s;]+))";

    /** Longest first, because one may hold another. */
    private static final Set<String> KNOWN = new ConcurrentSkipListSet<>(new Comparator<String>() {
        @Override
        public int compare(String one, String other) {
            return one.length() == other.length() ? one.compareTo(other) : other.length() - one.length();
        }
    });

    private Secrets() {}

    /** Remembers the value of a flag or a Kafka property if its name says that it is secret. */
    public static void note(String name, String value) {
        String lowerCase = name.toLowerCase(Locale.ROOT);
        // A broker's JAAS line lists passwords as user_NAME.
        if (value.length() < MIN_LENGTH || !(lowerCase.matches(SECRET_NAME) || lowerCase.startsWith("user_"))) {
            return;
        }
        KNOWN.add(value);
        if (lowerCase.endsWith("jaas.config")) {
            Matcher option = Pattern.compile(JAAS_OPTION).matcher(value);
            while (option.find()) {
                for (int form = 2; form <= option.groupCount(); form++) {
                    if (option.group(form) != null) {
                        note(option.group(1), option.group(form));
                    }
                }
            }
        }
    }

    /** Blanks every URL, for a message that quotes an argument which may be a misplaced webhook. */
    public static String hideUrls(String text) {
        return text.replaceAll("(?i)(https?://)[^\\s']+", "$1[hidden]");
    }

    public static String hide(String text) {
        String hidden = text;
        for (String secret : KNOWN) {
            hidden = hidden.replace(secret, "[hidden]");
        }
        return hidden;
    }
}
