/** Questions about the graphs that this instance holds, answered beside the stream threads. Nothing here knows HTTP. */
@NullMarked
package io.shoal.streams.internal.api.query;

import org.jspecify.annotations.NullMarked;
