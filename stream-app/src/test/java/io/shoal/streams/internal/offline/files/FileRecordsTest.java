package io.shoal.streams.internal.offline.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.EndLabels;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.records.ReadReport;
import io.shoal.streams.internal.records.Skip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileRecordsTest {
    @Test
    void aTableAndJsonGiveLabels() {
        RecordSettings.Builder named = RecordSettings.builder().labelField(RecordSettings.Part.TARGET, "shop");
        for (String file : List.of("source,target,shop\n1,2,Bo's", "{\"source\":1,\"target\":2,\"shop\":\"Bo's\"}")) {
            assertThat(Reading.of(file, named).events())
                    .extracting(GraphEvent::labels)
                    .containsExactly(new EndLabels("", "Bo's"));
            assertThat(Reading.of(file, named).notes()).doesNotContain("ignoring");
        }
        assertThat(Reading.of("source,target\n1,2", named).notes()).contains("--target-label-field");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source,target,kind\na,b,x\nb,,x\nc,d,y\n",
                "\n{\"source\":\"a\",\"target\":\"b\",\"kind\":\"x\"}\n{\"source\":\"b\",\"kind\":\"x\"}\n{\"source\":\"c\",\"target\":\"d\",\"kind\":\"y\"}",
                "[\n{\"source\":\"a\",\"target\":\"b\",\"kind\":\"x\"},\n{\"source\":\"b\",\"kind\":\"x\"},\n{\"source\":\"c\",\"target\":\"d\",\"kind\":\"y\"}]",
                "graph [\nedge [ source \"a\" target \"b\" kind \"x\" ]\nedge [ source \"b\" target \"\" kind \"x\" ]\nedge [ source \"c\" target \"d\" kind \"y\" ] ]"
            })
    void eachRecordShowsItsLineItsFieldsAndWhatCameOfIt(String text, @TempDir Path folder) throws IOException {
        List<String> paths =
                List.of(Files.writeString(folder.resolve("f"), text).toString());
        RecordSettings settings = RecordSettings.builder()
                .where(new RecordSettings.Condition("kind", false, Set.of("x")))
                .build();
        List<Skip> skips = new ArrayList<>();
        ReadReport report = new ReadReport(warning -> {}, skips::add, sign -> {});

        try (FileRecords records = GraphFile.records(paths, ReadOptions.DETECT, settings, report, note -> {})) {
            assertThat(Stream.generate(records::next).takeWhile(Objects::nonNull))
                    .extracting(
                            FileRecord::line,
                            each -> each.fields().get("source").text(),
                            each -> each.updates().size(),
                            each -> each.fault() != null)
                    .containsExactly(tuple(2L, "a", 1, false), tuple(3L, "b", 0, true), tuple(4L, "c", 0, false));
        }
        assertThat(skips).containsExactly(Skip.WHERE);
    }
}
