package io.shoal.streams.internal.cli;

import io.shoal.streams.internal.cli.terminal.Secrets;
import io.shoal.streams.internal.paging.WebhookFormat;
import io.shoal.streams.internal.paging.WebhookSettings;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where alerts are posted. */
final class WebhookOptions {
    @Option(
            names = "--webhook",
            paramLabel = "URL",
            description = "Post each alert to this URL. It is a secret, so better set it by SHOAL_WEBHOOK.")
    private @Nullable String url;

    /** Not the enum, whose converter would quote a URL that was given here by mistake. */
    @Option(
            names = "--webhook-format",
            paramLabel = "FORMAT",
            description = "What the webhook's receiver takes: json, slack or alertmanager. Default: json.")
    private @Nullable String format;

    @Option(
            names = "--public-url",
            paramLabel = "URL",
            description = "Where people reach the dashboard, for the webhook's links. Default: this instance.")
    private @Nullable String publicUrl;

    Optional<WebhookSettings> settings() {
        if (url == null) {
            if (format != null || publicUrl != null) {
                throw new UsageException((format != null ? "--webhook-format" : "--public-url") + " needs --webhook");
            }
            return Optional.empty();
        }
        try {
            WebhookSettings settings = WebhookSettings.parse(url, format(), publicUrl);
            Secrets.note("secret", settings.url().toString());
            return Optional.of(settings);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--" + e.getMessage(), e);
        }
    }

    private WebhookFormat format() {
        try {
            return format == null ? WebhookFormat.JSON : WebhookFormat.valueOf(format.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException unknown) {
            throw new UsageException("--webhook-format must be json, slack or alertmanager");
        }
    }
}
