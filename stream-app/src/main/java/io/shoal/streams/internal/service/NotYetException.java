package io.shoal.streams.internal.service;

import org.apache.kafka.common.errors.RetriableException;

/** Something that stands in the way of a start, and will pass. */
final class NotYetException extends RetriableException {
    NotYetException(String obstacle) {
        super(obstacle);
    }
}
