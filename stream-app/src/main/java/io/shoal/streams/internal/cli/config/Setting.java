package io.shoal.streams.internal.cli.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value from the environment or a properties file. The flag {@code --batch-size} is {@code SHOAL_BATCH_SIZE} in the
 * one and {@code batch-size} in the other. A flag that takes pairs stands for a family: {@code --kafka linger.ms=5} is
 * {@code SHOAL_KAFKA_LINGER_MS} and {@code kafka.linger.ms}.
 *
 * @param file null for a variable
 */
public record Setting(String name, String value, @Nullable Path file) {
    private static final String PREFIX = "SHOAL_";

    /** The variables that are meant as settings, by name. An empty one counts as unset. */
    public static List<Setting> inEnvironment(Map<String, String> environment) {
        List<Setting> settings = new ArrayList<>();
        for (Map.Entry<String, String> variable : environment.entrySet()) {
            String name = variable.getKey();
            if (name.startsWith(PREFIX) && !variable.getValue().isEmpty() && !isForeign(name, variable.getValue())) {
                settings.add(new Setting(name, variable.getValue(), null));
            }
        }
        if (settings.size() > 1) {
            settings.sort(Comparator.comparing(Setting::name));
        }
        return settings;
    }

    public static List<Setting> inFile(Path file) {
        List<Setting> settings = new ArrayList<>();
        PropertiesFile.read(file).forEach((name, value) -> settings.add(new Setting(name, value, file)));
        return settings;
    }

    public static String variableFor(String flag) {
        return PREFIX + flag.substring(2).toUpperCase(Locale.ROOT).replace('-', '_');
    }

    public boolean sets(String flag) {
        return name.equals(nameFor(flag));
    }

    /** The key, if this belongs to the flag's family. In a variable, one '_' is a dot, two are '_' and three '-'. */
    public Optional<String> keyUnder(String flag) {
        String prefix = nameFor(flag) + separator();
        if (!name.startsWith(prefix) || name.equals(prefix)) {
            return Optional.empty();
        }
        String key = name.substring(prefix.length());
        return Optional.of(
                file != null
                        ? key
                        : key.toLowerCase(Locale.ROOT)
                                .replace('_', '.')
                                .replace("...", "-")
                                .replace("..", "_"));
    }

    /** The name that this would have if it were meant for the flag, or for the flag's family. */
    public String respelledFor(String flag, boolean family) {
        if (!family) {
            return nameFor(flag);
        }
        int endOfFirstWord = name.indexOf(separator(), file == null ? PREFIX.length() : 0);
        return nameFor(flag) + (endOfFirstWord < 0 ? separator() + "NAME" : name.substring(endOfFirstWord));
    }

    /** Where it was written, for a message. */
    public String origin() {
        if (file == null) {
            return name;
        }
        // A line that is nothing like a name may be part of a private key whose lines were not joined.
        return (name.matches("[\\w.-]{1,60}") ? name : "a line") + " in " + file;
    }

    /** Leaves out the value, which may be a secret. */
    @Override
    public String toString() {
        return origin();
    }

    private String nameFor(String flag) {
        return file == null ? variableFor(flag) : flag.substring(2);
    }

    private char separator() {
        return file == null ? '_' : '.';
    }

    /** What installers set, and what Kubernetes puts in every pod for each service whose name starts with "shoal". */
    private static boolean isForeign(String name, String value) {
        return name.matches("SHOAL_(HOME|VERSION)|.*_SERVICE_(HOST|PORT.*)|.*_PORT_\\d+_(TCP|UDP|SCTP).*")
                || (name.endsWith("_PORT") && value.matches("(tcp|udp|sctp)://.*"));
    }
}
