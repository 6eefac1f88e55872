/** Tells people of committed alerts: in the log, and through a webhook. */
@NullMarked
package io.shoal.streams.internal.paging;

import org.jspecify.annotations.NullMarked;
