package io.shoal.streams.internal.offline.files;

import static io.shoal.streams.internal.offline.files.Reading.gzip;
import static io.shoal.streams.internal.offline.files.Reading.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From bytes to lines: encodings, compression, pipes and limits. */
class InputTest {
    private static final String TABLE = "source,target\r\nJosé,Zoë\r\n";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkNamesTheEncoding(String encoding) {
        byte[] bytes = ("\ufeff" + TABLE + "😀,漢\n").getBytes(Charset.forName(encoding));
        assertThat(Reading.of(bytes).edges()).isEqualTo("José>Zoë 😀>漢");
        assertThat(Reading.of(Reading.trickle(gzip(bytes)), ReadOptions.DETECT, null)
                        .edges())
                .isEqualTo("José>Zoë 😀>漢");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void commonEncodingsNeedNoMark(String encoding) {
        assertThat(Reading.of(TABLE.getBytes(Charset.forName(encoding))).edges())
                .isEqualTo("José>Zoë");
    }

    @Test
    void theFirstAccentDecidesHoweverLateItComes() {
        Reading reading = Reading.of(("source,target\n" + "a,b\n".repeat(100_000) + "José,b\n").getBytes(ISO_8859_1));
        assertThat(reading.events().get(100_000).event().source()).isEqualTo("José");
        assertThat(reading.notes()).contains("read as windows-1252", "--encoding");
    }

    @ParameterizedTest
    @CsvSource({"windows-1251,Анна Петрова,Борис Смирнов", "Shift_JIS,さとう はなこ,すずき いちろう", "GBK,王小明,中国北京大学"})
    void anotherCodePageIsDetectedInALongFileAndAskedForInAShortOne(String name, String source, String target) {
        Charset encoding = Charset.forName(name);
        String row = source + "," + target + "\n";
        assertThat(Reading.of(("from,to\n" + row.repeat(50)).getBytes(encoding)).edges())
                .startsWith(source + ">" + target);
        byte[] brief = ("from,to\n" + row).getBytes(encoding);
        assertThat(refusal(() -> Reading.of(brief))).contains("line 2", "--encoding", "'" + source + "' in " + name);
        ReadOptions named = new ReadOptions(null, encoding, ColumnChoice.NONE, null, null, null, null, null);
        assertThat(Reading.of(new ByteArrayInputStream(brief), named, null).edges())
                .isEqualTo(source + ">" + target);
    }

    @Test
    void aStrayByteInUtf8IsRefusedAtItsLine() {
        byte[] late = join(TABLE.getBytes(UTF_8), "a,b\nRené,b\n".getBytes(ISO_8859_1));
        assertThat(refusal(() -> Reading.of(late))).startsWith("f, line 4: the byte 0xE9 is not valid UTF-8");
        byte[] early = join("from,to\nRené,b\n".getBytes(ISO_8859_1), "Zoë,José\n".getBytes(UTF_8));
        assertThat(refusal(() -> Reading.of(early))).startsWith("f, line 2: ").contains("mixes encodings");
    }

    @Test
    void joinedGzipFilesAreReadToTheEndFromASlowPipe() {
        byte[] joined = join(gzip("from,to\na,b\n".getBytes(UTF_8)), gzip("from,to\nb,c\n".getBytes(UTF_8)));
        assertThat(Reading.of(Reading.trickle(joined), ReadOptions.DETECT, null).edges())
                .isEqualTo("a>b b>c");
    }

    @ParameterizedTest
    @MethodSource("io.shoal.streams.internal.offline.files.FormatTest#samples")
    void aGzippedFileThatEndsEarlyOrIsDamagedIsRefused(String text) {
        byte[] whole = gzip(text.getBytes(UTF_8));
        assertThat(refusal(() -> Reading.of(Arrays.copyOf(whole, whole.length - 12))))
                .contains("ends early");
        whole[whole.length - 6] ^= 1;
        assertThat(refusal(() -> Reading.of(whole))).contains("gzipped data is damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"source,target\na,b\n", "{\"source\": \"a\", \"target\": \"b\"}\n"})
    void anEventFromAPipeComesWithoutWaitingForTheNext(String text) {
        InputStream stalled = new InputStream() {
            @Override
            public int read() {
                throw new AssertionError("waited for more input");
            }
        };
        InputStream pipe = new SequenceInputStream(new ByteArrayInputStream(text.getBytes(UTF_8)), stalled);
        Inputs input = Inputs.of("f", pipe, new Utf8Input.Choice(null, true), note -> {});
        assertThat(new GraphFile(input, ReadOptions.DETECT, ReadRules.PLAIN, EventDefaults.forReplay(), null)
                        .next()
                        .event()
                        .target())
                .isEqualTo("b");
    }

    static Stream<Arguments> endless() {
        return Stream.of(
                Arguments.of("", "x", "line 1: the line is longer than the limit of 1 MiB"),
                Arguments.of(
                        "from,to\na,b\n\"", "x\n", "line 3: a quote opens here and is not closed within the limit"),
                Arguments.of("from,to\n" + ",".repeat(20_000), "\n", "limit of 16,384 columns"),
                Arguments.of("{\"source\": \"", "x", "limit of 1 MiB"),
                Arguments.of("[{\"source\": \"", "x", "limit of 1 MiB"),
                Arguments.of("[{\"a\": ", "[", "limit of 100 levels"),
                Arguments.of("graph [ ", "a [ ", "limit of 100 levels"),
                Arguments.of("graph [ a \"", "x", "limit of 1 MiB"),
                Arguments.of("<graphml>", "<a>", "limit of 100 levels"),
                Arguments.of("<gexf>", "<a>", "limit of 100 levels"),
                Arguments.of("<graphml a=\"", "x", "limit of 1 MiB"),
                Arguments.of("<graphml><!--", "x", "limit of 1 MiB"),
                Arguments.of("<graphml><edge source='a' target='b'><data key='k'>", "x", "limit of 1 MiB"));
    }

    @ParameterizedTest(name = "{index}: {2}")
    @MethodSource("endless")
    void inputPastALimitIsRefusedWithoutReadingOn(String start, String repeated, String cause) {
        ByteArrayInputStream bytes = new ByteArrayInputStream((start + repeated.repeat(6 << 20)).getBytes(UTF_8));
        int size = bytes.available();
        assertThat(refusal(() -> Reading.of(bytes, ReadOptions.DETECT, null))).contains(cause);
        assertThat(size - bytes.available()).isLessThan(5 << 20);
    }

    @Test
    void filesOfOtherKindsAreNamedForWhatTheyAre() {
        assertThat(refusal("PK\3\4....")).contains("zip archive is incomplete or damaged");
        assertThat(refusal("out.x" + "\0".repeat(95) + "0000644")).contains("not text");
        assertThat(refusal("graph G {\n a -- b;\n}\n")).contains("DOT");
        assertThat(refusal("DL n=3\nformat=edgelist1\ndata:\n1 2\n")).contains("UCINET");
        assertThat(refusal("<!DOCTYPE html>\n<html lang=\"en\"><body>")).contains("web page");
    }

    @Test
    void aFileThatCannotBeOpenedSaysWhy(@TempDir Path folder) {
        assertThat(refusal(() -> GraphFile.open(
                        folder + "/no.csv", ReadOptions.DETECT, EventDefaults.forReplay(), null, note -> {})))
                .endsWith("no.csv: no such file");
        assertThat(refusal(() -> GraphFile.open(
                        folder.toString(), ReadOptions.DETECT, EventDefaults.forReplay(), null, note -> {})))
                .endsWith("the folder holds no data files");
    }

    private static byte[] join(byte[] first, byte[] second) {
        byte[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
