package io.shoal.streams.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.shoal.model.internal.shards.ShardFormatTarget;
import io.shoal.streams.internal.codec.registry.AvroTarget;
import io.shoal.streams.internal.codec.registry.ProtobufTarget;
import io.shoal.streams.internal.topology.sharded.CoordinatorInputTarget;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the fuzz targets: briefly on blind mutations, and in the long tests under Jazzer. */
class FuzzTest {
    private static final int SECONDS = Integer.getInteger("shoal.fuzz.seconds", 60);

    record Target(Class<?> type, Consumer<byte[]> test, List<byte[]> seeds) {
        @Override
        public String toString() {
            return type.getSimpleName();
        }
    }

    static List<Target> targets() {
        return List.of(
                new Target(EventTarget.class, EventTarget::fuzzerTestOneInput, EventTarget.seeds()),
                new Target(RecordTarget.class, RecordTarget::fuzzerTestOneInput, RecordTarget.seeds()),
                new Target(AvroTarget.class, AvroTarget::fuzzerTestOneInput, AvroTarget.seeds()),
                new Target(ProtobufTarget.class, ProtobufTarget::fuzzerTestOneInput, ProtobufTarget.seeds()),
                new Target(FormatTarget.class, FormatTarget::fuzzerTestOneInput, FormatTarget.seeds()),
                new Target(
                        EngineRecordTarget.class, EngineRecordTarget::fuzzerTestOneInput, EngineRecordTarget.seeds()),
                new Target(ShardFormatTarget.class, ShardFormatTarget::fuzzerTestOneInput, ShardFormatTarget.seeds()),
                new Target(
                        CoordinatorInputTarget.class,
                        CoordinatorInputTarget::fuzzerTestOneInput,
                        CoordinatorInputTarget.seeds()));
    }

    @ParameterizedTest
    @MethodSource("targets")
    void withstandsBlindMutations(Target target) {
        Random random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            byte[] seed = target.seeds().get(round % target.seeds().size());
            byte[] input = Arrays.copyOf(seed, random.nextInt(10) == 0 ? 1 + random.nextInt(seed.length) : seed.length);
            input[random.nextInt(input.length)] =
                    random.nextBoolean() ? (byte) random.nextInt() : seed[random.nextInt(seed.length)];
            assertThatCode(() -> target.test().accept(input))
                    .as(() -> HexFormat.of().formatHex(input))
                    .doesNotThrowAnyException();
        }
    }

    /** A finding is printed with its input in Base64. */
    @ParameterizedTest
    @MethodSource("targets")
    @Tag("long")
    void withstandsJazzer(Target target, @TempDir Path folder) throws Exception {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        for (int seed = 0; seed < target.seeds().size(); seed++) {
            Files.write(corpus.resolve("seed" + seed), target.seeds().get(seed));
        }
        Path log = folder.resolve("log");
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + target.type().getName(),
                        "--instrumentation_includes=io.shoal.**",
                        "--custom_hook_includes=io.shoal.**",
                        "-max_total_time=" + SECONDS,
                        "-timeout=120",
                        corpus.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        int status = jazzer.waitFor();
        List<String> lines = new String(Files.readAllBytes(log), UTF_8)
                .lines()
                .filter(line -> !line.startsWith("#") && !line.startsWith("INFO"))
                .toList();
        assertThat(status).as(String.join("\n", lines)).isZero();
        assertThat(lines).anyMatch(line -> line.startsWith("Done"));
        lines.stream()
                .filter(line -> line.startsWith("Done"))
                .forEach(line -> System.out.println(target + ": " + line));
    }
}
