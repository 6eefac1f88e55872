package io.shoal.streams.internal.codec.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(20)
class AvroDecoderTest {
    private static final String CHAIN = "{'type':'record','name':'N','fields':[{'name':'next','type':['null','N']}]}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'string' | 06 616e61 | "ana"
            'string' | 02 ff | <is not valid UTF-8>
            'boolean' | 01 | true
            'bytes' | 010203 | "AQID"
            ['null','bytes'] | 02 06 010203 | "AQID"
            ['null','int','string'] | 00 | null
            ['null','int','string'] | 02 03 | -2
            'float' | cdcccc3d | 0.1
            'float' | 0000c07f | <is not a finite number>
            'double' | f64ae1c7022dc544 | 2E+23
            'double' | 0000000000001c40 | 7
            'double' | 000000000000f07f | <is not a finite number>
            {'type':'array','items':'int'} | 03 04 02 04 02 06 00 | [1 2 3]
            {'type':'map','values':'int'} | 02 0261 02 00 | {a=1}
            {'type':'enum','name':'E','symbols':['add','remove']} | 02 | "remove"
            {'type':'int','logicalType':'date'} | 02 | "1970-01-02T00:00:00Z"
            {'type':'long','logicalType':'timestamp-millis'} | 01 | "1969-12-31T23:59:59.999Z"
            {'type':'long','logicalType':'timestamp-micros'} | 02 | "1970-01-01T00:00:00.000001Z"
            {'type':'long','logicalType':'timestamp-nanos'} | 02 | "1970-01-01T00:00:00.000000001Z"
            {'type':'long','logicalType':'local-timestamp-millis'} | 02 | "1970-01-01T00:00:00.001Z"
            {'type':'long','logicalType':'local-timestamp-micros'} | 02 | "1970-01-01T00:00:00.000001Z"
            {'type':'long','logicalType':'local-timestamp-nanos'} | 02 | "1970-01-01T00:00:00.000000001Z"
            {'type':'long','logicalType':'unheard-of'} | 02 | 1
            {'type':'fixed','name':'F','size':2,'logicalType':'decimal','precision':4,'scale':1} | ff38 | -20.0
            ['null',{'type':'bytes','logicalType':'big-decimal'}] | 02 06 027b 04 | 1.23
            {'type':'fixed','name':'U','size':16,'logicalType':'uuid'} | 000102030405060708090a0b0c0d0e0f | "00010203-0405-0607-0809-0a0b0c0d0e0f"
            {'type':'long','connect.name':'io.debezium.time.MicroTimestamp'} | 02 | "1970-01-01T00:00:00.000001Z"
            {'type':'string','connect.name':'io.debezium.data.Json'} | 06 5b315d | [1]
            ['null',{'type':'bytes','connect.name':'org.apache.kafka.connect.data.Decimal','connect.parameters':{'scale':'2'}}] | 02 02 7b | 1.23
            {'type':'record','name':'V','connect.name':'io.debezium.data.VariableScaleDecimal','fields':[{'name':'scale','type':'int'},{'name':'value','type':'bytes'}]} | 02 02 7b | 12.3
            {'type':'record','name':'my-db.Row','fields':[{'name':'a-b','type':'int','default':null}]} | 02 | {a-b=1}
            """)
    void readsEachType(String schema, String hex, String expected) {
        assertThat(Shown.of(decode(schema, hex))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'int' | 02 00 | bytes are left over
            'long' | 80 | ends too soon
            'double' | 0000 | ends too soon
            'boolean' | 02 | a boolean is 2
            'string' | feffffff0f 61 | ends too soon
            'string' | 01 | a length is negative
            ['null','int'] | 04 | a union of 2 has the index 2
            {'type':'fixed','name':'F','size':2000000000} | 00 | ends too soon
            {'type':'array','items':'null'} | feffffffffffffff7f 00 | limit of 21,500 values
            {'type':'array','items':'null'} | ffffffffffffffffff01 00 | values
            {'type':'array','items':{'type':'array','items':'null'}} | 04 c0b802 00 c0b802 00 00 | values
            {'type':'record','name':'N','fields':[{'name':'n','type':'N'}]} | 00 | deeper than the limit of 100
            """)
    void refusesWhatDoesNotFit(String schema, String hex, String reason) {
        assertThatThrownBy(() -> decode(schema, hex))
                .isInstanceOf(BadEventException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void recursionEndsAtTheLimit() {
        assertThat(Shown.of(decode(CHAIN, "02".repeat(99) + "00"))).startsWith("{next={next=");
        assertThatThrownBy(() -> decode(CHAIN, "02".repeat(100) + "00")).hasMessageContaining("limit of 100");
    }

    @Test
    void recordsThatDoubleAtEachLevelAreRefusedQuickly() {
        String schema = "{'type':'record','name':'R0','fields':[]}";
        for (int level = 1; level < 50; level++) {
            schema = "{'type':'record','name':'R%d','fields':[{'name':'a','type':%s},{'name':'b','type':'R%d'}]}"
                    .formatted(level, schema, level - 1);
        }
        String doubling = schema;

        assertThatThrownBy(() -> decode(doubling, "")).hasMessageContaining("limit of 20,500 values");
    }

    @Test
    void aDeepSchemaIsRefused() {
        String schema = "{'type':'array','items':".repeat(201) + "'int'" + "}".repeat(201);

        assertThatThrownBy(() -> decode(schema, "00"))
                .isInstanceOf(BadEventException.class)
                .hasMessageContaining("limit of 200");
    }

    private static Datum decode(String schema, String hex) {
        return FramedDecoders.of(new SchemaSources("AVRO", schema.replace('\'', '"'), Map.of()))
                .decode(LoopbackRegistry.framed(1, hex));
    }
}
