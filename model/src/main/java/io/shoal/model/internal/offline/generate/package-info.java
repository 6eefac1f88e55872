/** Seeded random graphs, as streams of edges. */
@NullMarked
package io.shoal.model.internal.offline.generate;

import org.jspecify.annotations.NullMarked;
