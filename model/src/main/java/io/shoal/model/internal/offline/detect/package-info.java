/** Community detection on a whole graph. {@link io.shoal.model.internal.offline.detect.Algorithm} lists the methods. */
@NullMarked
package io.shoal.model.internal.offline.detect;

import org.jspecify.annotations.NullMarked;
