package io.shoal.streams.internal.offline.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.text.SafeText;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.MissingResourceException;
import java.util.regex.Pattern;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks the elements of an XML file with the JDK's streaming parser. No DTD or external entity is ever loaded. */
final class XmlCursor {
    private static final int PROLOG_BYTES = 1 << 13;

    private final Input input;
    private final Metered text;
    private final XMLStreamReader reader;
    private final long linesBefore;
    private int depth;

    private XmlCursor(Input input) {
        this.input = input;
        linesBefore = input.lines().skipBlank();
        // Told of a DTD that it may not load, the parser would drop unknown entities from ids without a word.
        input.lines().blankOut(Pattern.compile("<!DOCTYPE[^\\[>]*>"), PROLOG_BYTES);
        text = new Metered(new InputStreamReader(input.lines().rest(), UTF_8));
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Published files often use a prefix that they never declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            reader = factory.createXMLStreamReader(text);
        } catch (XMLStreamException e) {
            throw malformed(input, linesBefore, e);
        }
    }

    /** The reader for the file's root element. */
    static EdgeSource source(Input input, Declarations declarations, EdgeAttributes attributes) {
        XmlCursor xml = new XmlCursor(input);
        String root = xml.next() ? xml.name() : "";
        return switch (root) {
            case "graphml" -> new GraphMlSource(input, xml, attributes, declarations);
            case "gexf" -> new GexfSource(input, xml, attributes, declarations);
            case "html" -> throw input.failure("this is a web page, not a graph; download the raw file");
            default -> throw xml.failure("the root element is " + SafeText.quoted(root) + ", not graphml or gexf");
        };
    }

    /** Moves to the next start or end of an element; false at the end of the file. */
    boolean next() {
        int event = step();
        while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT) {
            if (event == XMLStreamConstants.END_DOCUMENT) {
                return false;
            }
            event = step();
        }
        return true;
    }

    /** From the start of an element or the end of one of its children, moves to the start of its next child. */
    boolean nextChild() {
        return next() && atStart();
    }

    boolean atStart() {
        return reader.isStartElement();
    }

    /** The element's name without its prefix. */
    String name() {
        String name = reader.getLocalName();
        return name.substring(name.indexOf(':') + 1);
    }

    @Nullable
    String attribute(String name) {
        return reader.getAttributeValue(null, name);
    }

    String attribute(String name, String otherwise) {
        String value = attribute(name);
        return value == null ? otherwise : value;
    }

    String required(String name) {
        String value = attribute(name);
        if (value == null) {
            throw failure("the " + name() + " has no " + name);
        }
        return value;
    }

    /** Reads to the end of the element that starts here, and gives all the text inside it, without space around it. */
    String content() {
        StringBuilder content = new StringBuilder();
        for (int outside = depth - 1; depth > outside; ) {
            if (step() == XMLStreamConstants.CHARACTERS) {
                content.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
                if (content.length() > FileLimits.MAX_LINE_BYTES) {
                    throw failure("a value is longer than the limit of 1 MiB");
                }
            }
        }
        return content.toString().strip();
    }

    /** Moves to the end of the element that starts here. */
    void skip() {
        for (int outside = depth - 1; depth > outside; ) {
            step();
        }
    }

    long line() {
        return line(linesBefore, reader.getLocation());
    }

    ShoalException failure(String cause) {
        return failure(input, linesBefore, reader.getLocation(), cause);
    }

    private int step() {
        int event;
        try {
            text.sinceEvent = 0;
            event = reader.next();
        } catch (XMLStreamException e) {
            throw malformed(input, linesBefore, e);
        } catch (MissingResourceException e) {
            // The parser has no text for some faults in a DTD, and throws this while looking for one.
            throw failure("not well-formed XML: the DOCTYPE holds a character that XML forbids");
        }
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > FileLimits.MAX_DEPTH) {
            throw failure(FileLimits.TOO_DEEP);
        }
        if (event == XMLStreamConstants.DTD) {
            throw failure("the DOCTYPE may declare entities, which are never expanded; remove it");
        }
        return event;
    }

    private static ShoalException malformed(Input input, long linesBefore, XMLStreamException fault) {
        String message = String.valueOf(fault.getMessage());
        String cause = fault.getNestedException() instanceof IOException failure
                ? String.valueOf(failure.getMessage())
                : "not well-formed XML: "
                        + SafeText.of(
                                message.substring(message.indexOf('\n') + 1).replaceFirst("^Message: ", ""));
        return failure(input, linesBefore, fault.getLocation(), cause);
    }

    private static ShoalException failure(Input input, long linesBefore, @Nullable Location location, String cause) {
        return new ShoalException(input.name() + ", line " + line(linesBefore, location) + ": " + cause);
    }

    private static long line(long linesBefore, @Nullable Location location) {
        return linesBefore + (location == null ? 1 : Math.max(1, location.getLineNumber()));
    }

    /** The parser holds a whole tag or comment in memory, and has no limit of its own for them. */
    private static final class Metered extends FilterReader {
        private long sinceEvent;

        Metered(Reader source) {
            super(source);
        }

        @Override
        public int read(char[] characters, int offset, int length) throws IOException {
            if (sinceEvent > FileLimits.MAX_LINE_BYTES) {
                throw new IOException("a tag or a comment is longer than the limit of 1 MiB");
            }
            int read = in.read(characters, offset, length);
            sinceEvent += Math.max(read, 0);
            return read;
        }
    }
}
