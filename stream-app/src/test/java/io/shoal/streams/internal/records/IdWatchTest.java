package io.shoal.streams.internal.records;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.RecordSettings;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdWatchTest {
    private final List<String> warnings = new ArrayList<>();
    private final List<Misread> signs = new ArrayList<>();
    private final IdWatch watch = new IdWatch(new ReadReport(warnings::add, skip -> {}, signs::add));

    @ParameterizedTest
    @ValueSource(strings = {"NULL", "null", "\\N", "None", "NaN", "NA", "none", "-"})
    void aMissingValueIsWarnedOfOnceAndCountedEachTime(String id) {
        watch.watch("ana", id);
        watch.watch(id, "bo");
        assertThat(warnings).singleElement().asString().contains("--exclude-vertex");
        assertThat(signs).containsExactly(Misread.NULL_ID, Misread.NULL_ID);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a@x.org, b@x.org", "ana;bo", "1,22", "u1|u22", "ana,bo,cy", "bo,cy", "{bo,cy}", "['bo']"})
    void aListIsWarnedOf(String id) {
        watch.watch("ana", id);
        assertThat(warnings).singleElement().asString().contains("--list-separator");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Smith, John",
                "Acme, Inc.",
                "auth0|5f7",
                "Route 66, Exit 12",
                "Nullah",
                "nancy",
                "4;",
                "",
                "[deleted]",
                "ana bo",
                "[::1]"
            })
    void aNameIsNot(String id) {
        watch.watch("ana", id);
        assertThat(signs).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Bo Ray, Cy Po", "Bo Ray|Cy Po", "ana di"})
    void soIsOneThatIsMadeOfOtherIds(String id) {
        watch.watch("Bo Ray", id);
        assertThat(warnings).isEmpty();
        watch.watch("Cy Po", "ana");
        watch.watch("di", id);
        assertThat(warnings).singleElement().asString().contains("--list-separator");
    }

    @ParameterizedTest
    @ValueSource(strings = {"['bo', 'cy']", "[\"bo\",\"cy\"]", "{bo,cy}", "bo; cy", "bo cy"})
    void theAdvisedSeparatorsLeaveTheBareItems(String list) {
        Readings readings = new Readings(RecordSettings.builder().listSeparators(ListIds.separatorsOf(List.of(list))));
        String json =
                "{'source':'ana','target':'" + list.replace("\"", "\\u0022").replace("'", "\\u0027") + "'}";
        assertThat(readings.read(json)).isEqualTo("ana>bo ana>cy");
    }

    @Test
    void differentThingsAreWarnedOfOnlyOnceTheyShareANumber() {
        watch.nameSides("userId", "movieId");
        watch.watch("1", "100");
        watch.watch("2", "100");
        assertThat(warnings).isEmpty();
        watch.watch("3", "2");
        assertThat(warnings).singleElement().asString().contains("\"2\"", "--source-prefix");
    }

    @Test
    void oneKindOfThingMayShareItsNumbers() {
        watch.nameSides("follower_id", "followed_id");
        watch.watch("1", "2");
        watch.watch("2", "1");
        assertThat(signs).isEmpty();
    }
}
