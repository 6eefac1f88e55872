/** Avro and Protobuf in Confluent's framing, and the registry that holds their schemas. */
@NullMarked
package io.shoal.streams.internal.codec.registry;

import org.jspecify.annotations.NullMarked;
