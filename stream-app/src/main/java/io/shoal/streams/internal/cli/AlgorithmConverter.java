package io.shoal.streams.internal.cli;

import io.shoal.model.internal.offline.detect.Algorithm;
import io.shoal.streams.internal.text.SafeText;
import io.shoal.streams.internal.text.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an algorithm's name, and answers a wrong one with the names as users type them. */
final class AlgorithmConverter implements ITypeConverter<Algorithm> {
    @Override
    public Algorithm convert(String typed) {
        List<String> names =
                Arrays.stream(Algorithm.values()).map(Algorithm::toString).toList();
        if (!names.contains(typed.toLowerCase(Locale.ROOT))) {
            throw new TypeConversionException(
                    SafeText.quoted(typed) + " is none of " + String.join(", ", names) + Spelling.hint(typed, names));
        }
        return Algorithm.valueOf(typed.toUpperCase(Locale.ROOT));
    }
}
