package io.shoal.streams.internal.offline.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.text.SafeText;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Tells a file's encoding from what it declares or, failing that, from its bytes. */
final class Encodings {
    /** With fewer bytes beyond ASCII than this, the statistical detector is too often wrong to be believed. */
    private static final int ENOUGH_EVIDENCE = 200;

    private static final String WESTERN_MARKS = "‘’“”–—…€£°ºª«»·´®©™§¿¡\u00a0";

    private static final List<String> COMMON_CODE_PAGES =
            List.of("windows-1252", "windows-1250", "windows-1251", "GBK", "Big5", "Shift_JIS", "EUC-KR");
    private static final int EXAMPLE_LENGTH = 12;

    private Encodings() {}

    /**
     * The encoding given by a byte-order mark, the user, a pattern of zero bytes or an XML declaration, in that order.
     */
    static @Nullable Charset declared(byte[] head, @Nullable Charset asked) throws IOException {
        String start = new String(head, ISO_8859_1);
        if (start.startsWith("\357\273\277")) {
            return asked == null ? UTF_8 : asked;
        }
        if (start.startsWith("\377\376")) {
            return start.startsWith("\0\0", 2) ? Charset.forName("UTF-32LE") : UTF_16LE;
        }
        if (start.startsWith("\376\377")) {
            return UTF_16BE;
        }
        if (start.startsWith("\0\0\376\377")) {
            return Charset.forName("UTF-32BE");
        }
        if (asked != null) {
            return asked;
        }
        if (head.length >= 4 && (head[0] == 0) == (head[2] == 0) && (head[1] == 0) == (head[3] == 0)) {
            if ((head[0] == 0) != (head[1] == 0)) {
                return head[0] == 0 ? UTF_16BE : UTF_16LE;
            }
        }
        return start.startsWith("<?xml") ? declaredInXml(start) : null;
    }

    private static @Nullable Charset declaredInXml(String start) throws IOException {
        Matcher declaration =
                Pattern.compile("[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)").matcher(start);
        // The declaration was legible as ASCII, so a file that claims UTF-16 has since been saved as something else.
        if (!declaration.lookingAt() || declaration.group(1).matches("(?i)utf.*|.*ascii")) {
            return null;
        }
        try {
            return Charset.forName(declaration.group(1));
        } catch (IllegalArgumentException e) {
            throw new IOException(
                    "it declares the unknown encoding " + declaration.group(1) + "; name another with --encoding", e);
        }
    }

    /** The code page of text that begins with a byte that is not UTF-8. */
    static Charset legacy(byte[] sample) throws IOException {
        int stray = 0;
        int sequences = 0;
        for (int at = 0; at < sample.length; at++) {
            if (sample[at] == 0) {
                throw new IOException("this is not text; if it is UTF-16 with no byte-order mark, say so with"
                        + " --encoding UTF-16LE");
            }
            if (isUtf8At(sample, at)) {
                sequences++;
                at += utf8Length(sample[at]) - 1;
            } else if (sample[at] < 0) {
                stray++;
            }
        }
        String badByte = String.format("the byte 0x%02X is not valid UTF-8", sample[0]);
        if (sequences >= stray) {
            throw new IOException(badByte + ", though later text is: the file mixes encodings. Save it as UTF-8, or"
                    + " choose one with --encoding");
        }
        Charset western = Charset.forName("windows-1252");
        if (sequences * 20 <= stray && looksWestern(new String(sample, western))) {
            return western;
        }
        Charset detected = detect(sample);
        if (detected != null && stray >= ENOUGH_EVIDENCE) {
            return detected;
        }
        throw new IOException(badByte + ", and the text does not show which encoding it has; name it with --encoding"
                + readings(sample));
    }

    /** How the text begins in each common code page that it fits, so that the user can pick the one that reads well. */
    private static String readings(byte[] sample) {
        StringJoiner readings = new StringJoiner(", ", ": it reads ", "").setEmptyValue("");
        for (String name : COMMON_CODE_PAGES) {
            String example = Charset.isSupported(name) ? example(sample, Charset.forName(name)) : "\ufffd";
            if (example.indexOf(0xfffd) < 0) {
                readings.add(example + " in " + name);
            }
        }
        return readings.toString();
    }

    /** The start of the sample as the encoding has it, for the user to judge the guess by. */
    static String example(byte[] sample, Charset encoding) {
        String text = new String(sample, 0, Math.min(sample.length, 40), encoding);
        return SafeText.quoted(
                text.substring(0, Math.min(text.length(), EXAMPLE_LENGTH)).split("[\\r\\n\\t,;\"<]", 2)[0]);
    }

    /** How many bytes the UTF-8 sequence with this first byte has. */
    static int utf8Length(byte first) {
        return Math.min(4, Math.max(1, Integer.numberOfLeadingZeros(~first << 24)));
    }

    /** Whether a UTF-8 sequence of two or more bytes starts here. */
    static boolean isUtf8At(byte[] bytes, int at) {
        int length = utf8Length(bytes[at]);
        if (length == 1 || at + length > bytes.length) {
            return false;
        }
        byte[] again = new String(bytes, at, length, UTF_8).getBytes(UTF_8);
        return Arrays.equals(again, 0, again.length, bytes, at, at + length);
    }

    /** Western accents come one or two at a time among ASCII letters; other scripts come as whole words. */
    private static boolean looksWestern(String text) {
        int plausible = 0;
        int odd = 0;
        int run = 0;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            run = next < 0x80 ? 0 : run + 1;
            if (run > 2 || (run > 0 && !Character.isLetter(next) && WESTERN_MARKS.indexOf(next) < 0)) {
                odd++;
            } else if (run > 0) {
                plausible++;
            }
        }
        return odd * 50 <= plausible;
    }

    private static @Nullable Charset detect(byte[] sample) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample);
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        return name == null || name.equals("UTF-8") || !Charset.isSupported(name) ? null : Charset.forName(name);
    }
}
