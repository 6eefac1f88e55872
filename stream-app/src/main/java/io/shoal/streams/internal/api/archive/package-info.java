/**
 * Alerts, moves and acknowledgements, looked up on disk. Each store is a copy of a topic that its own thread keeps up, so
 * it costs the engines nothing, and can be deleted and rebuilt.
 */
@NullMarked
package io.shoal.streams.internal.api.archive;

import org.jspecify.annotations.NullMarked;
