package io.shoal.streams.internal.offline.files;

import static io.shoal.streams.internal.offline.files.Reading.columns;
import static io.shoal.streams.internal.offline.files.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "source,target,weight\nana,bo,2.5\nbo,cy,1\n",
                "source,target,weight\r\nana,bo,2.5\r\nbo,cy,1",
                "source,target,weight\rana,bo,2.5\rbo,cy,1\r",
                "source,target,weight\r\nana,bo,2.5\nbo,cy,1\r\u001a",
                "Source\tTarget\tWeight\nana\tbo\t2.5\nbo\tcy\t1\n",
                "FROM;TO;Value\nana;bo;2,5\nbo;cy;1\n;;\n",
                "sep=;\nsrc;dst;w\nana;bo;2.5\nbo;cy;1\n",
                "weight|target|source\n2.5|bo|ana\n1|cy|bo\n",
                "\"source\",\"target\",\"weight\"\n\"ana\",\"bo\",\"2,5\"\n\"bo\",\"cy\",\"1\"\n",
                "source , target , weight ,\n ana , bo , 25e-1 ,\n\n  \nbo, cy, ,\n",
                "Who knows whom, from Ana to Cy\nExported,2026-01-05\n\nsource,target,weight\nana,bo,2.5\nbo,cy,1\n",
                "Edges from source to target\nsource target weight\nana bo 2.5\nbo cy 1\n",
                "# a comment\n% another\nsource,target,weight\n// more, of \"them\nana,bo,2.5\nbo,cy,1\n# done\n",
                "```csv\nsource,target,weight\nana,bo,2.5\nbo,cy,1\n```\n",
                "source,target,weight\nana,bo,2.5\n\ufeffsource,target,weight\nbo,cy,1\n",
                "node_1,node_2,Weight (kg)\nana,bo,2.5\nbo,cy,1\n",
                "pilot,copilot,count\nana,bo,2.5\nbo,cy,1\n",
                ",pilot,copilot,weight\n0,ana,bo,2.5\n1,bo,cy,1\n",
                "\"from\" \"to\" \"weight\"\n\"1\" \"ana\" \"bo\" 2.5\n\"2\" \"bo\" \"cy\" 1\n",
                "id,Source Label,source_id,target_id,weight\n7,A,ana,bo,2.5\n8,B,bo,cy,1\n",
                "source,from,to,weight\nweb,ana,bo,2.5\nmail,bo,cy,1\n",
                "source,user_a,user_b,weight\nweb,ana,bo,2.5\nmail,bo,cy,1\n",
                "#Target\tSource\tWeight\nbo\tana\t2.5\ncy\tbo\t1\n",
                "ana,bo,2.5\nbo,cy,1\n",
                "ana   bo 2.5 # close friends\n  bo cy\n",
                "ana bo 2,5\nbo cy 1,0\n",
                "# source to target\nana bo 2.5\nbo cy 1\n",
                "ana bo {'note': 'a, b: {c', 'weight': np.float64(2.5)}\nbo cy {}\n",
                "ana,bo,{'weight': 2.5, 'tags': ['x', 'y']}\nbo,cy,{'weight': None}\n",
            })
    void everyWayOfSavingGivesTheSameEdges(String text) {
        assertThat(Reading.of(text).edges()).isEqualTo("ana>bo*2.5 bo>cy");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "node_1,node_2",
                "Person A,Person B",
                "follower,followee",
                "user,friend",
                "u,v",
                "FromNodeId,ToNodeId"
            })
    void aHeaderOverNamesNeverBecomesAnEdge(String header) {
        assertThat(Reading.of(header + "\nana,bo\nbo,cy\n").edges()).isEqualTo("ana>bo bo>cy");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b\n", "My network\nx,y\n", "A long title here\n\n", "3\n", "3,3,2\n", "# from,to\n"})
    void whateverStandsAboveNumbersIsNoEdge(String top) {
        assertThat(Reading.of(top + "1,2\n2,3\n").edges()).isEqualTo("1>2 2>3");
    }

    @Test
    void anAttributesColumnLeavesTheOtherColumnsTheirSay() {
        String rows = """
                a,b,add,g,5,2026-01-05,"{'weight': 2, 'time': '2026-02-01'}"
                b,c,set,g,,,"{'weight': 3, 'time': '2026-02-02'}"
                a,b,remove,h,,2026-03-01,"{'weight': 'none left'}"
                c,,remove-vertex,,,,
                """;
        String edges = "g/a>b*5@2026-01-05T00:00:00Z g/SET:b>c*3@2026-02-02T00:00:00Z"
                + " h/REMOVE:a>b@2026-03-01T00:00:00Z REMOVE_VERTEX:c>@2026-03-01T00:00:00Z";

        assertThat(Reading.of(rows, Reading.columns("source,target,op,graph,weight,timestamp,attributes"))
                        .edges())
                .isEqualTo(edges);
        assertThat(Reading.of(
                                "source,target,op,graph,amount,date,more\n" + rows,
                                Reading.columns("weight=amount,attributes=more"))
                        .edges())
                .isEqualTo(edges);
    }

    @Test
    void anOpColumnBesideAttributesIsFoundWithNoFlag() {
        assertThat(Reading.of("a,b,add,\"{'weight': 2}\"\na,b,remove,{}\n").edges())
                .isEqualTo("a>b*2 REMOVE:a>b");
    }

    @Test
    void anEdgeNeverBecomesAHeader() {
        assertThat(Reading.of("a,b\nc,d\n").edges()).isEqualTo("a>b c>d");
        assertThat(Reading.of("node1,node2\nnode2,node3\n").edges()).isEqualTo("node1>node2 node2>node3");
        assertThat(Reading.of("user1,user2\nuser3,user4\n").edges()).isEqualTo("user1>user2 user3>user4");
        assertThat(Reading.of("go from\nfrom to\nto go\n").edges()).isEqualTo("go>from from>to to>go");
    }

    @Test
    void aFirstRowThatCouldBeEitherIsRefusedUntilTheUserSays() {
        String text = "pilot,copilot\nana,bo\nbo,cy\ncy,ana\n";
        assertThat(refusal(text)).contains("'pilot,copilot'", "--header yes or --header no");
        assertThat(Reading.of(text, header(true)).edges()).isEqualTo("ana>bo bo>cy cy>ana");
        assertThat(Reading.of(text, header(false)).edges()).startsWith("pilot>copilot ana>bo");
    }

    @Test
    void idsAreKeptExactly() {
        String text = "source,target\n007,1.0\n\" a, \"\"b\"\" \",\"two\r\nlines\"\n5\" disk,100000000000000000001\n";
        assertThat(Reading.of(text).edges())
                .isEqualTo("007>1.0  a, \"b\" >two\r\nlines 5\" disk>100000000000000000001");
    }

    @Test
    void hashtagsAreIdsAndRemarksAreComments() {
        Reading reading = Reading.of("source,target\n#java,#kafka\n# later, more\n#1,2\n#kafka,ana\n");
        assertThat(reading.edges()).isEqualTo("#java>#kafka #kafka>ana");
        assertThat(reading.notes()).contains("f, line 2: read as a row");
        assertThat(Reading.of("#java #kafka\n#kafka #flink\n").edges()).isEqualTo("#java>#kafka #kafka>#flink");
    }

    @Test
    void opsAndGraphsAreRead() {
        String text = "graph,op,source,target\npay,Add,a,b\n,remove,a,b\npay,remove-vertex,a\npay,remove-graph,,\n";
        assertThat(Reading.of(text).edges()).isEqualTo("pay/a>b REMOVE:a>b pay/REMOVE_VERTEX:a> pay/REMOVE_GRAPH:>");
    }

    @Test
    void aColumnOfTimesNeverBecomesWeights() {
        assertThat(Reading.of("1 2 1082040961\n").edges()).isEqualTo("1>2@2004-04-15T14:56:01Z");
        assertThat(Reading.of("1,2,20260105\n").edges()).isEqualTo("1>2@2026-01-05T00:00:00Z");
        assertThat(Reading.of("a,b,2026-01-05,3\n").edges()).isEqualTo("a>b*3@2026-01-05T00:00:00Z");
        assertThat(Reading.of("2026-01-05,a,b\n").edges()).isEqualTo("a>b@2026-01-05T00:00:00Z");
        assertThat(Reading.of(rows(row -> row % 3 + " 9 " + row * 20)).edges())
                .startsWith("0>9 1>9@1970-01-01T00:00:20Z");
    }

    @Test
    void aColumnThatCouldBeTimesOrWeightsIsRefused() {
        assertThat(refusal(rows(row -> row / 2 + " x" + row + " " + row * 20)))
                .contains("--columns source,target,timestamp or --columns source,target,weight");
        assertThat(refusal("a b 1999\nb c 1987\n")).contains("looks like years");
        assertThat(Reading.of("a b 1\nb c 2\nc d 3\n").edges()).isEqualTo("a>b b>c*2 c>d*3");
    }

    @Test
    void tablesThatAreNotOneEdgeARowAreRefused() {
        assertThat(refusal(",a,b\na,0,1\nb,1,0\n")).contains("adjacency matrix");
        assertThat(refusal("0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n")).contains("one edge, not a list or a matrix");
        assertThat(refusal("ana likes bo\nbo likes ana\n")).contains("--columns source,-,target");
        assertThat(refusal(rows(row -> 31220 + row / 4 * 20 + " " + row % 13 + " " + row * 7 % 13)))
                .contains("--columns timestamp,source,target");
    }

    @Test
    void signedWeightsAreRefusedWithTheWayOut() {
        String text = "6,2,4,1289241911.5\n1,15,-1,1289243140\n";
        assertThat(refusal(text))
                .startsWith("f, line 2: ")
                .contains("\"-1\"", "--negative-weights")
                .endsWith("--columns source,target,-,timestamp");
        assertThat(Reading.of(text, columns("source,target,-,timestamp")).edges())
                .isEqualTo("6>2@2010-11-08T18:45:11.500Z 1>15@2010-11-08T19:05:40Z");
    }

    @Test
    void columnsCanBeChosenByName() {
        String text = "when,payee,payer,amount,count\n0,bo,ana,7,2\n";
        assertThat(Reading.of(text, columns("source=payer,target=Payee,weight=amount"))
                        .edges())
                .isEqualTo("ana>bo*7");
        assertThat(Reading.of("source,target,weight\na,b,-3\n", columns("weight=-"))
                        .edges())
                .isEqualTo("a>b");
        assertThat(refusal(() -> Reading.of(text, columns("weight=sum")))).contains("'sum'", "'payer', 'amount'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source",
                "source,target,source",
                "source,target,size",
                "source=a,target",
                "source=a,target=a",
                ""
            })
    void aChoiceOfColumnsThatMakesNoSenseIsRefused(String list) {
        assertThatIllegalArgumentException().isThrownBy(() -> ColumnChoice.parse(list));
    }

    @Test
    void konectFilesAreReadByTheirFirstLine() {
        assertThat(Reading.of("% sym posweighted\n% 1 2 2\n1 2 3\t40\n").edges())
                .isEqualTo("1>2*3@1970-01-01T00:00:40Z");
        assertThat(Reading.of("% bip unweighted\n1 1\n").edges()).isEqualTo("r1>c1");
        assertThat(Reading.of("% sym dynamic\n1 2 +1 0\n1 2 -1 0\n").edges()).isEqualTo("1>2 REMOVE:1>2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "% asym unweighted\n1 2\n",
                "# Directed graph: x.txt\n1\t2\n",
                "Source,Target,Type\n1,2,Directed\n"
            })
    void aDeclaredDirectionEarnsAHint(String text) {
        assertThat(Reading.of(text).notes()).contains("add --directed");
    }

    @Test
    void theNoteSaysHowTheFileWasRead() {
        assertThat(Reading.of("Calls\nFrom;To;Minutes;Date\nana;bo;3;2026-01-05\n")
                        .notes())
                .isEqualTo(
                        "reading f as semicolon-separated text with a header under a title of 1 line: source from 'From',"
                                + " target from 'To', timestamp from 'Date'; ignoring 'Minutes' (see --columns)");
        assertThat(Reading.of("source,target\n").notes()).endsWith("f: there are no edges");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ana,ana", "1,1.0", "a b,a\u00a0b", "\u00e9,e\u0301", "4,4;"})
    void idsThatLookAlikeStayApartWithAWarning(String row) {
        Reading reading = Reading.of("source,target\n" + row + "\n");
        assertThat(reading.edges()).isEqualTo(row.replace(',', '>'));
        assertThat(reading.notes()).contains("they are two vertices");
    }

    @Test
    void aBadRowIsNamedByItsLine() {
        String top = "source,target,weight\r\n\"a\nb\",c,1\r\n\r\n";
        assertThat(refusal(top + "a,b,NaN\n")).startsWith("f, line 5: weight must be a number");
        assertThat(refusal(top + "Total,,12\n")).startsWith("f, line 5: the row has no target");
        assertThat(refusal(top + "Li, Ana,bo,1\n"))
                .startsWith("f, line 5: the row has 4 columns where the header has 3");
        assertThat(refusal(top + "\"a,b,1\nc,d,1\n")).isEqualTo("f, line 5: a quote opens here and is never closed");
        assertThat(refusal(top + "\"a\"b,c,1\n")).startsWith("f, line 5: text follows the closing quote");
        assertThat(refusal(top + "x".repeat(1025) + ",b\n"))
                .startsWith("f, line 5: source must be at most 1,024 bytes");
    }

    @Test
    void aHeaderThatLeavesADoubtIsRefused() {
        assertThat(refusal("source,target,operation\na,b,sale\n")).endsWith("use --columns source,target");
        assertThat(refusal("graph,source,target\nmy graph,a,b\n")).endsWith("use --columns -,source,target");
        assertThat(refusal("target,weight,timestamp\nb,1,2\n")).contains("found no source", "--columns");
        assertThat(refusal("source,target,weight,Weight\na,b,1,2\n")).contains("two columns 'weight'", "--columns");
    }

    private static String rows(IntFunction<String> row) {
        return IntStream.range(0, 40).mapToObj(row).collect(Collectors.joining("\n"));
    }

    private static ReadOptions header(boolean present) {
        return new ReadOptions(null, null, ColumnChoice.NONE, null, present, null, null, null);
    }
}
