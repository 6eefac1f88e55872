/**
 * Graph files in, CSV out.
 *
 * <p>Bytes pass through {@code Input} (a path or standard input, gzipped or not) and {@code Utf8Input} (any encoding)
 * to {@code Lines}, from which one {@code EdgeSource} for each format makes events. {@code GraphFile} is the way in.
 */
@NullMarked
package io.shoal.streams.internal.offline.files;

import org.jspecify.annotations.NullMarked;
