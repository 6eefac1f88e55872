package io.shoal.streams.internal.records;

import static io.shoal.streams.internal.records.Readings.ends;
import static io.shoal.streams.internal.records.Readings.is;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.model.Operation;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Envelope;
import io.shoal.streams.RecordSettings.NegativeWeights;
import io.shoal.streams.RecordSettings.Part;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RecordReaderTest {
    @Test
    void aNameWithAQuoteIsFoundOnlyWhereItIsEscaped() {
        Readings readings = new Readings(Readings.ends("a\":1,\"b", "c"));
        assertThat(readings.read("{'a\\':1,\\'b':2,'c':3}")).isEqualTo("2>3");
        readings.assertRefused(null, "{'a':1,'b':2,'c':3}", "is missing");
    }

    @Test
    void anEndThatIsAnObjectPointsToItsFields() {
        new Readings(RecordSettings.builder())
                .assertRefused(null, "{'source':{'ip':'a'},'target':'b'}", "--source-field source.NAME");
    }

    @Test
    void anArrayIsThatManyEventsOrNone() {
        var plain = new Readings(RecordSettings.builder());
        assertThat(plain.read("[{'source':1,'target':2},{'source':2,'target':3,'graph':'g'}]"))
                .isEqualTo("1>2 g:2>3");
        assertThat(plain.read("[]")).isEmpty();
        plain.assertRefused(null, "[{'source':1,'target':2},{'source':2}]", "\"target\" is missing");
        assertThat(plain.read("{'source':5,'target':6}"))
                .as("nothing is left of the bad record")
                .isEqualTo("5>6");
    }

    @Test
    void jsonInTheRegistrysFramingNeedsNoRegistry() {
        assertThat(new Readings(RecordSettings.builder()).read("\0\0\0\0\7{'source':1,'target':2}"))
                .isEqualTo("1>2");
    }

    @Test
    void pathsThroughOneListGoTogetherAndDifferentListsGiveEveryPairing() {
        var together = new Readings(ends("legs[].from", "legs[].to").field(Part.WEIGHT, "legs[].sum"));
        assertThat(together.read("{'legs':[{'from':1,'to':2,'sum':5},{'from':3,'to':4}]}"))
                .isEqualTo("1>2*5.0 3>4");
        assertThat(new Readings(ends("a[]", "b[]")).read("{'a':[1,2],'b':[3,4]}"))
                .isEqualTo("1>3 1>4 2>3 2>4");
        assertThat(new Readings(ends("a[].id", "a[].b[]"))
                        .read("{'a':[{'id':1,'b':[2,3]},{'id':4,'b':[]},{'id':5,'b':6}]}"))
                .isEqualTo("1>2 1>3 5>6");
    }

    @Test
    void aNameMayHoldBracketsItself() {
        assertThat(new Readings(ends("a", "b[].id")).read("{'a':1,'b[].id':2}")).isEqualTo("1>2");
    }

    @Test
    void aPostWithNoMentionsIsCountedAndIsNoFault() {
        var posts = new Readings(ends("author", "entities.mentions[].id"));
        for (String entities :
                List.of("{'mentions':[]}", "{'mentions':null}", "{}", "null", "{'mentions':[{'url':1}]}")) {
            assertThat(posts.read("{'author':'a','entities':" + entities + "}")).isEmpty();
        }
        assertThat(posts.skips).hasSize(5).containsOnly(Skip.NO_EDGE);
        posts.assertRefused(null, "{'entities':{'mentions':[{'id':1}]}}", "\"author\" is missing");
        new Readings(ends("author", "mentions"))
                .assertRefused(null, "{'author':1,'mentions':[2]}", "--target-field mentions[]");
    }

    @Test
    void aRecordGivesAtMostTenThousandEdges() {
        var lists = new Readings(ends("a[]", "b[]"));
        String hundred = "[" + "1,".repeat(99) + "1]";
        assertThat(lists.updates(null, "{'a':" + hundred + ",'b':" + hundred + "}")
                        .get(0)
                        .events())
                .hasSize(10_000);
        lists.assertRefused(null, "{'a':" + hundred + ",'b':[1," + hundred.substring(1) + "}", "limit of 10,000 edges");
        lists.assertRefused(
                null, "{'a':['" + "x".repeat(1000) + "'],'b':[" + "1,".repeat(500) + "1]}", "limit of 400,000 bytes");
        new Readings(RecordSettings.builder().listSeparators(","))
                .assertRefused(
                        null,
                        "{'source':'" + "1,".repeat(5000) + "','target':'" + "2,".repeat(5000) + "'}",
                        "limit of 10,000 edges");
    }

    @Test
    void onlyRecordsThatMatchEveryConditionAreReadAndTheOthersNeedNotBeValid() {
        var some = new Readings(RecordSettings.builder()
                .where(is("kind.name", "follow", "7"))
                .where(new RecordSettings.Condition("tags[]", true, Set.of("spam")))
                .where(is("gone", "")));
        assertThat(some.read("{'kind':{'name':'follow'},'source':1,'target':2,'gone':null}"))
                .isEqualTo("1>2");
        assertThat(some.read("{'kind.name':7,'source':1,'target':2,'tags':['a']}"))
                .isEqualTo("1>2");
        assertThat(some.read("{'kind':{'name':'like'},'target':{}}")).isEmpty();
        assertThat(some.read("{'source':1,'target':2}")).isEmpty();
        assertThat(some.read("{'kind':{'name':'follow'},'source':1,'target':2,'tags':['a','spam']}"))
                .isEmpty();
        assertThat(some.read("{'kind':{'name':'follow'},'source':1,'target':2,'gone':true}"))
                .isEmpty();
        assertThat(some.skips).hasSize(4).containsOnly(Skip.WHERE);
    }

    @Test
    void theOpMapTakesStringsBooleansAndNumbers() {
        var mapped = new Readings(
                RecordSettings.builder().mapOp("true", Operation.REMOVE).mapOp("-1", Operation.SUBTRACT));
        assertThat(mapped.read("[{'op':true,'source':1,'target':2},{'op':'true','source':1,'target':2},"
                        + "{'op':-1,'source':1,'target':2},{'op':'set','source':1,'target':2}]"))
                .isEqualTo("remove 1>2 remove 1>2 subtract 1>2 set 1>2");
        mapped.assertRefused(null, "{'op':false,'source':1,'target':2}", "\"false\"", "--op-map");
    }

    @Test
    void listsAreCutBeforePrefixesArePutAndVerticesLeftOut() {
        var shaped = new Readings(RecordSettings.builder()
                .listSeparators(",;]")
                .sourcePrefix("u:")
                .targetPrefix("f:")
                .excludeVertex("f:2"));
        assertThat(shaped.read("{'source':2,'target':' 1, 2;;3] '}")).isEqualTo("u:2>f:1 u:2>f:3");
        assertThat(shaped.read("{'source':2,'target':''}")).isEmpty();
        assertThat(shaped.read("{'source':2,'op':'remove-vertex'}")).isEqualTo("remove-vertex u:2>");
        assertThat(shaped.skips).containsExactly(Skip.EXCLUDED, Skip.NO_EDGE);
    }

    @Test
    void negativeWeightsAreRefusedSkippedOrSubtracted() {
        String refund = "{'source':1,'target':2,'weight':-2.5}";
        new Readings(RecordSettings.builder()).assertRefused(null, refund, "-2.5", "--negative-weights");
        assertThat(new Readings(RecordSettings.builder().negativeWeights(NegativeWeights.SKIP)).read(refund))
                .isEmpty();
        assertThat(new Readings(RecordSettings.builder().negativeWeights(NegativeWeights.SUBTRACT)).read(refund))
                .isEqualTo("subtract 1>2*2.5");
    }

    @Test
    void aPartCanBeSwitchedOffOrTakenFromTheKey() {
        var keyed = new Readings(ends("@key.user", "to").field(Part.OP, "-"));
        assertThat(keyed.read("{'user':5}", "{'to':6,'op':'transfer'}")).isEqualTo("5>6");
        assertThat(new Readings(ends("@key", "to")).read("ana", "{'to':6}")).isEqualTo("ana>6");
    }

    @Test
    void connectsSchemaExplainsDecimalsAndDates() {
        String record =
                "{'schema':{'type':'struct','fields':[{'field':'sum','name':'org.apache.kafka.connect.data.Decimal',"
                        + "'parameters':{'scale':'2'}},{'field':'day','name':'org.apache.kafka.connect.data.Date'}]},"
                        + "'payload':{'source':1,'target':2,'sum':'BOI=','day':20454}}";
        var settings = RecordSettings.builder().field(Part.WEIGHT, "sum").field(Part.TIMESTAMP, "day");
        new Readings(settings).assertRefused(null, record, "--envelope connect");
        assertThat(new Readings(settings.envelope(Envelope.CONNECT))
                        .updates(null, record)
                        .get(0)
                        .events()
                        .get(0)
                        .event())
                .isEqualTo(EdgeEvent.add("1", "2", 12.5)
                        .at(Instant.parse("2026-01-01T00:00:00Z").toEpochMilli()));
    }

    @Test
    void aRowIsTakenBackByItsIdAloneOrWhenItCeasesToMatchOrToHaveAnEnd() {
        var rows = new Readings(
                RecordSettings.builder().idFields(List.of("a", "b")).where(is("state", "paid", "")));
        assertThat(rows.read("{'a':1,'b':'x','source':1,'target':2}")).isEqualTo("[1,x] 1>2");
        assertThat(rows.read("{'a':'1','b':'x','op':'remove'}")).isEqualTo("[1,x]");
        assertThat(rows.read("{'a':1,'b':'x','source':1,'target':2,'state':'refunded'}"))
                .isEqualTo("[1,x]");
        assertThat(rows.read("{'a':1,'b':'x','source':1,'target':null}")).isEqualTo("[1,x]");
        assertThat(rows.read("{'b':'x','a':1}", null)).isEqualTo("[1,x]");
        rows.assertRefused(null, "{'a':1,'source':1,'target':2}", "\"b\" of --id-field is missing");
        rows.assertRefused(null, "{'a':1,'b':2,'source':1,'op':'remove-vertex'}", "each record is a row");
    }

    @Test
    void aKeyIsTheSameIdHoweverItIsWritten() {
        var rows = new Readings(RecordSettings.builder().idFields(List.of("@key")));
        String row = rows.updates("{'a':1,'b':2}", null).get(0).row();
        for (String key :
                List.of("{ 'b': '2', 'a': 1 }", "{'schema':{},'payload':{'a':1,'b':2}}", "\0\0\0\0\7{'a':1,'b':2}")) {
            assertThat(rows.updates(key, null).get(0).row()).isEqualTo(row);
        }
        assertThat(rows.updates("{'a':'1\\u0022,b:\\u00222'}", null).get(0).row())
                .isNotEqualTo(row);
        assertThat(rows.read("k", "[{'source':1,'target':2},{'source':1,'target':3}]"))
                .isEqualTo("[k] 1>2 1>3");
        assertThat(rows.read("\0\0\0\0\1" + "123", null)).as("a binary long").isEqualTo("[20001331]");
        assertThat(rows.read("k", "[]")).isEqualTo("[k]");
        rows.assertRefused(null, "{'source':1,'target':2}", "key is missing");
    }

    @Test
    void aTombstoneIsNotGuessedAtWhereKeysAreSomethingElse() {
        var rows = new Readings(RecordSettings.builder().idFields(List.of("id")));
        rows.read("7", "{'id':7,'source':1,'target':2}");
        assertThat(rows.read("7", null)).isEqualTo("[7]");
        rows.assertRefused("k".repeat(3000), null, "limit of 2,048");
        rows.read("1", "{'id':8,'source':1,'target':2}");
        rows.assertRefused("1", null, "tombstone", "--id-field @key");
    }

    @Test
    void debeziumsChangesOfAnotherTableAreLeftAlone() {
        var changes = new Readings(ends("a", "b")
                .envelope(Envelope.DEBEZIUM)
                .where(is("source.table", "pay"))
                .where(is("ok", "true")));
        assertThat(changes.read("1", "{'op':'c','after':{'a':1,'b':2,'ok':true},'source':{'table':'pay'}}"))
                .isEqualTo("[1] 1>2");
        assertThat(changes.read("1", "{'op':'u','after':{'a':1,'b':2,'ok':false},'source':{'table':'pay'}}"))
                .isEqualTo("[1]");
        assertThat(changes.read("1", "{'op':'d','before':{'id':1},'source':{'table':'pay'}}"))
                .isEqualTo("[1]");
        assertThat(changes.updates(null, "{'op':'t','source':{'table':'pay'},'ts_ms':5}"))
                .containsExactly(Update.truncation(5_000_000));
        for (String op : List.of("c", "d", "t")) {
            assertThat(changes.read("1", "{'op':'" + op + "','after':{'x':1},'source':{'table':'user'}}"))
                    .isEmpty();
        }
        assertThat(changes.read("1", null)).as("a tombstone may be any table's").isEmpty();
        changes.assertRefused("1", "{'a':1,'b':2}", "not a Debezium change");
    }

    @Test
    void debeziumMayChangeAnIdThatIsNotTheKey() {
        var changes = new Readings(ends("a", "b").envelope(Envelope.DEBEZIUM).idFields(List.of("ref")));
        assertThat(changes.read("{'id':1}", "{'op':'u','before':{'ref':5},'after':{'ref':6,'a':1,'b':2}}"))
                .isEqualTo("[5] ; [6] 1>2");
        assertThat(changes.read("{'id':1}", null)).isEmpty();
        assertThat(changes.read("{'id':1}", "{'op':'d','before':{'id':1,'ref':6}}"))
                .isEqualTo("[6]");
        changes.assertRefused("{'id':1}", "{'op':'d','before':{'id':1,'ref':0}}", "REPLICA IDENTITY");
    }
}
