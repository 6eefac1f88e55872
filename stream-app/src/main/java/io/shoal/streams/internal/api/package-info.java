/**
 * The HTTP API: {@code query} answers from the graphs, {@code history} from the changes topic, and {@code http} serves
 * both.
 */
@NullMarked
package io.shoal.streams.internal.api;

import org.jspecify.annotations.NullMarked;
