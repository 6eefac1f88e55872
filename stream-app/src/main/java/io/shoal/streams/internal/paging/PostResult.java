package io.shoal.streams.internal.paging;

import java.time.Duration;
import java.util.Set;

/**
 * What came of one request.
 *
 * @param cause why it failed, with nothing of the URL or of the receiver's text
 * @param retryAfter how long the receiver asks to be left alone; zero if it does not say
 */
record PostResult(Status status, String cause, Duration retryAfter) {
    /** The answers that may speak of the message. All others speak of the address, the login or the receiver's state. */
    private static final Set<Integer> ABOUT_THE_MESSAGE = Set.of(400, 403, 413, 422);

    enum Status {
        ACCEPTED,
        /** The fault may lie with this one message, as when a firewall dislikes an id. */
        REFUSED,
        /** No other message would have fared better. */
        UNAVAILABLE
    }

    static PostResult answered(int code, Duration retryAfter) {
        String cause = "the receiver answers " + code;
        if (code / 100 == 2) {
            return new PostResult(Status.ACCEPTED, cause, Duration.ZERO);
        }
        if (code / 100 == 3) {
            return new PostResult(Status.UNAVAILABLE, cause + ", and redirects are not followed", retryAfter);
        }
        return new PostResult(
                ABOUT_THE_MESSAGE.contains(code) ? Status.REFUSED : Status.UNAVAILABLE, cause, retryAfter);
    }

    static PostResult unanswered(String cause) {
        return new PostResult(Status.UNAVAILABLE, cause, Duration.ZERO);
    }
}
