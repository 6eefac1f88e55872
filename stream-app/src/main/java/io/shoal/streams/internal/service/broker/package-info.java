/** A real Kafka broker inside this process, on loopback. */
@NullMarked
package io.shoal.streams.internal.service.broker;

import org.jspecify.annotations.NullMarked;
