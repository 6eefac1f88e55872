package io.shoal.streams.internal.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.model.EdgeEvent;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.EdgeEncoder;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.codec.FieldNames;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainJsonTest {
    private final PlainJson decoder = new PlainJson();

    private GraphEvent decode(String json) {
        return decoder.decode(json.replace('\'', '"').getBytes(UTF_8), 7);
    }

    private void assertRefused(byte[] value, String reason) {
        assertThatThrownBy(() -> decoder.decode(value, 0))
                .isInstanceOf(BadEventException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void absentAndNullFieldsTakeTheirDefaults() {
        var expected = new GraphEvent("default", EdgeEvent.add("ana", "bo").at(7));
        assertThat(decode("{'source':'ana','target':'bo'}")).isEqualTo(expected);
        assertThat(decode("\uFEFF {'source':'ana','target':'bo','weight':null,'op':null,'graph':null,'timestamp':null,"
                        + "'other':{'source':[1,{}],'x':true}}\r\n"))
                .isEqualTo(expected);
        assertThat(decoder.hadTimestamp()).isFalse();
    }

    @Test
    void readsEveryField() {
        assertThat(decode("{'source':17,'target':-42,'weight':'2.5','timestamp':'1970-01-01T00:00:01Z',"
                        + "'graph':'pay','op':'set'}"))
                .isEqualTo(new GraphEvent("pay", EdgeEvent.set("17", "-42", 2.5).at(1000)));
        assertThat(decode("{'op':'remove-vertex','source':'a','graph':'paz'}"))
                .isEqualTo(new GraphEvent("paz", EdgeEvent.removeVertex("a").at(7)));
        assertThat(decode("{'op':'remove-graph'}").event())
                .isEqualTo(EdgeEvent.removeGraph().at(7));
    }

    @Test
    void aDecimalWeightIsTheNearestDouble() {
        Random random = new Random(1);
        for (int count = 0; count < 100_000; count++) {
            String text = BigDecimal.valueOf(
                            random.nextLong(100_000_000_000_000L) >> random.nextInt(47), 1 + random.nextInt(13))
                    .toPlainString();
            assertThat(EventFields.weight(text)).isEqualTo(Double.parseDouble(text));
        }
    }

    @Test
    void idsStayExact() {
        assertThat(decode("{'source':123456789012345678901234567890,'t\\u0061rget':'007'}")
                        .event())
                .isEqualTo(
                        EdgeEvent.add("123456789012345678901234567890", "007").at(7));
        assertThat(decode("{'source':' 東京😀','target':'\\ud83d\\ude00\\n\\/\\\\'}")
                        .event())
                .isEqualTo(EdgeEvent.add(" 東京😀", "😀\n/\\").at(7));
    }

    @Test
    void halfASurrogatePairMattersOnlyInAnId() {
        assertThat(decode("{'source':1,'target':2,'\\ude00':'\\ud83d'}").event())
                .isEqualTo(EdgeEvent.add("1", "2").at(7));
    }

    @Test
    void findsRenamedAndNestedFields() {
        var nested = new PlainJson(PlainJson.naming("after.from.id", "after.to", "w", "kind", "meta.at", "g"));
        String json = "{'op':'c','before':{'to':1},'after':{'from':{'id':5},'to':6,'w':9},'meta.at':3,'meta':null}";
        assertThat(nested.decode(json.replace('\'', '"').getBytes(UTF_8), 0).event())
                .isEqualTo(EdgeEvent.add("5", "6").at(3000));
    }

    @Test
    void refusesFieldNamesThatCollide() {
        assertThatThrownBy(() -> FieldNames.of(Readings.ends("a", "a").build())).hasMessageContaining("both named");
        assertThatThrownBy(() -> FieldNames.of(Readings.ends("a", "a.b").build()))
                .hasMessageContaining("inside");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` `                                          | is empty
            a,b                                          | starts with "a,b"
            [{'source':1,'target':2},3]                  | but found a number
            '{}'                                         | twice
            {'source':1}                                 | "target" is missing
            {'source':17.0,'target':2}                   | is the number "17.0"
            {'source':1e3,'target':2}                    | is the number "1e3"
            {'source':007,'target':2}                    | leading zero
            {'source':'','target':2}                     | source must not be empty
            {'source':true,'target':2}                   | true or false
            {'source':{'id':1},'target':2}               | is an object
            {'source':'\\ud83d','target':2}              | surrogate
            {'source':1,'target':2,'source':3}           | appears twice
            {'source':1,'target':2,}                     | a field name in double quotes at byte 24
            {'source':1,'target':2                       | found the end
            {'source':1,'target':2}{}                    | one event per record
            {'source':1,'target':2,'x':nul}              | expected a value
            {'source':1,'target':2,'weight':-1}          | from 0 to 1e100
            {'source':1,'target':2,'weight':1.1e100}     | from 0 to 1e100
            {'source':1,'target':2,'weight':'NaN'}       | must be a number
            {'source':1,'target':2,'weight':'1d'}        | must be a number
            {'source':1,'target':2,'weight':[1]}         | is an array
            {'source':1,'target':2,'op':'ADD'}           | op must be add
            {'source':1,'target':2,'graph':'a\\nb'}      | but is "a\\u000ab"
            {'source':1,'target':2,'graph':''}           | graph must be
            {'source':1,'target':2,'timestamp':'today'}  | ISO-8601
            {'source':1,'target':2,'timestamp':1e999999} | years 0 to 9999
            """)
    void saysWhatIsWrong(String json, String reason) {
        assertRefused(json.replace('\'', '"').getBytes(UTF_8), reason);
    }

    @Test
    void aHintIsLeftOutWhereItsEscapesWouldMakeItLong() {
        assertThatThrownBy(() -> decode("{'source':1,'target" + "\u007f".repeat(100) + "':2}"))
                .hasMessageEndingWith("set --target-field");
    }

    @Test
    void namesWhatOtherBytesLookLike() {
        assertRefused(null, "tombstone");
        assertRefused(new byte[0], "is empty");
        assertRefused(new byte[] {0, 0, 0, 1, 2, 2, 'a'}, "Schema Registry framing (a zero byte, then schema id 258)");
        assertRefused("{}".getBytes(UTF_16), "UTF-16");
        assertRefused("{}".getBytes(UTF_16LE), "UTF-16");
        assertRefused(new byte[] {0x1f, (byte) 0x8b, 8}, "gzip");
        assertRefused(("{\"x\":" + "[".repeat(500_000)).getBytes(UTF_8), "nested more than 100");
        assertRefused(("{\"source\":\"" + "é".repeat(513) + "\",\"target\":1}").getBytes(UTF_8), "has 1026");
    }

    @ParameterizedTest
    @ValueSource(strings = {"e9", "c080", "e08080", "eda080", "f4908080", "f0808080", "80", "ff", "e282"})
    void refusesMalformedUtf8EvenInFieldsItIgnores(String hex) {
        String bytes = new String(HexFormat.of().parseHex(hex), ISO_8859_1);
        assertRefused(("{\"source\":1,\"target\":2,\"x\":\"" + bytes + "\"}").getBytes(ISO_8859_1), "not valid UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            99999999999                              | 99999999999000
            100000000000                             | 100000000000
            99999999999999                           | 99999999999999
            100000000000000                          | 100000000000
            99999999999999999                        | 99999999999999
            100000000000000000                       | 100000000000
            1767607200123456789                      | 1767607200123
            1767607200.123                           | 1767607200123
            1.767607200123e12                        | 1767607200123
            -1.5                                     | -1500
            1e-999999999                             | 0
            2026-01-05                               | 1767571200000
            2026-01-05T10:00                         | 1767607200000
            2026-01-05 10:00:00.1239                 | 1767607200123
            2026-01-05T11:00:00+01:00                | 1767607200000
            2026-01-05T04:30:00-0530                 | 1767607200000
            2026-01-05T11:00:00+01:00[Europe/Paris]  | 1767607200000
            20260105T100000Z                         | 1767607200000
            """)
    void readsTimes(String text, long millis) {
        assertThat(EventFields.time(text)).isEqualTo(millis);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "2026-02-30", "2026-01-05T25:00", "2026-01-05T10:00:00 CET", "05/01/2026", "-1e13"})
    void refusesWhatIsNoTime(String text) {
        assertThatThrownBy(() -> EventFields.time(text)).isInstanceOf(BadEventException.class);
    }

    @Test
    void readsWhatTheEncoderWrites() {
        var encoder = new EdgeEncoder(FieldNames.of(RecordSettings.defaults()));
        for (EdgeEvent event : List.of(
                EdgeEvent.add("a\"\\\u001b\u009b", "é東😀", 1e-12).at(5),
                EdgeEvent.set("1", "2", 0).at(1767607200123L),
                EdgeEvent.remove("1", "2").at(-1),
                EdgeEvent.removeVertex("1").at(200_000_000_000_000L),
                EdgeEvent.removeGraph())) {
            var sent = new GraphEvent("g", event);
            assertThat(decoder.decode(encoder.encode(sent, true), 7)).isEqualTo(sent);
            assertThat(decoder.decode(encoder.encode(sent, false), 7).event()).isEqualTo(event.at(7));
        }
    }
}
