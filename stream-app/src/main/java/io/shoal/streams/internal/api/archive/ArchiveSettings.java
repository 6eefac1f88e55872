package io.shoal.streams.internal.api.archive;

import io.shoal.streams.internal.kafka.TopicNames;
import java.nio.file.Path;

/**
 * What an instance archives, and where.
 *
 * @param acknowledgements their topic
 * @param history whether vertices' moves are kept
 */
public record ArchiveSettings(TopicNames topics, String acknowledgements, Path folder, boolean history) {}
