/** {@code shoal inspect}: what a few records hold, what they give, and which flags would read them. */
@NullMarked
package io.shoal.streams.internal.inspect;

import org.jspecify.annotations.NullMarked;
