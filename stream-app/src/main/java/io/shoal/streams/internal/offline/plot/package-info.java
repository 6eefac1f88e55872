/** Draws a partitioned graph as SVG. */
@NullMarked
package io.shoal.streams.internal.offline.plot;

import org.jspecify.annotations.NullMarked;
