package io.shoal.streams.internal.offline.files;

import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.text.SafeText;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Warns of two ids that were probably meant to be one. Ids are kept exactly, so only the user can join them. */
final class Lookalikes {
    /** Watching a whole file would take memory and time in proportion to it. */
    private static final int WATCHED_EVENTS = 1000;

    private static final int EXACT_DIGITS = 15;

    private final Consumer<String> notes;
    private final Map<String, String> idByEssence = new HashMap<>();
    private int eventsLeft = WATCHED_EVENTS;

    Lookalikes(Consumer<String> notes) {
        this.notes = notes;
    }

    boolean isWatching() {
        return eventsLeft > 0;
    }

    void watch(EdgeEvent event) {
        eventsLeft--;
        if (hasTwin(event.source()) || hasTwin(event.target())) {
            eventsLeft = 0;
        }
    }

    private boolean hasTwin(String id) {
        String twin = idByEssence.putIfAbsent(essence(id), id);
        if (twin == null || twin.equals(id)) {
            return false;
        }
        notes.accept(
                "the ids " + SafeText.quoted(twin) + " and " + SafeText.quoted(id) + " differ only in case, spacing,"
                        + " punctuation or how a letter or number is written; ids are kept exactly, so they are two vertices");
        return true;
    }

    private static String essence(String id) {
        if (EventFields.isDecimal(id)) {
            boolean plain =
                    id.length() > EXACT_DIGITS || (id.indexOf('.') < 0 && id.indexOf('e') < 0 && id.indexOf('E') < 0);
            return plain ? id : spelled(Double.parseDouble(id));
        }
        String folded = Normalizer.normalize(id, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
        return folded.endsWith(";") || folded.endsWith(".") || folded.endsWith(",")
                ? folded.substring(0, folded.length() - 1)
                : folded;
    }

    private static String spelled(double number) {
        return number == Math.rint(number) && Math.abs(number) < 1e15
                ? Long.toString((long) number)
                : Double.toString(number);
    }
}
