package io.shoal.streams.internal.offline.files;

import static io.shoal.streams.internal.offline.files.Reading.columns;
import static io.shoal.streams.internal.offline.files.Reading.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatTest {
    private static final String GML = """
            Creator "a [test]"
            # a comment
            graph [ directed 1
              node [ id 1 label "Ana &amp; Jos&#233;" team 7 graphics [ id 9 ] ]
              edge [ source 1 target 2 value 2.5 graphics [ weight 9 ] ]
              edge[target 3 source 2]
              node [ id 2 label "Bo" team "7" ] node [ id 3 label "Cy" team 8 ]
            ]
            """;
    private static final String GRAPHML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <key id="d0" for="edge" attr.name="weight"><default>2.5</default></key>
              <key id="d1" for="node" attr.name="team"><desc>Who</desc><default>7</default></key>
              <key id="d2" for="node" yfiles.type="nodegraphics"/>
              <graph edgedefault="directed"><data key="d1">the graph's own</data>
                <node id="1"><data key="d2"><y:Shape><y:NodeLabel>Ana &amp; José</y:NodeLabel></y:Shape></data></node>
                <edge source="1" target="2"/>
                <node id="2"><data key="d2">Bo</data><graph edgedefault="undirected">
                  <node id="3"><data key="d1"><![CDATA[8]]></data><data key="d2">Cy</data></node>
                  <edge source="2" target="3"><data key="d0"> 1 </data></edge>
                </graph></node>
              </graph>
            </graphml>
            """;
    private static final String GEXF = """
            <gexf xmlns="http://gexf.net/1.3" version="1.3"><graph defaultedgetype="directed">
              <attributes class="node"><attribute id="0" title="team"><default>7</default></attribute></attributes>
              <attributes class="edge"><attribute id="0" title="colour"/></attributes>
              <nodes><node id="1" label="Ana &amp; José"><viz:size value="3"/></node><node id="2" label="Bo"/>
                <node id="3" label="Cy"><attvalues><attvalue for="0" value="8"/></attvalues></node></nodes>
              <edges><edge source="1" target="2" weight="2.5"><attvalues><attvalue for="0" value="red"/></attvalues></edge>
                <edge source="2" target="3"/></edges>
            </graph></gexf>
            """;
    private static final String NODE_LINK = """
            {"directed": true, "graph": {"name": "g"}, "nodes": [{"id": 1, "label": "Ana & José", "team": 7},
             {"id": 2, "label": "Bo", "team": 7, "at": [0, 1]}, {"id": 3, "label": "Cy", "team": 8}],
             "links": [{"source": 1, "target": 2, "weight": 2.5}, {"source": 2, "target": 3}]}
            """;
    private static final String PAJEK =
            "% a comment\n*Network n\n*Vertices 3\n1 \"Ana & José\" 0.1 0.2\n2 Bo\n3 \"Cy\"\n*Arcs\n1 2 2.5 c Red\n*Edges :2 \"x\"\n2 3 c Blue\n";

    static List<String> withAttributes() {
        return List.of(GML, GRAPHML, GEXF, NODE_LINK);
    }

    /** The same two edges in every format. They also seed the fuzzer. */
    static List<String> samples() {
        return List.of(
                GML,
                GRAPHML,
                GEXF,
                NODE_LINK,
                PAJEK,
                "Title\nFrom;To;Weight;op\n1;\"2\";2,5;add\n2;3;;\n",
                "% sym posweighted\n1 2 2.5\n2 3 1\n",
                "1 2 {'weight': 2.5}\n2 3 {}\n",
                "// edges\n{\"source\": 1, \"target\": \"2\", \"weight\": 2.5}\n\n{\"source\": 2, \"target\": 3}\n",
                "{\"From\": 1, \"To\": 2, \"Count\": 2.5}\n{\"From\": 2, \"To\": 3}\n",
                "[{\"src\": 1, \"dst\": 2, \"value\": 2.5}, {\"src\": 2, \"dst\": 3},]",
                "[[1, 2, 2.5], [2, 3]]",
                "{\"multigraph\": false,\n\"edges\": [[1, 2, {\"weight\": 2.5}], [2, 3]]}",
                "{\n \"source\": 1, \"target\": 2, \"weight\": 2.5\n}\n{\n \"source\": 2, \"target\": 3\n}\n",
                "{\"elements\": {\"edges\": [{\"data\": {\"source\": \"1\", \"target\": \"2\", \"weight\": 2.5}},"
                        + " {\"data\": {\"source\": \"2\", \"target\": \"3\"}}]}}",
                "*partition p\n*vertices 3\n1\n1\n2\n*network n\n*vertices 3\n*matrix\n0 2.5 0\n0 0 1\n0 0 0\n*vector v\n*vertices 3\n1\n",
                "%%MatrixMarket matrix coordinate real general\n% a comment\n3 3 2\n1 2 2.5\n2 3 1.0e0\n",
                "%%MatrixMarket matrix array real general\n3 3\n0\n0\n0\n2.5\n0\n0\n0\n1\n0\n");
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everyFormatIsToldFromItsContent(String text) {
        assertThat(Reading.of(text).edges()).isEqualTo("1>2*2.5 2>3");
        assertThat(Reading.of(text).hasTimes()).isFalse();
        byte[] asWindowsSavesIt = ("\r\n" + text.replace("\n", "\r\n")).getBytes(UTF_16);
        assertThat(Reading.of(Reading.trickle(asWindowsSavesIt), ReadOptions.DETECT, null)
                        .edges())
                .isEqualTo("1>2*2.5 2>3");
    }

    @ParameterizedTest
    @MethodSource("withAttributes")
    void verticesHaveAttributesAndEdgesADirection(String text) {
        Reading reading = Reading.withAttribute(text, "team");
        assertThat(reading.attribute()).isEqualTo(Map.of("1", "7", "2", "7", "3", "8"));
        assertThat(reading.notes()).contains("add --directed", "--name-by label");
        assertThat(Reading.of(text, Reading.nameBy("label")).edges()).isEqualTo("Ana & José>Bo*2.5 Bo>Cy");
        assertThat(Reading.of(text, columns("weight=-")).edges()).isEqualTo("1>2 2>3");
        assertThat(refusal(() -> Reading.withAttribute(text, "club"))).contains("'club'", "'team'");
    }

    @Test
    void namesThatWouldJoinTwoVerticesAreRefused() {
        assertThat(refusal(() -> Reading.of(GML, Reading.nameBy("team")))).contains("'1' and '2' would both be '7'");
    }

    @ParameterizedTest
    @MethodSource("withAttributes")
    void aDocumentThatIsCutShortIsRefusedAtALine(String text) {
        assertThat(refusal(text.substring(0, text.length() - 20))).matches("f, line \\d+: .*");
    }

    @Test
    void anAttributeOfTextIsNoWeightOrTimeUnlessItIsCalledSo() {
        Reading reading = Reading.of("graph [ edge [ source 1 target 2 value \"high\" date \"spring\" ] ]");
        assertThat(reading.edges()).isEqualTo("1>2");
        assertThat(reading.notes()).contains("ignoring 'value', 'date'");
        assertThat(refusal("graph [ edge [ source 1 target 2 weight \"high\" ] ]"))
                .endsWith("--columns weight=-");
    }

    @Test
    void jsonLinesFollowTheRulesOfTheTopic() {
        String first = "{\"source\": \"a\", \"target\": 7, \"timestamp\": 60, \"graph\": \"g\", \"count\": 5}\n";
        Reading reading = Reading.of(first + "{\"op\": \"remove-vertex\", \"source\": \"a\"}\n");
        assertThat(reading.edges()).isEqualTo("g/a>7@1970-01-01T00:01:00Z REMOVE_VERTEX:a>@1970-01-01T00:01:00Z");
        assertThat(reading.notes()).contains("ignoring 'count'");
        assertThat(refusal(first + "{\"source\": 17.0, \"target\": 1}"))
                .startsWith("f, line 2: source must be a string");
        assertThat(refusal(first + "{\"source\": 1}"))
                .contains("line 2", "--columns")
                .doesNotContain("-field");
    }

    @Test
    void jsonFieldsCanBeChosenByPath() {
        String text = "{\"after\": {\"payer\": \"a\", \"payee\": \"b\"}, \"sum\": 3, \"op\": \"c\"}\n";
        assertThat(Reading.of(text, columns("source=after.payer,target=after.payee,weight=sum,op=-"))
                        .edges())
                .isEqualTo("a>b*3");
    }

    @Test
    void pajekHasLabelsListsAndTwoModes() {
        assertThat(Reading.of(PAJEK, Reading.nameBy("label")).edges()).isEqualTo("Ana & José>Bo*2.5 Bo>Cy");
        assertThat(Reading.of("*Vertices 3\n*Edgeslist\n1 2 3\n2\n").edges()).isEqualTo("1>2 1>3");
        assertThat(Reading.of("*Vertices 3 1\n*Matrix\n0 4\n").edges()).isEqualTo("1>3*4");
        assertThat(Reading.of("*Vertices 2\n*Arcs\n*Edges\n1 2\n").notes()).doesNotContain("--directed");
        assertThat(refusal("*Vertices 2\n*Edges\n1 3\n"))
                .isEqualTo("f, line 3: there is no vertex 3: *Vertices declares 2");
        assertThat(refusal("*Vertices 2\n*Matrix\n0 1\n")).contains("ends after 2 of its 4 entries");
    }

    @Test
    void matrixMarketIsHeldToItsBanner() {
        String banner = "%%MatrixMarket matrix coordinate pattern ";
        assertThat(Reading.of(banner + "symmetric\n3 3 1\n2 1\n").edges()).isEqualTo("2>1");
        assertThat(Reading.of(banner + "symmetric\n%3 3 1\n2 1\n").edges()).isEqualTo("2>1");
        assertThat(Reading.of(banner + "general\n2 3 1\n1 1\n").edges()).isEqualTo("r1>c1");
        assertThat(Reading.of("%%MatrixMarket matrix array integer symmetric\n2 2\n0\n4\n5\n")
                        .edges())
                .isEqualTo("2>1*4 2>2*5");
        assertThat(refusal(banner + "general\n3 3 2\n2 1\n")).contains("ends after 1 of the 2 entries");
        assertThat(refusal(banner + "general\n3 3 1\n4 1\n")).startsWith("f, line 3: a row must be from 1 to 3");
        assertThat(refusal("%%MatrixMarket matrix coordinate complex hermitian\n"))
                .contains("complex hermitian");
    }

    @Test
    void anEdgeOfADynamicGraphIsAddedAtItsStart() {
        Reading reading =
                Reading.of("<gexf><edge source='a' target='b'><spells><spell start='2026-01-05' end='2026-02-01'/>"
                        + "<spell start='2026-03-01'/></spells></edge></gexf>");
        assertThat(reading.edges()).isEqualTo("a>b@2026-01-05T00:00:00Z");
        assertThat(reading.notes()).contains("never removed");
    }

    @Test
    void xmlIsReadInTheEncodingThatItDeclares() {
        String text =
                "<?xml version='1.0' encoding='ISO-8859-2'?><graphml><edge source='\u00b3' target='b'/></graphml>";
        assertThat(Reading.of(text.getBytes(ISO_8859_1)).edges()).isEqualTo("ł>b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"<hyperedge/>", "<edge source='a'/>", "<edge source='a' target='b' weight='-1'/>", "<a></b>"})
    void aFaultInXmlIsNamedByItsLine(String element) {
        assertThat(refusal("\n\n<graphml>\n" + element + "</graphml>")).startsWith("f, line 4: ");
    }

    @Test
    void xmlNeverLoadsAnythingFromOutside(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "777");
        AtomicInteger requests = new AtomicInteger();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> {
            requests.incrementAndGet();
            exchange.sendResponseHeaders(204, -1);
        });
        server.start();
        try {
            String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/graphml.dtd";
            String external = "<!DOCTYPE graphml SYSTEM '" + url + "'>";
            String weighted = "<graphml><edge source='a' target='b'><data key='weight'>&x;</data></edge></graphml>";
            assertThat(Reading.of(external + weighted.replace("&x;", "2")).edges())
                    .isEqualTo("a>b*2");
            assertThat(refusal(external + weighted)).startsWith("f, line 1: ");
            assertThat(refusal(external + "<graphml><edge source='a&x;' target='b'/></graphml>"))
                    .startsWith("f, line 1: ");
            for (String entity :
                    List.of("x SYSTEM '" + other.toUri() + "'>", "% x SYSTEM '" + url + "'> %x;", "x '1'>")) {
                assertThat(refusal("<!DOCTYPE graphml [<!ENTITY " + entity + "]>" + weighted))
                        .contains("never expanded");
            }
            assertThat(requests).hasValue(0);
        } finally {
            server.stop(0);
        }
    }
}
