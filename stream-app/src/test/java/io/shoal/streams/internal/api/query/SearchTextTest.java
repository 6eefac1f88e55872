package io.shoal.streams.internal.api.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.api.query.SearchText.Match;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Jon Snow | Jon-Snow    | WHOLE
            jon_snow | JON SNOW    | WHOLE
            obrien   | O’Brien     | WHOLE
            zoe      | Zoë         | WHOLE
            strasse  | Straße      | WHOLE
            istanbul | İstanbul    | WHOLE
            οδος     | ΟΔΌΣ        | WHOLE
            ana      | ａｎａ        | WHOLE
            snow     | Jon-Snow    | PART_AS_TYPED
            10.1.1   | 10.1.1.7    | PART_AS_TYPED
            10.1.1   | 101.1.0.7   | PART
            東京      | 東京都       | PART_AS_TYPED
            --       | a--b        | PART_AS_TYPED
            --       | ab          | NONE
            a😀      | ab          | NONE
            कि       | का          | NONE
            snow     | Jon-Stark   | NONE
            """)
    void caseAccentsSpacesAndPunctuationDoNotCount(String typed, String text, Match expected) {
        assertThat(new SearchText(typed).match(text)).isEqualTo(expected);
    }
}
