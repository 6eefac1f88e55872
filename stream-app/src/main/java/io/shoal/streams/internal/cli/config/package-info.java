/** Settings from the environment and from a properties file. */
@NullMarked
package io.shoal.streams.internal.cli.config;

import org.jspecify.annotations.NullMarked;
