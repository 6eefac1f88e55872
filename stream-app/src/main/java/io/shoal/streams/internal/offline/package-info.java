/** The work of the commands on files, with no Kafka: replaying a file, and scoring a partition. */
@NullMarked
package io.shoal.streams.internal.offline;

import org.jspecify.annotations.NullMarked;
