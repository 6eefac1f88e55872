/** What a person sees and does: standard streams, progress, logs and Ctrl-C. */
@NullMarked
package io.shoal.streams.internal.cli.terminal;

import org.jspecify.annotations.NullMarked;
