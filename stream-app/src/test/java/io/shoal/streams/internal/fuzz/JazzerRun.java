package io.shoal.streams.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs one fuzz target under Jazzer, in a JVM of its own. A finding is printed with its input in Base64. */
public final class JazzerRun {
    private static final int SECONDS = Integer.getInteger("shoal.fuzz.seconds", 60);

    /** On Linux a child starts with its parent's peak memory, which libFuzzer would hold against its limit. */
    private static final List<String> AS_GRANDCHILD = List.of("sh", "-c", "\"$@\"; exit $?", "sh");

    private JazzerRun() {}

    public static void assertFindsNothing(Class<?> target, List<byte[]> seeds, Path folder, String... flags)
            throws IOException, InterruptedException {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        for (int seed = 0; seed < seeds.size(); seed++) {
            Files.write(corpus.resolve("seed" + seed), seeds.get(seed));
        }
        List<String> command = new ArrayList<>(AS_GRANDCHILD);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + target.getName(),
                "--instrumentation_includes=io.shoal.**",
                "-max_total_time=" + SECONDS));
        command.addAll(List.of(flags));
        command.add(corpus.toString());
        Path log = folder.resolve("jazzer.log");
        int status = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        List<String> lines = new String(Files.readAllBytes(log), UTF_8)
                .lines()
                .filter(line -> !line.startsWith("#") && !line.startsWith("INFO"))
                .toList();
        assertThat(status).as("%s", String.join("\n", lines)).isZero();
        List<String> done =
                lines.stream().filter(line -> line.matches("Done \\d+ runs.*")).toList();
        assertThat(done).isNotEmpty();
        System.out.println(target.getSimpleName() + ": " + done.get(0));
    }
}
