package io.shoal.streams.internal.kafka;

import io.shoal.streams.internal.text.SafeText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The topics that users read and write. Each name is legal in Kafka, and no two are the same. */
public record TopicNames(String input, String changes, String alerts, String memberships, String deadLetters) {
    public static final TopicNames DEFAULTS = new TopicNames(
            "graph-edges", "community-changes", "community-alerts", "community-memberships", "graph-edges-dlq");

    public TopicNames {
        Set<String> seen = new HashSet<>();
        for (String name : List.of(input, changes, alerts, memberships, deadLetters)) {
            if (!name.matches("(?!\\.\\.?$)[A-Za-z0-9._-]{1,249}")) {
                throw new IllegalArgumentException(SafeText.quoted(name)
                        + " is not a topic name: use 1 to 249 of A-Z, a-z, 0-9, '.', '_' and '-'");
            }
            if (!seen.add(name)) {
                throw new IllegalArgumentException("the topic " + name + " is named for two purposes");
            }
        }
    }

    /** The topics that the processor writes. */
    public List<String> outputs() {
        return outputs(true);
    }

    public List<String> outputs(boolean withMemberships) {
        return withMemberships
                ? List.of(changes, alerts, memberships, deadLetters)
                : List.of(changes, alerts, deadLetters);
    }
}
