/**
 * The topology that spreads each graph over shards. It carries the messages of {@link io.shoal.model.internal.shards}
 * over topics and keeps its records in stores; {@link io.shoal.streams.internal.topology.sharded.ShardedTopology} has
 * the map.
 */
@NullMarked
package io.shoal.streams.internal.topology.sharded;

import org.jspecify.annotations.NullMarked;
