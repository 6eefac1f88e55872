/** The committed change events, read back from Kafka: for event streams, for history, and to vouch for answers. */
@NullMarked
package io.shoal.streams.internal.api.history;

import org.jspecify.annotations.NullMarked;
