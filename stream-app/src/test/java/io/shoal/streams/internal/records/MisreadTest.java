package io.shoal.streams.internal.records;

import static io.shoal.streams.internal.records.Readings.ends;
import static io.shoal.streams.internal.records.Readings.is;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.GraphEvent;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class MisreadTest {
    private static final long HOUR = 3_600_000;
    private static final long NOW = 1_800_000_000_000L;

    @Test
    void aNamedFieldThatNoRecordHasIsToldOnceThoughNoMoreRecordsCome() {
        var readings = new Readings(RecordSettings.builder().field(Part.WEIGHT, "amount"));
        readings.read("{'source':1,'target':2,'AMOUNT':5}");
        await().until(() -> !readings.warnings.isEmpty());
        readings.read("{'source':1,'target':2,'AMOUNT':5}");
        assertThat(readings.warnings)
                .singleElement()
                .asString()
                .contains("\"amount\"", "--weight-field", "did you mean AMOUNT?");
        assertThat(readings.misreads).containsExactly(Misread.MISSING_FIELD, Misread.MISSING_FIELD);
    }

    @Test
    void oneRecordWithAPlaceForTheFieldIsEnough() {
        var readings = new Readings(ends("a", "b[].id").field(Part.WEIGHT, "w").field(Part.OP, "-"));
        readings.read("{'a':1}");
        readings.read("{'a':1,'b':[{'id':2}],'w':null}");
        readings.watch.settle();
        assertThat(readings.warnings).isEmpty();
    }

    @Test
    void aListWhoseItemsAllLackTheFieldIsTold() {
        var readings = new Readings(ends("a", "b[].id"));
        readings.read("{'a':1,'b':[]}");
        readings.read("{'a':1,'b':[{'ID':2}]}");
        readings.watch.settle();
        assertThat(readings.warnings).singleElement().asString().contains("--target-field", "did you mean b[].ID?");
    }

    @Test
    void aConditionThatNoRecordPassesIsToldWithWhatTheRecordsHave() {
        var readings = new Readings(RecordSettings.builder().where(is("type", "follow")));
        readings.read("{'type':'Follow'}");
        readings.watch.settle();
        assertThat(readings.warnings).singleElement().asString().contains("--where", "\"Follow\"");
    }

    @Test
    void debeziumsChangesReadAsEventsAreTold() {
        var readings = new Readings(ends("after.a", "after.b").field(Part.OP, "-"));
        readings.read("{'op':'u','source':{},'after':{'a':1,'b':2}}");
        assertThat(readings.warnings).singleElement().asString().contains("--envelope debezium");
    }

    @Test
    void aWindowsLateEventsJumpsAndTimesIn1970AreToldOnceAndCounted() {
        var readings = new Readings(RecordSettings.builder());
        var clocks = new GraphClocks(
                GraphSettings.builder().window(Duration.ofHours(1)).build(), readings.report);
        for (long time : new long[] {NOW, NOW + HOUR - 1, NOW, NOW + 2 * HOUR - 1, NOW + HOUR - 1, 20_454_000}) {
            clocks.follow(new GraphEvent("g", EdgeEvent.add("a", "b").at(time)));
        }
        assertThat(readings.misreads)
                .containsExactly(Misread.TIME_JUMP, Misread.LATE, Misread.TIME_IN_1970, Misread.LATE);
        assertThat(readings.warnings)
                .satisfiesExactly(
                        jump -> assertThat(jump).contains("--max-time-jump"),
                        late -> assertThat(late).contains("--window"),
                        early -> assertThat(early).contains("1970", "--timestamp-field"));
    }
}
