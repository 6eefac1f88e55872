/** Work on whole graphs: the classic algorithms, scores and generators. The engines never use it. */
@NullMarked
package io.shoal.model.internal.offline;

import org.jspecify.annotations.NullMarked;
