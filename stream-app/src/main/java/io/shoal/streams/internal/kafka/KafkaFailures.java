package io.shoal.streams.internal.kafka;

import io.shoal.streams.internal.Causes;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/** Puts a Kafka client's failure, whose cause is often several wrappers down, in one sentence. */
final class KafkaFailures {
    private static final String JAAS_PARSER = "org.apache.kafka.common.security.JaasConfig";

    private KafkaFailures() {}

    static String explain(String servers, Throwable failure) {
        List<Throwable> chain = Causes.of(failure);
        Throwable root = Causes.root(failure);
        String kafka = "Kafka at " + servers;
        // The parser's own message quotes the word at which it stopped, and that may be the password.
        if (Arrays.stream(root.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(JAAS_PARSER))) {
            return "sasl.jaas.config is malformed; it reads: MODULE required username=\"...\" password=\"...\";";
        }
        if (root instanceof NoSuchFileException missing) {
            return "a Kafka property names the file " + missing.getFile() + ", which does not exist";
        }
        for (Throwable cause : chain) {
            if (cause instanceof SslAuthenticationException) {
                return "the TLS handshake with " + kafka + " failed (" + message(root) + "); check the ssl. properties";
            } else if (cause instanceof AuthenticationException) {
                return kafka + " refused the login (" + message(cause) + "); check the sasl. properties";
            } else if (cause instanceof AuthorizationException denied) {
                return kafka + " denies this user " + deniedRight(denied);
            } else if (cause instanceof ConfigException) {
                return "a Kafka property is wrong: " + message(cause);
            } else if (cause instanceof TimeoutException) {
                return kafka + " did not answer in time (" + message(cause) + ")";
            }
        }
        // The outermost says only that a client could not be made; the next says what it was doing.
        String doing = chain.size() > 2 ? message(chain.get(chain.size() - 2)) + ": " : "";
        return kafka + ": " + (doing.contains(message(root)) ? "" : doing) + message(root);
    }

    private static String deniedRight(AuthorizationException denied) {
        if (denied instanceof TopicAuthorizationException topics
                && !topics.unauthorizedTopics().isEmpty()) {
            return "access to the topic " + String.join(", ", topics.unauthorizedTopics());
        }
        if (denied instanceof GroupAuthorizationException group && group.groupId() != null) {
            return "access to the group " + group.groupId();
        }
        return "a right that it needs (" + message(denied) + ")";
    }

    private static String message(Throwable failure) {
        return Objects.requireNonNullElse(
                        failure.getMessage(), failure.getClass().getSimpleName())
                .replaceFirst("\\.$", "");
    }
}
