package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.service.broker.ChildJvm;
import io.shoal.streams.internal.service.broker.Ports;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** A throw-away PostgreSQL server on loopback, with logical replication. */
final class Postgres {
    private static final Path DEBIAN_RELEASES = Path.of("/usr/lib/postgresql");
    private static final boolean AS_ROOT = "root".equals(System.getProperty("user.name"));

    /** PostgreSQL refuses to run as root. */
    private static final String UNPRIVILEGED_USER = "nobody";

    private static final String HOST = "127.0.0.1";
    private static final String USER = "shoal";
    private static final String DATABASE = "postgres";

    private final Path programs = findPrograms();
    private final int port = Ports.free();
    private final String password = UUID.randomUUID().toString();
    private final Path folder;

    /** @param folder an empty one, in a folder that every user may enter */
    Postgres(Path folder) throws Exception {
        this.folder = folder;
        Path passwordFile = Files.writeString(folder.resolve("password"), password);
        if (AS_ROOT) {
            var owner = folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(UNPRIVILEGED_USER);
            Files.setOwner(folder, owner);
            Files.setOwner(passwordFile, owner);
        }
        run("initdb", "-U", USER, "--pwfile=password", "--auth=scram-sha-256", "-E", "UTF8", "--no-locale", "-N");
        String options = "-h %s -p %d -k '' -c wal_level=logical -c fsync=off".formatted(HOST, port);
        run("pg_ctl", "start", "--wait", "--log=server.log", "-o", options);
    }

    /** Runs statements in one transaction, and returns the rows, with commas between their columns. */
    List<String> sql(String statements) throws Exception {
        String server = "postgresql://%s@%s:%d/%s".formatted(USER, HOST, port, DATABASE);
        return run("psql", "-XqAt", "-F,", "-c", statements, server).lines().toList();
    }

    /** How a Debezium connector reaches it. */
    Map<String, String> connectorSettings() {
        return Map.of(
                "database.hostname", HOST,
                "database.port", String.valueOf(port),
                "database.user", USER,
                "database.password", password,
                "database.dbname", DATABASE);
    }

    void stop() throws Exception {
        run("pg_ctl", "stop", "--wait", "--mode=immediate");
    }

    private String run(String program, String... arguments) throws Exception {
        List<String> words = new ArrayList<>();
        if (AS_ROOT) {
            words.addAll(List.of("runuser", "-u", UNPRIVILEGED_USER, "--"));
        }
        words.add(programs.resolve(program).toString());
        words.addAll(List.of(arguments));
        ProcessBuilder command = new ProcessBuilder(words).directory(folder.toFile());
        // The user's own settings could name another server.
        command.environment().keySet().removeIf(name -> name.startsWith("PG"));
        command.environment().putAll(Map.of("PGDATA", "data", "PGPASSWORD", password, "LC_ALL", "C"));
        try (ChildJvm process = new ChildJvm(command, folder)) {
            int status = process.awaitExit();
            assertThat(status).as("%s: %s", program, process.log()).isZero();
            return process.log();
        }
    }

    private static Path findPrograms() throws IOException {
        List<Path> candidates = new ArrayList<>(Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(Path::of)
                .toList());
        if (Files.isDirectory(DEBIAN_RELEASES)) {
            try (Stream<Path> releases = Files.list(DEBIAN_RELEASES)) {
                releases.sorted(Comparator.reverseOrder()).forEach(release -> candidates.add(release.resolve("bin")));
            }
        }
        return candidates.stream()
                .filter(bin ->
                        Stream.of("initdb", "pg_ctl", "psql").map(bin::resolve).allMatch(Files::isExecutable))
                .findFirst()
                .orElseThrow(
                        () -> new AssertionError("this test needs PostgreSQL's initdb, pg_ctl and psql, on the PATH"
                                + " or under " + DEBIAN_RELEASES + "; on Debian, install the package postgresql"));
    }
}
