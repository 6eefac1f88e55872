/** What the stream threads share with the API: each graph as its last batch left it, and the turns to read it. */
@NullMarked
package io.shoal.streams.internal.view;

import org.jspecify.annotations.NullMarked;
