package io.shoal.streams.internal.records;

import static io.shoal.streams.internal.records.Readings.ends;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.EndLabels;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.EdgeEncoder;
import io.shoal.streams.internal.codec.FieldNames;
import java.util.List;
import org.junit.jupiter.api.Test;

class LabelFieldsTest {
    private final RecordSettings.Builder named =
            RecordSettings.builder().labelField(Part.SOURCE, "from").labelField(Part.TARGET, "to");

    @Test
    void eachItemOfAListHasItsOwnLabel() {
        RecordSettings.Builder posts = ends("author.id", "mentions[].id")
                .labelField(Part.SOURCE, "author.name")
                .labelField(Part.TARGET, "mentions[].name");
        assertThat(labels(posts, "{'author':{'id':1,'name':'Ana'},'mentions':[{'id':2,'name':7},{'id':3}]}"))
                .containsExactly(new EndLabels("Ana", "7"), new EndLabels("Ana", ""));
    }

    @Test
    void aListOfLabelsBesideTheListOfIdsIsRefused() {
        assertThatThrownBy(ends("author", "ids[]").labelField(Part.TARGET, "names[]")::build)
                .hasMessage("target-label-field goes through a list that target-field does not");
    }

    @Test
    void oneLabelIsNotGivenToSeveralIds() {
        assertThat(labels(named.listSeparators(","), "{'source':'a','target':'b,c','from':'Ana','to':'Bo, Cy'}"))
                .containsExactly(new EndLabels("Ana", ""), new EndLabels("Ana", ""));
    }

    @Test
    void aLongLabelIsCutBetweenCharacters() {
        assertThat(labels(named, "{'source':1,'target':2,'from':'" + "🐟".repeat(300) + "'}"))
                .containsExactly(new EndLabels("🐟".repeat(200), ""));
    }

    @Test
    void aLabelThatIsNoSingleValueIsRefused() {
        new Readings(named).assertRefused(null, "{'source':1,'target':2,'to':{}}", "--target-label-field", "an object");
    }

    @Test
    void aLabelFieldThatNoRecordHasIsWarnedOf() {
        Readings readings = new Readings(named);
        readings.read("{'source':1,'target':2,'from':null,'To':'Bo'}");
        readings.watch.settle();
        assertThat(readings.warnings).singleElement().asString().contains("--target-label-field", "did you mean To");
    }

    @Test
    void anEventIsWrittenAgainWithItsLabels() {
        named.labelField(Part.SOURCE, "source");
        List<Update> read = new Readings(named).updates(null, "{'source':'a','target':'b','to':'Bo','timestamp':0}");
        byte[] json = new EdgeEncoder(FieldNames.of(named.build()))
                .encode(Update.eventsOf(read).get(0), true);
        assertThat(new Readings(named).updates(null, new String(json, UTF_8))).isEqualTo(read);
    }

    private static List<EndLabels> labels(RecordSettings.Builder settings, String json) {
        return Update.eventsOf(new Readings(settings).updates(null, json)).stream()
                .map(GraphEvent::labels)
                .toList();
    }
}
