/** Text for people and spreadsheets, which any package may need. */
@NullMarked
package io.shoal.streams.internal.text;

import org.jspecify.annotations.NullMarked;
