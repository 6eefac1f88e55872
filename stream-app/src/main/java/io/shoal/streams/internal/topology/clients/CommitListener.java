package io.shoal.streams.internal.topology.clients;

import java.util.function.Consumer;

/** Hears the values that an instance has written to one topic, on the stream thread, once they are committed. */
public record CommitListener(String topic, Consumer<byte[]> action) {}
