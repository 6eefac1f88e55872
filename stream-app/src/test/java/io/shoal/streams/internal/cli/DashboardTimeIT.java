package io.shoal.streams.internal.cli;

import static io.shoal.streams.internal.cli.Browser.eventually;
import static io.shoal.streams.internal.cli.Cliques.clique;
import static io.shoal.streams.internal.cli.Cliques.group;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** The page's time: it runs on by the server's clock, and a viewer may choose a range of it. */
class DashboardTimeIT {
    private static final String BIRTHS = "#timeline .mark.born";
    private static final String RATE = "[data-chart=rate] .value";

    @RegisterExtension
    static final DashboardRig rig = new DashboardRig("");

    private final Browser browser = rig.browser();

    @Test
    void theLastMinuteIsTheServersAndPassesWithoutInput() {
        rig.open("idle", "&events=raw&range=1", clique(group(0, 4)));
        browser.each("body", "void ((real) => (Date.now = () => real() - 3_600_000))(Date.now)");
        eventually(() -> assertThat(browser.text(RATE)).isEqualTo("0"));
        assertThat(browser.texts("#timeline .band")).isNotEmpty();

        // In place of waiting, the server's clock is reported two minutes on.
        browser.each("body", """
                void ((real) => (Response.prototype.json = async function () {
                  const answer = await real.call(this);
                  return this.url.endsWith("/status") ? { ...answer, time: answer.time + 120_000 } : answer;
                }))(Response.prototype.json)""");
        eventually(() -> assertThat(browser.texts(BIRTHS)).isEmpty());
        assertThat(browser.texts("#timeline .band")).isNotEmpty();
        assertThat(browser.text("[data-chart=vertices] .value")).isEqualTo("4");

        browser.click("#range option[value='15']");
        eventually(() -> assertThat(browser.texts(BIRTHS)).hasSize(1));
    }

    @Test
    void aRangeIsDraggedOutSharedTypedAndLeftOnEitherAxis() {
        rig.open("ranged", "&events=raw", clique(group(0, 4)));
        eventually(() -> assertThat(browser.text(RATE)).isEqualTo("0"));
        rig.send("ranged", "add", clique(group(1, 6)));
        rig.awaitText("[data-chart=vertices]", "21 edges");

        for (String axis : List.of("", "time")) {
            browser.open(rig.address("#graph=ranged&events=raw&axis=" + axis));
            eventually(() -> assertThat(browser.texts(BIRTHS)).hasSizeGreaterThan(1));
            dragFromTheStartHalfWayToTheLastBirth();
            awaitFirstGroupAlone();
            assertThat(browser.address()).containsPattern("&from=\\d+&to=\\d+$");
            browser.open(browser.address());
            awaitFirstGroupAlone();

            browser.press(Keys.ESCAPE);
            rig.awaitText("[data-chart=vertices]", "21 edges");
            assertThat(browser.address()).doesNotContain("from=");
        }

        browser.press("t");
        browser.each(
                "#range-form input", "it.value = it.id === 'range-from' ? '2001-01-01T10:00' : '2001-01-01T11:00'");
        browser.press(Keys.ENTER);
        rig.awaitText("#timeline-empty", "No changes are held from this range");
        assertThat(browser.text("[data-chart=vertices] .value")).isEqualTo("–");
        browser.click("#clear-range");
        rig.awaitText("[data-chart=vertices]", "21 edges");
    }

    private void awaitFirstGroupAlone() {
        eventually(() -> {
            assertThat(browser.text("[data-chart=vertices] .caption")).isEqualTo("6 edges");
            assertThat(browser.texts(BIRTHS)).hasSize(1);
            assertThat(browser.texts("#changes [data-type=born]")).hasSize(1);
        });
    }

    private void dragFromTheStartHalfWayToTheLastBirth() {
        browser.each("#timeline", """
                (() => {
                  const { left, top } = it.getBoundingClientRect();
                  const last = Math.max(...[...it.querySelectorAll(".mark.born")].map((mark) => mark.getBoundingClientRect().x));
                  const middle = (left + last) / 2;
                  for (const [type, clientX] of [["down", left + 2], ["move", middle], ["up", middle]]) {
                    const init = { clientX, clientY: top + 30, pointerId: 1, buttons: type === "up" ? 0 : 1 };
                    it.dispatchEvent(new PointerEvent(`pointer${type}`, init));
                  }
                })()""");
    }
}
