package io.shoal.streams.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import io.shoal.model.internal.shards.ShardFormatTarget;
import io.shoal.streams.internal.codec.registry.AvroTarget;
import io.shoal.streams.internal.codec.registry.ProtobufTarget;
import io.shoal.streams.internal.topology.sharded.CoordinatorInputTarget;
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

    @ParameterizedTest
    @MethodSource("targets")
    @Tag("long")
    void withstandsJazzer(Target target, @TempDir Path folder) throws Exception {
        JazzerRun.assertFindsNothing(
                target.type(), target.seeds(), folder, "--custom_hook_includes=io.shoal.**", "-timeout=120");
    }
}
