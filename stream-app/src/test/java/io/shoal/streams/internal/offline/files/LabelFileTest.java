package io.shoal.streams.internal.offline.files;

import static io.shoal.streams.internal.offline.files.Reading.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LabelFileTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "vertex,community\n1,red\n2,blue\n",
                "1 red\r\n2 blue\r\n",
                "# teams\nmember;side\n1;red\n2;blue\n",
                "Id,Label,modularity_class\n1,Ana,red\n2,Bo,blue\n3,Cy,\n",
                "group\tnode\nred\t1\nblue\t2\n",
            })
    void aTableOfLabelsMayHaveAHeader(String text) {
        assertThat(read(text.getBytes(UTF_8), null)).isEqualTo(Map.of("1", List.of("red"), "2", List.of("blue")));
    }

    @Test
    void aVertexInSeveralRowsHasEachLabelOnce() {
        assertThat(read("a,1\na,2\na,1\n".getBytes(UTF_8), null)).isEqualTo(Map.of("a", List.of("1", "2")));
    }

    @Test
    void theGraphsEncodingHoldsOnlyForLabelsThatAreNotUtf8() {
        Charset cyrillic = Charset.forName("windows-1251");
        assertThat(read("Анна,1\n".getBytes(cyrillic), cyrillic)).containsOnlyKeys("Анна");
        assertThat(read("Анна,1\n".getBytes(UTF_8), cyrillic)).containsOnlyKeys("Анна");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1\n2\n", "1 2 3\n4 5 6\n"})
    void rowsThatAreNotAVertexAndALabelAreRefused(String text) {
        assertThat(refusal(() -> read(text.getBytes(UTF_8), null)))
                .startsWith("f, line 1: ")
                .contains("vertex and");
    }

    static Map<String, List<String>> read(byte[] bytes, Charset fallback) {
        return LabelFile.read(
                Inputs.of("f", new ByteArrayInputStream(bytes), new Utf8Input.Choice(fallback, false), note -> {}));
    }
}
