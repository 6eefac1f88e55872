/**
 * One graph over several tasks, which share nothing but messages.
 *
 * <p>Each {@link io.shoal.model.internal.shards.Shard} holds the arcs of every N-th vertex. One {@link
 * io.shoal.model.internal.shards.Coordinator} holds names and communities but no edges. It sends a batch's edges to the
 * shards, takes them through rounds until the batch has settled, and only then publishes it.
 *
 * <p>Only edges, names and published batches are stored. Whatever a round keeps is lost when a task restarts, and the
 * coordinator then starts the batch's rounds again. So the transport must do no more than Kafka's transactions do:
 * deliver each message once, in order between any two tasks, and atomically with what the sender saved.
 */
@NullMarked
package io.shoal.model.internal.shards;

import org.jspecify.annotations.NullMarked;
