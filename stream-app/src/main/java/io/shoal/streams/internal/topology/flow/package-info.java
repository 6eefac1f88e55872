/** How the tasks that read the input keep in step in event time, and wait without holding up their thread. */
@NullMarked
package io.shoal.streams.internal.topology.flow;

import org.jspecify.annotations.NullMarked;
