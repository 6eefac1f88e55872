package io.shoal.streams.internal.api.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.Change;
import io.shoal.streams.internal.codec.ChangeDecoder;

/**
 * A committed alert.
 *
 * @param json the record's value, with the field {@code recordTime} added
 */
public record StoredAlert(long seq, long incident, long time, String json) {
    public Change.Alert decode() {
        return (Change.Alert) ChangeDecoder.decode(json.getBytes(UTF_8)).change();
    }
}
