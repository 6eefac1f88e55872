package io.shoal.streams.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.service.broker.Ports;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's commands as they stand, but on free ports and with this build in place of the launcher's. */
@DisabledOnOs(OS.WINDOWS)
class TutorialIT {
    private static final Pattern COMMANDS = Pattern.compile("(?s)```sh\n(.*?)```");

    @Test
    void itsCommandsPrintWhatItSays(@TempDir Path clone) throws Exception {
        String page = Files.readString(Path.of("../docs/tutorial.md"));
        String script = COMMANDS.matcher(page)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining())
                .replace("19092", "" + Ports.free())
                .replace("18080", "" + Ports.free());
        layOutLauncher(clone);

        String printed = run(script, clone);

        assertThat(printed)
                .contains("2 communities, modularity 0.460", "cy moves from community 1 to 2.", "gus,1")
                .contains(page.substring(page.indexOf("Fields, with"))
                        .split("```")[0]
                        .split("\\.\\.\\.\n"))
                .containsPattern("(?i)shoal-seq: \\d+")
                .contains(page.substring(page.indexOf("default/ana is in")).split("```")[0]);
        assertThat(clone.resolve("target/tutorial")).doesNotExist();
    }

    private static void layOutLauncher(Path clone) throws IOException {
        String command = Cli.process(List.of()).command().stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));
        Path launcher = Files.writeString(clone.resolve("shoal"), "#!/bin/sh\nexec " + command + " \"$@\"\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        Path lib = Files.createDirectories(clone.resolve("target/launcher/version-0/lib"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            if (entry.matches(".*(kafka-clients|jackson|lz4|slf4j-api|logback).*\\.jar")) {
                Files.createSymbolicLink(lib.resolve(Path.of(entry).getFileName()), Path.of(entry));
            }
        }
    }

    private static String run(String script, Path clone) throws Exception {
        Path log = clone.resolve("printed");
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", script)
                .directory(clone.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment()
                .merge("PATH", System.getProperty("java.home") + "/bin", (path, java) -> java + ":" + path);
        Process shell = builder.start();
        try {
            assertThat(shell.waitFor(4, TimeUnit.MINUTES))
                    .as(Files.readString(log))
                    .isTrue();
            return Files.readString(log);
        } finally {
            shell.descendants().forEach(ProcessHandle::destroyForcibly);
            shell.destroyForcibly();
        }
    }
}
