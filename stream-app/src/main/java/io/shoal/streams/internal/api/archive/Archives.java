package io.shoal.streams.internal.api.archive;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.metrics.Impairments;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An instance's archives. Each holds every graph, so any instance answers, and nothing is lost when a graph moves. */
public final class Archives implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Archives.class);

    private final Admin admin;
    private final AlertArchive alerts;
    private final AcknowledgementArchive acknowledgements;
    private final @Nullable MoveArchive moves;
    private final List<Archive> all = new ArrayList<>();

    public Archives(Cluster cluster, ArchiveSettings settings, Impairments impairments) {
        admin = cluster.impatientAdmin();
        Archive.Environment environment = new Archive.Environment(cluster, admin, settings.folder(), impairments);
        alerts = new AlertArchive(environment, settings.topics());
        acknowledgements = new AcknowledgementArchive(environment, settings.acknowledgements(), alerts);
        moves = settings.history() ? new MoveArchive(environment, settings.topics()) : null;
        all.addAll(List.of(alerts, acknowledgements));
        if (moves == null) {
            freeDisk(settings.folder().resolve(Impairments.Part.HISTORY.id()));
        } else {
            all.add(moves);
        }
        all.forEach(archive -> archive.indexer.start());
    }

    public AlertArchive alerts() {
        return alerts;
    }

    public AcknowledgementArchive acknowledgements() {
        return acknowledgements;
    }

    public MoveArchive moves() {
        if (moves == null) {
            throw new QueryException(Reason.OFF, "Vertices' moves are not kept: Shoal runs with --no-history.");
        }
        return moves;
    }

    @Override
    public void close() {
        all.forEach(archive -> archive.indexer.close());
        admin.close(Duration.ZERO);
    }

    private static void freeDisk(Path folder) {
        try {
            Utils.delete(folder.toFile());
        } catch (IOException e) {
            LOG.warn("The folder {} is no longer used, and could not be deleted: {}", folder, e.toString());
        }
    }
}
