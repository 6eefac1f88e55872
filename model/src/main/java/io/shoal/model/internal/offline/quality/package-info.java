/** A frozen graph, its partitions and their measures, computed from scratch and apart from any search. */
@NullMarked
package io.shoal.model.internal.offline.quality;

import org.jspecify.annotations.NullMarked;
