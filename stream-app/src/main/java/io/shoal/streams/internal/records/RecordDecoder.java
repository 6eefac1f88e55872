package io.shoal.streams.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.JsonTree;
import io.shoal.streams.internal.codec.registry.Framing;
import io.shoal.streams.internal.codec.registry.SchemaRegistry;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** From the bytes of a key or a value to what they hold, in whichever encoding. */
public final class RecordDecoder {
    private final @Nullable SchemaRegistry registry;

    public RecordDecoder(@Nullable SchemaRegistry registry) {
        this.registry = registry;
    }

    /**
     * A decoder with the registry that the settings name, if any.
     *
     * @throws IllegalArgumentException if the registry's URL or properties cannot be used
     */
    public static RecordDecoder of(RecordSettings settings) {
        return new RecordDecoder(settings.schemaRegistry()
                .map(urls -> new SchemaRegistry(urls, settings.registryProperties()))
                .orElse(null));
    }

    public Optional<SchemaRegistry> registry() {
        return Optional.ofNullable(registry);
    }

    /** Throws {@link BadEventException}, or {@link RegistryUnavailableException} if it may yet be good. */
    public Datum value(byte[] bytes) {
        if (!Framing.isFramed(bytes)) {
            return JsonTree.parseRecord(bytes, 0, bytes.length);
        }
        if (registry != null) {
            return registry.decode(bytes);
        }
        try {
            return JsonTree.parseRecord(bytes, Framing.HEAD_BYTES, bytes.length - Framing.HEAD_BYTES);
        } catch (BadEventException e) {
            throw new BadEventException("the value has Schema Registry framing (a zero byte, then schema id "
                    + Framing.schemaId(bytes) + ") and is not JSON; for Avro or Protobuf, set --schema-registry");
        }
    }

    /** A key may be anything: what is not framed or JSON is text, a binary integer, or else its bytes in hexadecimal. */
    public Datum key(byte @Nullable [] bytes) {
        if (bytes == null || bytes.length == 0) {
            return Datum.Null.VALUE;
        }
        try {
            // Eight bytes are a binary integer, unless a registry can say otherwise.
            if (Framing.isFramed(bytes) && (registry != null || bytes.length != Long.BYTES)) {
                return ConnectEnvelope.open(registry == null ? Framing.json(bytes) : registry.decode(bytes));
            }
            boolean json = bytes[0] == '{' || bytes[0] == '[' || bytes[0] == '"';
            return json ? ConnectEnvelope.open(JsonTree.parse(bytes)) : plainKey(bytes);
        } catch (BadEventException e) {
            // Taken for its bytes, a key whose schema is at fault would give its row a second id.
            boolean hasSchema = registry != null && Framing.isFramed(bytes) && bytes.length != Long.BYTES;
            return hasSchema ? new Datum.Unreadable("cannot be read: " + e.getMessage()) : plainKey(bytes);
        }
    }

    private static Datum plainKey(byte[] bytes) {
        if (bytes[0] == 0 && (bytes.length == Integer.BYTES || bytes.length == Long.BYTES)) {
            return new Datum.Whole(new BigInteger(bytes).longValue());
        }
        String text = new String(bytes, UTF_8);
        return new Datum.Text(
                Arrays.equals(text.getBytes(UTF_8), bytes)
                        ? text
                        : "0x" + HexFormat.of().formatHex(bytes));
    }
}
