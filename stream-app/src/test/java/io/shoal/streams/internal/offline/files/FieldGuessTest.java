package io.shoal.streams.internal.offline.files;

import static io.shoal.streams.internal.offline.files.Reading.columns;
import static io.shoal.streams.internal.offline.files.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.RecordSettings.Part;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldGuessTest {
    private static final String EDGES = "ana>bo bo>cy cy>ana ana>cy bo>ana ana>bo";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            transaction_id,payer,payee | T#,S,T
            payee,ref,payer | T,r#,S
            call_id,caller,callee,start_time | c#,S,T,2026-01-05T10:0#:00Z
            subject,predicate,object | S,knows,T
            te,td,sa,da,pr | 2026-01-05 10:0#:01,1.0,S,T,TCP
            src_port,dst_port,src_ip,dst_ip | 4#,443,S,T
            Flow ID,Source Port,Source IP,Destination IP | f#,4#,S,T
            L4_SRC_PORT,IPV4_SRC_ADDR,L4_DST_PORT,IPV4_DST_ADDR | 4#,S,80,T
            from_bank,to_bank,from_account,to_account | b#,b#,S,T
            to_port,from_port,to_ip,from_ip | 80,4#,T,S
            step,type,nameOrig,nameDest | 1,PAYMENT,S,T
            row_key,follower_id,followed_id | k#,S,T
            order,seller,buyer | o#,S,T
            pilot,copilot,flight,hours | S,T,f#,2
            """)
    void theEndsAreFoundAmongOtherColumns(String header, String row) {
        assertThat(Reading.of(header + "\n" + rows(row)).edges()).isEqualTo(EDGES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            order_id,customer,shop | o#,S,T | 'order_id' is different in every row
            user,verb,item | S,likes,T | 'verb' is the same in every row
            day,user,item | 2026-01-05,S,T | 'day' holds dates
            employee,project,from,to | S,T,2026-01-0#,2026-02-0# | 'from' holds dates
            From Bank,Holder,To Bank,Owner    | 10,S,1#,T | 'From Bank' is the same in every row
            """)
    void aSuspectIsNotGuessedWhileAnotherColumnCouldBeMeant(String header, String row, String cause) {
        assertThat(refusal(header + "\n" + rows(row))).contains(cause, "--columns source=NAME,target=NAME");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026010#", "179809560#", "179809560#000", "179809560#.25"})
    void aDateThatIsANumberIsSuspectToo(String date) {
        String repeated = rows(date + ",S,T") + "\n" + date.replace("#", "6") + ",cy,bo";
        assertThat(refusal("created,user,item\n" + repeated)).contains("'created' holds dates");
    }

    @Test
    void idsThatLookLikeTimesAtBothEndsAreIds() {
        String repeated = rows("100000000#,1000000009,S") + "\n1000000006,1000000001,ana";
        assertThat(Reading.of("user,friend,via\n" + repeated).edges()).startsWith("1000000001>1000000009");
    }

    @Test
    void accountsAreNotPassedOverForTheirBanks() {
        assertThat(refusal("From Bank,Account,To Bank,Account\n" + rows("T,S,S,T")))
                .contains("two columns 'account'", "--columns");
        assertThat(Reading.of("From Bank,Account,To Bank,Account.1\n1,a,2,b\n").edges())
                .startsWith("a>b");
    }

    @Test
    void aSuspectIsTakenWhereNothingElseCouldBeMeantOrItsNameSaysSo() {
        assertThat(Reading.of("employee,manager,share\n" + rows("e#,T,0.#")).edges())
                .startsWith("e1>bo e2>cy");
        assertThat(Reading.of("source,target,kind\n" + rows("hub,v#,S")).edges())
                .startsWith("hub>v1 hub>v2");
        assertThat(Reading.of("order_id,customer,shop\n" + rows("o#,S,T"), columns("source=order_id,target=shop"))
                        .edges())
                .startsWith("o1>bo");
    }

    @Test
    void theSameHoldsWithNoHeaderAndInJson() {
        assertThat(refusal(rows("o#,S,shop-T"))).contains("column 1 is different in every row", "--columns");
        String objects = rows("{\"order_id\": \"o#\", \"customer\": \"S\", \"shop\": \"T\"}");
        assertThat(refusal(objects)).contains("'order_id' is different in every row");
        assertThat(refusal("[" + objects.replace("\n", ",\n") + "]")).contains("'order_id' is different in every row");
        String pairs = rows("{\"user\": \"S\", \"friend\": \"T\", \"ref\": \"r#\"}");
        assertThat(Reading.of(pairs).edges()).isEqualTo(EDGES);
        assertThat(Reading.of("[" + pairs.replace("\n", ",\n") + "]").edges()).isEqualTo(EDGES);
    }

    @Test
    void oneEndMayBeNamedAlone() {
        assertThat(Reading.of("from,to,cc\nana,bo,cy\n", columns("target=cc")).edges())
                .isEqualTo("ana>cy");
        assertThat(Reading.of("{\"from\": \"ana\", \"to\": [\"bo\", \"cy\"]}", columns("target=to[]"))
                        .edges())
                .isEqualTo("ana>bo ana>cy");
    }

    @Test
    void zeekLogsAreReadInBothForms() {
        String head =
                "#separator \\x09\n#unset_field\t-\n#fields\tts\tuid\tid.orig_h\tid.orig_p\tid.resp_h\tagent\n#types\ttime\n";
        String log = head + "60.5\tC1\t192.0.2.1\t4\t192.0.2.2\t\"odd\n#close\t2026-01-05-10-00-00\n";
        String edge = "192.0.2.1>192.0.2.2@1970-01-01T00:01:00.500Z";
        assertThat(Reading.of(log + log).edges()).isEqualTo(edge + " " + edge);
        assertThat(refusal(head + "60\tC1\t192.0.2.1\t4\t-\t-\n")).startsWith("f, line 5: the row has no target");
        assertThat(refusal(log + log.replace("uid", "fuid"))).contains("line 9: a log with other fields");
        assertThat(Reading.of("""
                {"ts":60.5,"uid":"C1","id.orig_h":"192.0.2.1","id.orig_p":4,"id.resp_h":"192.0.2.2","source":"TCP"}
                """).edges()).isEqualTo(edge);
    }

    @Test
    void aFirstLineThatCountsTheRestIsPointedOut() {
        assertThat(Reading.of("3 2\n11 12\n12 13\n").notes()).contains("may count 3 vertices", "--header yes");
        assertThat(Reading.of("1 2\n2 3\n3 1\n").notes()).doesNotContain("may count");
    }

    @Test
    void pathsAreChosenByTheirNamesAndValues() {
        Map<String, List<String>> samples = new LinkedHashMap<>();
        samples.put("ref", List.of("r1", "r2", "r3", "r4", "r5"));
        samples.put("author", List.of("ana", "bo", "ana", "cy", "bo"));
        samples.put("mentions[]", List.of("bo", "cy", "cy", "ana", "ana", "bo"));
        samples.put("created_at", List.of("2026-01-05"));
        assertThat(FieldGuess.of(samples)).isEmpty();
        samples.remove("ref");
        assertThat(FieldGuess.of(samples))
                .isEqualTo(Map.of(Part.SOURCE, "author", Part.TARGET, "mentions[]", Part.TIMESTAMP, "created_at"));
        assertThat(FieldGuess.of(Map.of("payment.payee", List.of("bo"), "payment.payer", List.of("ana"))))
                .isEqualTo(Map.of(Part.SOURCE, "payment.payer", Part.TARGET, "payment.payee"));
    }

    /** The row once for each of the edges, with a lone S and T for its ends and # for its number. */
    private static String rows(String row) {
        String[] edges = EDGES.split(" ");
        return IntStream.range(0, edges.length)
                .mapToObj(index -> row.replaceAll("\\bS\\b", edges[index].split(">", 2)[0])
                        .replaceAll("\\bT\\b(?!#)", edges[index].split(">", 2)[1])
                        .replace("#", Integer.toString(index + 1)))
                .collect(Collectors.joining("\n"));
    }
}
