/** From the records of a topic or a file to edge events: one reader for every encoding, and what it watches for. */
@NullMarked
package io.shoal.streams.internal.records;

import org.jspecify.annotations.NullMarked;
