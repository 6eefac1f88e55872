package io.shoal.streams.internal.offline.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.ShoalException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words, strings and brackets of GML, in which line ends mean nothing. */
final class GmlTokens {
    enum Kind {
        WORD,
        STRING,
        OPEN,
        CLOSE,
        END
    }

    private static final Pattern ENTITY = Pattern.compile("&(#\\d{1,7}|#x\\p{XDigit}{1,6}|[A-Za-z]{2,6});");
    private static final Map<String, String> MARKUP =
            Map.of("amp", "&", "quot", "\"", "apos", "'", "lt", "<", "gt", ">");

    private final String name;
    private final InputStream source;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    private byte[] token = new byte[64];
    private int length;
    private int previous;
    private long line = 1;
    private long tokenLine = 1;

    GmlTokens(Input input) {
        name = input.name();
        source = input.lines().rest();
    }

    Kind next() {
        int first = skipSpace();
        length = 0;
        if (first < 0) {
            return Kind.END;
        }
        tokenLine = line;
        if (first == '[' || first == ']') {
            take();
            return first == '[' ? Kind.OPEN : Kind.CLOSE;
        }
        if (first == '"') {
            take();
            for (int next = take(); next != '"'; next = take()) {
                if (next < 0) {
                    throw failure("a quote opens here and is never closed");
                }
                append(next);
            }
            return Kind.STRING;
        }
        for (int next = first; next > ' ' && next != '[' && next != ']' && next != '"'; next = peek()) {
            append(take());
        }
        return Kind.WORD;
    }

    /** The last word or string, with references to characters, such as &amp;#233;, resolved. */
    String text() {
        String text = new String(token, 0, length, UTF_8);
        return text.indexOf('&') < 0 ? text : ENTITY.matcher(text).replaceAll(GmlTokens::resolve);
    }

    String place() {
        return name + ", line " + tokenLine;
    }

    long line() {
        return tokenLine;
    }

    ShoalException failure(String cause) {
        return new ShoalException(place() + ": " + cause);
    }

    private static String resolve(MatchResult entity) {
        String name = entity.group(1);
        if (!name.startsWith("#")) {
            return Matcher.quoteReplacement(MARKUP.getOrDefault(name, entity.group()));
        }
        int code =
                name.startsWith("#x") ? Integer.parseInt(name.substring(2), 16) : Integer.parseInt(name.substring(1));
        return Matcher.quoteReplacement(Character.isValidCodePoint(code) ? Character.toString(code) : entity.group());
    }

    private int skipSpace() {
        boolean inComment = false;
        for (int next = peek(); next >= 0; next = peek()) {
            inComment = next != '\n' && next != '\r' && (inComment || next == '#');
            if (!inComment && next > ' ') {
                return next;
            }
            take();
        }
        return -1;
    }

    private void append(int next) {
        if (length == token.length) {
            if (length >= FileLimits.MAX_LINE_BYTES) {
                throw failure("a word or string is longer than the limit of 1 MiB");
            }
            token = Arrays.copyOf(token, length * 2);
        }
        token[length++] = (byte) next;
    }

    private int take() {
        int next = peek();
        position += next < 0 ? 0 : 1;
        line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
        previous = next;
        return next;
    }

    private int peek() {
        if (position == limit) {
            try {
                limit = Math.max(0, source.read(buffer));
                position = 0;
            } catch (IOException e) {
                throw new ShoalException(name + ", line " + line + ": " + e.getMessage(), e);
            }
        }
        return position < limit ? buffer[position] & 0xff : -1;
    }
}
