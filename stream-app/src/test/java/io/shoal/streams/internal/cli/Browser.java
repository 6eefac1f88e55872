package io.shoal.streams.internal.cli;

import static org.awaitility.Awaitility.await;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium or Chrome. The browser and its driver are found on the PATH; nothing is downloaded. */
final class Browser implements AutoCloseable {
    static final int DESKTOP_WIDTH = 1440;

    private static final Duration WAIT_TIMEOUT = Duration.ofMinutes(2);
    private static final Optional<File> BROWSER = onPath("chromium", "chromium-browser", "google-chrome");
    private static final Optional<File> DRIVER = onPath("chromedriver");

    /** Warns when it has no DevTools bindings for the browser's version, which these tests do not use. */
    private static final Logger DEVTOOLS_LOG = Logger.getLogger("org.openqa.selenium.devtools");

    private final ChromeDriver driver;

    Browser(Path downloads) {
        DEVTOOLS_LOG.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(BROWSER.orElseThrow())
                .addArguments("--headless", "--disable-gpu", "--disable-dev-shm-usage", "--disable-quic")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium refuses to start its sandbox as root.
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.SEVERE);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(DRIVER.orElseThrow())
                        .build(),
                options);
        resize(DESKTOP_WIDTH);
    }

    /** Skips a test class, and says so, where there is no browser and none is required. */
    static void assumeInstalled(String testClass) {
        if ((BROWSER.isEmpty() || DRIVER.isEmpty()) && !Boolean.getBoolean("shoal.requireBrowser")) {
            String reason = testClass + " is skipped: it needs chromium and chromedriver on the PATH.";
            System.err.println(reason);
            Assumptions.abort(reason);
        }
    }

    /** Retries assertions until they hold. */
    static void eventually(ThrowingRunnable assertions) {
        await().atMost(WAIT_TIMEOUT)
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(assertions);
    }

    /** Loads the page afresh, even where only the part after "#" differs. */
    void open(String address) {
        driver.get("about:blank");
        driver.get(address);
    }

    String address() {
        return driver.getCurrentUrl();
    }

    void reload() {
        driver.navigate().refresh();
    }

    void back() {
        driver.navigate().back();
    }

    void resize(int width) {
        resize(width, 900);
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    void click(String selector) {
        eventually(() -> driver.findElement(By.cssSelector(selector)).click());
    }

    /** Presses keys wherever the focus is. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Types any text into what has the focus; the driver's own typing knows only some characters. */
    void insert(String text) {
        driver.executeCdpCommand("Input.insertText", Map.of("text", text));
    }

    /** Fails the page's requests to addresses that match these patterns, and to no others. */
    void block(String... patterns) {
        driver.executeCdpCommand("Network.enable", Map.of());
        driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of(patterns)));
    }

    String clipboard() {
        driver.executeCdpCommand("Browser.grantPermissions", Map.of("permissions", List.of("clipboardReadWrite")));
        return String.valueOf(driver.executeScript("return navigator.clipboard.readText()"));
    }

    /** The markup of each match that is not whole on the screen: off the window, or cut off by something that scrolls. */
    List<String> outOfSight(String selector) {
        String whole = """
                (() => {
                  const box = it.getBoundingClientRect();
                  const frames = [{left: 0, top: 0, right: innerWidth, bottom: innerHeight}];
                  for (let up = it.parentElement; up; up = up.parentElement) {
                    if (getComputedStyle(up).overflowY !== 'visible') frames.push(up.getBoundingClientRect());
                  }
                  return frames.every((frame) => box.left >= frame.left && box.top >= frame.top
                      && box.right <= frame.right && box.bottom <= frame.bottom);
                })()""";
        return each(selector, whole + " ? '' : it.outerHTML").stream()
                .filter(html -> !html.isEmpty())
                .toList();
    }

    /** The exact text of each visible match. */
    List<String> texts(String selector) {
        return each(selector, "it.textContent");
    }

    String text(String selector) {
        return String.join("\n", texts(selector));
    }

    /** The value of a JavaScript expression in {@code it} for each visible match. */
    List<String> each(String selector, String expression) {
        String script = "return [...document.querySelectorAll(arguments[0])].filter((it) => it.checkVisibility())"
                + ".map((it) => String(" + expression + "))";
        return ((List<?>) driver.executeScript(script, selector))
                .stream().map(String.class::cast).toList();
    }

    /** Script errors and breaches of the Content-Security-Policy since the last call; failed requests are expected. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !(message.contains("/api/") && message.contains("Failed to load resource")))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst();
    }
}
