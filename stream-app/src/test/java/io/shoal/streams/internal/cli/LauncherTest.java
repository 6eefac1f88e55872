package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The two real scripts in a small project, with a Maven and a Java that only record how they were called. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String INNER_LAUNCHER = "stream-app/src/main/dist/bin/shoal";
    private static final String MAVEN = """
            echo build >>../builds
            echo 'build output'
            [ ! -e ../broken ] || exit 1
            for argument; do case $argument in -Dlib.folder=*) mkdir -p "${argument#*=}" ;; esac; done
            mkdir -p stream-app/target/quick
            : >stream-app/target/quick/shoal-stream-app-1.jar
            """;
    private static final String JAVA = """
            [ "$1" != -version ] || { echo "openjdk version \\"${VERSION:-17.0.1}\\"" >&2; exit; }
            printf '%s\\n' "pid $$" "in $PWD" "$@"
            [ -z "${WAIT:-}" ] || read -r _
            exit 7
            """;

    @TempDir
    Path folder;

    private Path project;

    @BeforeEach
    void layOutProject() throws IOException {
        project = folder.resolve("my project");
        for (String file : List.of("pom.xml", ".mvn/jvm.config", "stream-app/pom.xml", "stream-app/src/main/A.java")) {
            write(project.resolve(file), "");
        }
        for (String script : List.of("shoal", INNER_LAUNCHER)) {
            write(project.resolve(script), Files.readString(Path.of("..", script)));
        }
        write(folder.resolve("tools/bin/mvn"), "#!/bin/sh\n" + MAVEN);
        write(folder.resolve("tools/bin/java"), "#!/bin/sh\n" + JAVA);
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my project/shoal"));
    }

    @Test
    void becomesTheJvmWithTheCallersFolderArgumentsAndOptions() throws Exception {
        Process process = start(Map.of("JAVA_OPTS", "-Xmx1g -Dall=*"), "replay", "a b", "*", "");
        Cli.Result result = finish(process);

        assertThat(result.status()).isEqualTo(7);
        assertThat(result.out().lines())
                .startsWith("pid " + process.pid(), "in " + folder.toRealPath())
                .contains("-XX:+UseSerialGC")
                .containsSequence("-Xmx1g", "-Dall=*")
                .endsWith(Main.class.getName(), "replay", "a b", "*", "");
        assertThat(result.err()).contains("build output");
    }

    @Test
    void leavesTheCollectorToAUserWhoNamesOne() throws Exception {
        assertThat(finish(start(Map.of("JAVA_OPTS", "-XX:+UseG1GC"), "replay"))
                        .out()
                        .lines())
                .filteredOn(option -> option.endsWith("GC"))
                .containsExactly("-XX:+UseG1GC");
    }

    @Test
    void buildsOnceForCallsAtTheSameTimeAndAgainAfterAnyChange() throws Exception {
        List<Process> pipeline = List.of(start(Map.of(), "generate"), start(Map.of(), "replay"));
        for (Process process : pipeline) {
            assertThat(finish(process).status()).isEqualTo(7);
        }
        assertThat(buildsAfterACall()).isEqualTo(1);

        Path source = project.resolve("stream-app/src/main/A.java");
        Files.setLastModifiedTime(Files.writeString(source, "restored from a backup"), FileTime.fromMillis(0));
        assertThat(buildsAfterACall()).isEqualTo(2);

        Files.delete(source);
        assertThat(buildsAfterACall()).isEqualTo(3);
    }

    @Test
    void aRebuildKeepsTheJarsOfARunningProcessAndDeletesThemOnceItHasEnded() throws Exception {
        Path source = project.resolve("stream-app/src/main/A.java");
        Process running = start(Map.of("WAIT", "yes"), "run");
        String classPath = running.inputReader(UTF_8)
                .lines()
                .filter(argument -> argument.contains(".jar"))
                .findFirst()
                .orElseThrow();
        Path jar = Path.of(classPath.split(":")[0]);

        Files.writeString(source, "changed");
        assertThat(buildsAfterACall()).isEqualTo(2);
        assertThat(jar).exists();

        running.getOutputStream().close();
        assertThat(running.waitFor()).isEqualTo(7);
        Files.writeString(source, "changed again");
        assertThat(buildsAfterACall()).isEqualTo(3);
        try (Stream<Path> left = Files.list(project.resolve("target/launcher"))) {
            assertThat(left.filter(Files::isDirectory)).hasSize(1);
        }
        assertThat(jar).doesNotExist();
    }

    @Test
    void aFailedBuildRunsNothingAndIsTriedAgain() throws Exception {
        Path broken = Files.createFile(folder.resolve("broken"));
        assertFails(Map.of(), "the build failed");

        Files.delete(broken);
        assertThat(buildsAfterACall()).isEqualTo(2);
    }

    @Test
    void saysWhatIsWrongWithJava() throws Exception {
        assertFails(Map.of("VERSION", "1.8.0_402"), "Java 17 or later is needed");
        assertFails(Map.of("JAVA_HOME", folder.toString()), "which has no bin/java");
    }

    private void assertFails(Map<String, String> environment, String message) throws Exception {
        Cli.Result result = finish(start(environment, "demo"));
        assertThat(result.err()).contains(message);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).isEmpty();
    }

    private int buildsAfterACall() throws Exception {
        assertThat(finish(start(Map.of(), "watch")).status()).isEqualTo(7);
        return Files.readAllLines(folder.resolve("builds")).size();
    }

    private Process start(Map<String, String> environment, String... args) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Cli.call("./link", args)).directory(folder.toFile());
        builder.environment().clear();
        builder.environment().put("PATH", folder.resolve("tools/bin") + ":" + System.getenv("PATH"));
        builder.environment().putAll(environment);
        return builder.start();
    }

    private static Cli.Result finish(Process process) throws Exception {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Cli.Result(process.waitFor(), out, err);
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }
}
