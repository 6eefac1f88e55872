/** The Kafka clients that Kafka Streams is given, with what Shoal adds to them. */
@NullMarked
package io.shoal.streams.internal.topology.clients;

import org.jspecify.annotations.NullMarked;
