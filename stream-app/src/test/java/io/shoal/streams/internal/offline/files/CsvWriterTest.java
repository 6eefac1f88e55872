package io.shoal.streams.internal.offline.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.text.CsvWriter;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class CsvWriterTest {
    @Property(tries = 300)
    void idsComeBackExactly(
            @ForAll @Size(min = 1, max = 6)
                    List<
                                    @StringLength(min = 1, max = 5)
                                    @Chars({
                                        'a', '1', 'é', ' ', '\t', '\r', '\n', '"', ',', ';', '#', '%', '/', '{', '}',
                                        '`', '=', '\0', '\u001a', '\ufeff'
                                    })
                                    String>
                            ids) {
        String text = written(false, csv -> {
            csv.row("source", "target");
            ids.forEach(id -> csv.row(id, id));
        });
        assertThat(Reading.of(text).events().stream().map(GraphEvent::event))
                .containsExactlyElementsOf(
                        ids.stream().map(id -> EdgeEvent.add(id, id)).toList());
    }

    @Test
    void numbersAreShort() {
        assertThat(written(true, csv -> csv.number(-7).number(3.0).number(0.25).endRow()))
                .isEqualTo("-7,3,0.25\n");
    }

    @Test
    void theSafeFormGuardsWhatASpreadsheetWouldRunOrChange() {
        String[] ids = {"=1+1", "+1", "-1", "@a", "\t=1", "007", "1e3", "1/2", "9007199254740993", "17", "ana"};
        assertThat(written(true, csv -> csv.row(ids)))
                .isEqualTo("'=1+1,'+1,'-1,'@a,\"'\t=1\",'007,'1e3,'1/2,'9007199254740993,17,ana\n");
        assertThat(written(false, csv -> csv.row("=1+1", "007"))).isEqualTo("=1+1,007\n");
    }

    private static String written(boolean safe, Consumer<CsvWriter> rows) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CsvWriter csv = new CsvWriter(out, safe);
        rows.accept(csv);
        csv.flush();
        return out.toString(UTF_8);
    }
}
