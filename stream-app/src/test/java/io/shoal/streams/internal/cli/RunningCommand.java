package io.shoal.streams.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command in a JVM of its own, with a temporary folder of its own and its output in files. */
final class RunningCommand implements AutoCloseable {
    private static final Duration WAIT_TIMEOUT = Duration.ofMinutes(3);

    private final Path folder;
    private final Process process;

    RunningCommand(Path parent, String... args) throws IOException {
        folder = Files.createTempDirectory(parent, args[0]);
        process = Cli.process(List.of("-Djava.io.tmpdir=" + Files.createDirectory(temporaryFolder())), args)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
    }

    Path temporaryFolder() {
        return folder.resolve("tmp");
    }

    Process process() {
        return process;
    }

    String out() throws IOException {
        return Files.readString(folder.resolve("out"));
    }

    String err() throws IOException {
        return Files.readString(folder.resolve("err"));
    }

    /** Waits for a match on standard output, and returns it. */
    String awaitOut(String regex) throws Exception {
        return awaitMatch(this::out, regex);
    }

    String awaitErr(String regex) throws Exception {
        return awaitMatch(this::err, regex);
    }

    int awaitExit() throws Exception {
        assertThat(process.waitFor(WAIT_TIMEOUT.toSeconds(), TimeUnit.SECONDS))
                .as(err())
                .isTrue();
        return process.exitValue();
    }

    /** Sends SIGTERM, which the JVM treats as it does Ctrl-C, and leaves standard input open. */
    void stop() throws Exception {
        process.toHandle().destroy();
        awaitExit();
        assertThat(err()).doesNotContain("gave up");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private String awaitMatch(Callable<String> text, String regex) throws Exception {
        Pattern pattern = Pattern.compile(regex);
        await().atMost(WAIT_TIMEOUT)
                .until(() -> !process.isAlive() || pattern.matcher(text.call()).find());
        Matcher match = pattern.matcher(text.call());
        assertThat(match.find()).as("%s in:%n%s%s", regex, out(), err()).isTrue();
        return match.group();
    }
}
