package io.shoal.streams.internal.codec.registry;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.shoal.streams.internal.codec.BadEventException;
import java.io.IOException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/** Parses an Avro schema with those that it refers to. */
final class AvroSchemas {
    /** A record in a union in a record takes four levels of JSON. */
    static final int MAX_JSON_DEPTH = 200;

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_JSON_DEPTH)
                    .build())
            .build();

    private AvroSchemas() {}

    static Schema parse(SchemaSources sources) {
        // Other languages' libraries allow names and defaults that Java's would not, and neither affects the bytes.
        Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
        sources.references().values().forEach(text -> parser.parse(shallow(text)));
        return parser.parse(shallow(sources.text()));
    }

    private static String shallow(String text) {
        try (JsonParser json = JSON.createParser(text)) {
            json.nextToken();
            json.skipChildren();
            return text;
        } catch (StreamConstraintsException e) {
            throw new BadEventException("its JSON is nested deeper than the limit of " + MAX_JSON_DEPTH);
        } catch (IOException e) {
            throw FramedDecoders.invalid(e);
        }
    }
}
