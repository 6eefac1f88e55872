package io.shoal.streams.internal.offline.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.fuzz.JazzerRun;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Jazzer on every reader. A finding stays in the temporary folder, and belongs in a plain test once it is mended. */
public class FileFuzzTest {
    private static final List<String> MORE_SEEDS = List.of(
            "from,to,weight,date\na,b,\"1,250.5\",1/25/26 3:30 PM\n#c,d,2,\"Sun, 25 Jan 2026 15:30:00 +0100\"\n",
            "sep=;\nu;v;time;graph\né;b;20260125;g\n",
            "ana bo 1 1082040961\nbo cy 2 1082040962\n");

    @Test
    @Tag("long")
    void noInputCrashesOrHangsAReader(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
            throws IOException, InterruptedException {
        List<byte[]> seeds = Stream.concat(FormatTest.samples().stream(), MORE_SEEDS.stream())
                .map(text -> ("\0" + text).getBytes(UTF_8))
                .toList();
        JazzerRun.assertFindsNothing(FileFuzzTest.class, seeds, folder, "-timeout=20", "-max_len=2000");
    }

    /** The first byte chooses the flags. Whatever follows is read or refused, and the same way from a slow pipe. */
    public static void fuzzerTestOneInput(byte[] data) {
        if (data.length == 0) {
            return;
        }
        byte[] file = Arrays.copyOfRange(data, 1, data.length);
        int choice = data[0] & 0xff;
        String atOnce = outcome(new ByteArrayInputStream(file), choice);
        String slowly = outcome(Reading.trickle(file), choice);
        if (!atOnce.equals(slowly)) {
            throw new AssertionError("read at once: " + atOnce + "\nread slowly: " + slowly);
        }
    }

    private static String outcome(InputStream bytes, int choice) {
        try {
            if (choice == 1) {
                return LabelFile.read(Inputs.of("f", bytes, new Utf8Input.Choice(null, false), note -> {}))
                        .toString();
            }
            return Reading.of(bytes, options(choice), choice == 2 ? "team" : null)
                    .events()
                    .toString();
        } catch (ShoalException e) {
            if (!e.getMessage().matches("(?s)(cannot read )?f[,: ].*")) {
                throw new AssertionError("the refusal does not name the file", e);
            }
            return "refused";
        }
    }

    private static ReadOptions options(int choice) {
        Format[] formats = Format.values();
        return switch (choice) {
            case 3 -> Reading.nameBy("label");
            case 4 -> Reading.columns("source,target,-,timestamp,attributes");
            case 5 -> Reading.columns("source=a,target=b,weight=c,op=-");
            default ->
                choice >= 6 && choice < 6 + formats.length
                        ? new ReadOptions(formats[choice - 6], null, ColumnChoice.NONE, null, null, null, null, null)
                        : ReadOptions.DETECT;
        };
    }
}
