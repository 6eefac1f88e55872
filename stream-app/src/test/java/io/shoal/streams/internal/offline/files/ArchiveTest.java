package io.shoal.streams.internal.offline.files;

import static io.shoal.streams.internal.offline.files.Reading.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Compressed files, zip archives and folders. */
class ArchiveTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource(Compression.class)
    void joinedStreamsAreReadWholeFromASlowPipe(Compression compression) throws IOException {
        byte[] joined = packed(compression, "from,to\na,b\n", "", "from,to\nb,c\n");
        Reading reading = Reading.of(Reading.trickle(joined), ReadOptions.DETECT, null);
        assertThat(reading.edges()).isEqualTo("a>b b>c");
        assertThat(reading.notes()).startsWith("reading f as " + compression + " CSV");
    }

    @ParameterizedTest
    @EnumSource(Compression.class)
    void aStreamThatIsCutAnywhereIsRefused(Compression compression) throws IOException {
        byte[] whole = packed(compression, "from,to\na,b\n", "b,c\nc,d\n");
        int first = packed(compression, "from,to\na,b\n").length;
        for (int length = 10; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            if (length != first) {
                assertThat(refusal(() -> Reading.of(cut)))
                        .as("%d of %d + %d bytes", length, first, whole.length - first)
                        .contains("ends early");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 512})
    void paddingAfterGzipIsNoCut(int zeros) throws IOException {
        byte[] whole = packed(Compression.GZIP, "from,to\na,b\n");
        assertThat(Reading.of(Arrays.copyOf(whole, whole.length + zeros)).edges())
                .isEqualTo("a>b");
    }

    @Test
    void aHeaderThatAsksForMuchMemoryIsRefused() {
        byte[] gibibyteWindow = {0x28, (byte) 0xb5, 0x2f, (byte) 0xfd, 0, (byte) (20 << 3), 1, 0, 0};
        assertThat(refusal(() -> Reading.of(gibibyteWindow))).contains("limit of 128 MiB");
    }

    @Test
    void theFilesOfAZipArchiveAreReadInTheOrderOfTheirNames() throws IOException {
        byte[] zip = zip(
                "d/2.tsv",
                "to\tfrom\nc\tb\n",
                "__MACOSX/d/._1.csv",
                "\0\5",
                "d/README.txt",
                "Some words",
                "d/1.csv",
                "from,to\na,b\n");
        assertThat(Reading.of(zip).edges()).isEqualTo("a>b b>c");
        assertThat(Reading.of(zip).notes()).contains("passing over f/d/README.txt", "reading f/d/2.tsv as TSV");
        assertThat(sources(Files.write(folder.resolve("edges.zip"), zip).toString()))
                .containsExactly("a", "b");
    }

    @Test
    void aZipArchiveThatIsCutOrDamagedOrHoldsNoTableIsRefused() throws IOException {
        byte[] zip = zip("1.csv", "from,to\nana,bo\n");
        assertThat(refusal(() -> Reading.of(Arrays.copyOf(zip, zip.length - 30))))
                .contains("incomplete");
        zip[new String(zip, ISO_8859_1).indexOf("ana")] = 'A';
        assertThat(refusal(() -> Reading.of(zip))).contains("f/1.csv", "checksum");
        byte[] workbook = zip("[Content_Types].xml", "<Types/>");
        assertThat(refusal(() -> Reading.of(workbook))).contains("save the sheet as CSV");
        byte[] empty = zip(".DS_Store", "");
        assertThat(refusal(() -> Reading.of(empty))).contains("no data files");
    }

    @Test
    void aFolderIsReadInTheOrderOfItsNamesAndArgumentsAsGiven() throws IOException {
        Files.writeString(folder.resolve("part-1.csv"), "target,source\nc,b\n");
        Files.write(folder.resolve("part-0.csv.xz"), packed(Compression.XZ, "source,target\na,b\n"));
        Files.writeString(folder.resolve("part-2.csv"), "");
        Files.writeString(
                Files.createDirectory(folder.resolve("z")).resolve("more"), "{\"source\":\"c\",\"target\":\"d\"}");
        Files.writeString(folder.resolve("_SUCCESS"), "{}");
        Files.writeString(folder.resolve(".part-0.csv.crc"), "crc");
        Files.createSymbolicLink(folder.resolve("loop"), folder);
        assertThat(sources(folder.toString())).containsExactly("a", "b", "c");
        assertThat(sources(folder + "/z", folder + "/part-1.csv")).containsExactly("c", "b");
        Files.writeString(folder.resolve("part-2.csv"), "source,target\nx,\n");
        assertThat(refusal(() -> sources(folder.toString()))).startsWith(folder + "/part-2.csv, line 2: ");
    }

    @Test
    void numberedPartsAreReadInTheOrderOfTheirNumbers() throws IOException {
        Files.writeString(folder.resolve("part-10.csv"), "b,c\n");
        Files.writeString(folder.resolve("part-2.csv"), "a,b\n");
        assertThat(sources(folder.toString())).containsExactly("a", "b");
        assertThat(Reading.of(zip("10.csv", "b,c\n", "2.csv", "a,b\n")).edges()).isEqualTo("a>b b>c");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            source,target;1,2 | id,label;1,one;2,two
            id,name,group;1,one,7;2,two,7 | source,target;1,2
            amount,payee,payer;5,ana,bo | 7,cy,ana;8,dee,ed
            """)
    void aTableThatMayHoldNoEdgesIsNotReadWithOneThatDoes(String first, String second) throws IOException {
        byte[] zip = zip("1.csv", first.replace(';', '\n'), "2.csv", second.replace(';', '\n'));
        assertThat(refusal(() -> Reading.of(zip))).startsWith("f/2.csv: its columns are not those of f/1.csv");
    }

    @Test
    void partsOfOneTableGoTogetherWithOrWithoutItsHeader() throws IOException {
        byte[] zip = zip("1.csv", "user,item\n1,2\n", "2.csv", "User,Item\n2,3\n", "3.csv", "3,4\n");
        assertThat(Reading.of(zip).edges()).isEqualTo("1>2 2>3 3>4");
    }

    private static List<String> sources(String... paths) {
        try (GraphFile file = GraphFile.open(
                List.of(paths), ReadOptions.DETECT, ReadRules.PLAIN, EventDefaults.forReplay(), null, note -> {})) {
            List<String> sources = Stream.generate(file::next)
                    .takeWhile(Objects::nonNull)
                    .map(next -> next.event().source())
                    .toList();
            assertThat(file.progress()).isEqualTo(1);
            return sources;
        }
    }

    private static byte[] packed(Compression compression, String... streams) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String text : streams) {
            try (OutputStream out = switch (compression) {
                case GZIP -> new GZIPOutputStream(bytes);
                case BZIP2 -> new BZip2CompressorOutputStream(bytes);
                case XZ -> new XZOutputStream(bytes, new LZMA2Options(0));
                case ZSTD -> new ZstdOutputStream(bytes);
            }) {
                out.write(text.getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] zip(String... namesAndTexts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (int index = 0; index < namesAndTexts.length; index += 2) {
                out.putNextEntry(new ZipEntry(namesAndTexts[index]));
                out.write(namesAndTexts[index + 1].getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
