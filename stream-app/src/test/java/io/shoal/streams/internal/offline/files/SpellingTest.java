package io.shoal.streams.internal.offline.files;

import static io.shoal.streams.internal.offline.files.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.offline.files.ReadOptions.DateStyle;
import io.shoal.streams.internal.offline.files.ReadOptions.DecimalMark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers and dates as people write them. */
class SpellingTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1250.75",
                "1250,75",
                "1,250.75",
                "1.250,75",
                "1\u00a0250,75",
                "1'250.75",
                "1,25075E3",
                "+1250.750"
            })
    void weightsHaveEitherDecimalMark(String weight) {
        assertThat(Reading.of(table("weight", weight)).edges()).isEqualTo("a>b*1250.75");
    }

    @Test
    void aLaterWeightSettlesAnEarlierOne() {
        assertThat(Reading.of(table("weight", "1.200", "7", "0,5")).edges()).isEqualTo("a>b*1200 a>b*7 a>b*0.5");
        assertThat(Reading.of(table("weight", "1.200", "0.125")).edges()).isEqualTo("a>b*1.2 a>b*0.125");
        assertThat(Reading.of("source,target,weight\na,b,1.200\n").edges()).isEqualTo("a>b*1.2");
    }

    @Test
    void aWeightThatNothingSettlesNeedsTheFlag() {
        String text = table("weight", "1,200");
        assertThat(refusal(text)).contains("line 2", "1200 with --decimal point and 1.200 with --decimal comma");
        assertThat(Reading.of(text, options(DecimalMark.POINT, null)).edges()).isEqualTo("a>b*1200");
        assertThat(Reading.of(text, options(DecimalMark.COMMA, null)).edges()).isEqualTo("a>b*1.2");
        assertThat(refusal(table("weight", "0,5", "0.5"))).contains("line 3", "have a decimal comma");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "inf", "1e101", "0x10", "1d", "12 kg", "1,2,3", "#DIV/0!"})
    void whatIsNoWeightIsRefused(String weight) {
        assertThat(refusal(table("weight", weight))).startsWith("f, line 2: weight must be");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-01-25T15:30:00Z",
                "2026-01-25 21:00:00+05:30",
                "2026/1/25 15:30",
                "25.01.2026 15:30",
                "25/01/2026 15:30:00",
                "1/25/26 3:30 PM",
                "25-Jan-2026 15:30:00.000",
                "January 25th, 2026 at 3:30 p.m.",
                "Sun, 25 Jan 2026 15:30:00 GMT",
                "Sun Jan 25 16:30:00 +0100 2026",
                "25/Jan/2026:10:30:00 -0500",
                "2026年1月25日 15:30",
                "20260125153000",
                "1769355000",
                "1769355000,0",
                "1769355000000",
                "46047.645833333336",
            })
    void datesHaveManySpellings(String date) {
        assertThat(Reading.of(table("date", date)).edges()).isEqualTo("a>b@2026-01-25T15:30:00Z");
    }

    @Test
    void aLaterDateSettlesTheOrderOfDayAndMonth() {
        assertThat(Reading.of(table("date", "01/02/2026", "13/02/2026")).edges())
                .startsWith("a>b@2026-02-01T");
        assertThat(Reading.of(table("date", "01/02/2026", "02/13/2026")).edges())
                .startsWith("a>b@2026-01-02T");
        assertThat(refusal(table("date", "13/02/2026", "02/13/2026"))).contains("line 3", "have the day first");
    }

    @Test
    void aTimeThatNothingSettlesNeedsTheFlag() {
        String slashes = table("date", "01/02/2026");
        assertThat(refusal(slashes)).contains("line 2", "--dates dmy or --dates mdy");
        assertThat(Reading.of(slashes, options(null, DateStyle.MDY)).edges()).isEqualTo("a>b@2026-01-02T00:00:00Z");
        String number = table("time", "46047.5");
        assertThat(refusal(number)).contains("--dates days or --dates epoch");
        assertThat(Reading.of(number, options(null, DateStyle.DAYS)).edges()).isEqualTo("a>b@2026-01-25T12:00:00Z");
        assertThat(Reading.of(number, options(null, DateStyle.EPOCH)).edges())
                .isEqualTo("a>b@1970-01-01T12:47:27.500Z");
    }

    @Test
    void secondsSinceTheStartOfAStudyAreNoDates() {
        assertThat(Reading.of(table("timestamp", "31220", "20260125")).edges())
                .isEqualTo("a>b@1970-01-01T08:40:20Z a>b@1970-08-23T11:48:45Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"yesterday", "2026-02-30", "15:30", "2026-01-25 15:30 CST", "31/31/2026"})
    void whatIsNoTimeIsRefused(String date) {
        assertThat(refusal(table("date", date))).startsWith("f, line 2: timestamp must be");
    }

    @Test
    void aRowWithNoTimeTakesThatOfTheRowBefore() {
        Reading reading = Reading.of(table("time", "60", ""));
        assertThat(reading.edges()).isEqualTo("a>b@1970-01-01T00:01:00Z a>b@1970-01-01T00:01:00Z");
        assertThat(reading.notes()).contains("line 3: no timestamp");
    }

    private static String table(String column, String... values) {
        return "source;target;" + column + "\na;b;" + String.join("\na;b;", values) + "\n";
    }

    private static ReadOptions options(DecimalMark decimal, DateStyle dates) {
        return new ReadOptions(null, null, ColumnChoice.NONE, null, null, decimal, dates, null);
    }
}
