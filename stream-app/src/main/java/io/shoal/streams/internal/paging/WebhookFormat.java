package io.shoal.streams.internal.paging;

/** What kind of receiver a webhook has. */
public enum WebhookFormat {
    JSON,
    SLACK,
    ALERTMANAGER
}
