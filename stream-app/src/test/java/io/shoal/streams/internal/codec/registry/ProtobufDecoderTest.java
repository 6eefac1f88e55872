package io.shoal.streams.internal.codec.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(20)
class ProtobufDecoderTest {
    private static final String HEAD = """
            syntax = "proto3";
            import "google/protobuf/timestamp.proto";
            import "google/protobuf/duration.proto";
            import "google/protobuf/struct.proto";
            import "google/protobuf/wrappers.proto";
            import "google/type/date.proto";
            import "google/type/dayofweek.proto";
            import "google/type/decimal.proto";
            import "google/type/money.proto";
            import "confluent/meta.proto";
            import "confluent/type/decimal.proto";
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            int64 a = 1; string b = 2; bool c = 3; repeated int32 d = 4; | `` | {a=0 b="" c=false d=[]}
            optional int64 a = 1; M b = 2; oneof o { int32 c = 3; } | `` | {a=null b=null c=null}
            optional int64 a = 1; | 0800 | {a=0}
            uint32 a = 1; fixed32 b = 2; | 08ffffffff0f 15ffffffff | {a=4294967295 b=4294967295}
            sint64 a = 1; bytes b = 2; | 0803 120101 | {a=-2 b="AQ=="}
            repeated int32 a = 1; | 0a020102 0803 | {a=[1 2 3]}
            enum E { X = 0; Y = 1; } repeated E a = 1; | 0a020107 | {a=["Y" 7]}
            map<int32, string> a = 1; | 0a03120178 0a020805 | {a={0="x" 5=""}}
            message AEntry { option map_entry = true; string key = 1; int32 value = 2; } repeated AEntry a = 1; | 0a050a01781001 | {a={x=1}}
            float a = 1; | 0d0000c07f | {a=<is not a finite number>}
            string a = 1; | 0a01ff | {a=<is not valid UTF-8>}
            int32 a = 1; | 0801 0802 | {a=2}
            oneof o { int32 a = 1; int32 b = 2; } | 0801 1002 | {a=null b=2}
            message P { int32 x = 1; int32 y = 2; } P a = 1; | 0a020801 0a021002 | {a={x=1 y=2}}
            sint32 a = 1; sfixed32 b = 2; double c = 3; | 0803 15feffffff 190000000000000440 | {a=-2 b=-2 c=2.5}
            sfixed64 a = 1; fixed64 b = 2; | 09feffffffffffffff 11feffffffffffffff | {a=-2 b=18446744073709551614}
            int32 a = 1; | 0801 1002 | {a=1}
            int32 a = 1; | 0a0178 | {a=<was not written as the type that its schema has>}
            int32 a = 1 [(confluent.field_meta) = { params: [{ key: "connect.type", value: "int16" }] }]; | 0801 | {a=1}
            google.protobuf.Int64Value a = 1; google.protobuf.Int64Value b = 2; | 0a00 | {a=0 b=null}
            google.protobuf.Timestamp a = 1; | 0a0408011001 | {a="1970-01-01T00:00:01.000000001Z"}
            google.protobuf.Timestamp a = 1; | 0a0a08ffffffffffffffff7f | {a=<is not a valid google.protobuf.Timestamp>}
            google.protobuf.Duration a = 1; | 0a0808021080cab5ee01 | {a=2.5}
            google.protobuf.Struct a = 1; | 0a0c 0a0a 0a0178 1205 1a03616e61 | {a={x="ana"}}
            google.protobuf.Value a = 1; | 0a020800 | {a=null}
            google.type.Date a = 1; | 0a0708ea0f10011805 | {a="2026-01-05T00:00:00Z"}
            google.type.Money a = 1; | 0a0810021880cab5ee01 | {a=2.5}
            google.type.Decimal a = 1; | 0a050a03322e35 | {a="2.5"}
            confluent.type.Decimal a = 1; | 0a050a017b1802 | {a=1.23}
            google.type.DayOfWeek a = 1; int32 b = 2; | 0801 1002 | {a=<has a type that its schema does not define> b=2}
            """)
    void readsEachType(String fields, String hex, String expected) {
        assertThat(Shown.of(decode(HEAD + "message M { " + fields + " }", "00" + hex)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            00 0a ffffffff07 | does not follow Protobuf schema 1
            00 0c | does not follow Protobuf schema 1
            02 04 | name no message
            04 00 00 | name no message
            feffffff0f 00 | name no message
            0a 01 78 | name no message
            """)
    void refusesWhatDoesNotFit(String hex, String reason) {
        assertThatThrownBy(() -> decode("message M { optional string a = 1; } message N {}", hex))
                .isInstanceOf(BadEventException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void inProto2AnAbsentFieldIsNull() {
        assertThat(Shown.of(decode("message M { required int32 a = 1; optional int32 b = 2 [default = 5]; }", "00")))
                .isEqualTo("{a=null b=null}");
    }

    @Test
    void enumsAndMapsDoNotShiftTheIndexes() {
        String schema =
                HEAD + "enum E { X = 0; } message A {} message B { map<string, int32> m = 1; message C { E e = 1; } }";

        assertThat(Shown.of(decode(schema, "04 02 00"))).isEqualTo("{e=\"X\"}");
    }

    @Test
    void aDescriptorMayNameAnEnumThatIsNotGiven() {
        FileDescriptorProto.Builder file =
                FileDescriptorProto.newBuilder().setSyntax("proto3").addDependency("google/type/month.proto");
        file.addMessageTypeBuilder()
                .setName("M")
                .addFieldBuilder()
                .setName("a")
                .setNumber(1)
                .setType(FieldDescriptorProto.Type.TYPE_ENUM)
                .setTypeName(".google.type.Month");

        assertThat(Shown.of(
                        decode(Base64.getEncoder().encodeToString(file.build().toByteArray()), "00 0801")))
                .isEqualTo("{a=<has a type that its schema does not define>}");
    }

    @Test
    void deepRecursionIsRefused() {
        assertThatThrownBy(() -> decode(HEAD + "message M { M m = 1; }", "00" + "0b".repeat(100_000)))
                .isInstanceOf(BadEventException.class)
                .hasMessageContaining("nesting");
    }

    @Test
    @Timeout(10)
    void aMessageInManyPartsTakesLinearTime() {
        assertThat(Shown.of(decode(HEAD + "message M { M m = 1; }", "00" + "0a027801".repeat(250_000))))
                .isEqualTo("{m={m=null}}");
    }

    @Test
    void aGroupIsAMessage() {
        FileDescriptorProto.Builder file = FileDescriptorProto.newBuilder();
        file.addMessageTypeBuilder()
                .setName("M")
                .addFieldBuilder()
                .setName("g")
                .setNumber(1)
                .setType(FieldDescriptorProto.Type.TYPE_GROUP)
                .setTypeName(".M");
        String schema = Base64.getEncoder().encodeToString(file.build().toByteArray());

        assertThat(Shown.of(decode(schema, "00 0b 1001 0b 0c 0c"))).isEqualTo("{g={g={g=null}}}");
        assertThatThrownBy(() -> decode(schema, "00 0b 1001")).hasMessageContaining("a group does not end");
    }

    @Test
    void manyAbsentFieldsAreRefused() {
        String fields = IntStream.range(2, 2000)
                .mapToObj(tag -> "int32 f" + tag + " = " + tag + ";")
                .collect(Collectors.joining());

        assertThatThrownBy(
                        () -> decode(HEAD + "message M { repeated M m = 1;" + fields + "}", "00" + "0a00".repeat(500)))
                .hasMessageContaining("limit of 120,600 values");
    }

    @ParameterizedTest
    @CsvSource({"33, limit of 32", "50000, nested too deeply"})
    void aDeepSchemaIsRefused(int depth, String reason) {
        assertThatThrownBy(() -> decode("message M {".repeat(depth) + "}".repeat(depth), "00"))
                .isInstanceOf(BadEventException.class)
                .hasMessageContaining(reason);
    }

    private static Datum decode(String schema, String hex) {
        return FramedDecoders.of(new SchemaSources("PROTOBUF", schema, Map.of()))
                .decode(LoopbackRegistry.framed(1, hex));
    }
}
