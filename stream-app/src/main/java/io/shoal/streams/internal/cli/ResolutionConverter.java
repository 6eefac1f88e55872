package io.shoal.streams.internal.cli;

import io.shoal.streams.internal.text.SafeText;
import java.util.OptionalDouble;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a resolution: a number, or empty for {@code auto}. */
final class ResolutionConverter implements ITypeConverter<OptionalDouble> {
    @Override
    public OptionalDouble convert(String text) {
        try {
            return text.strip().equalsIgnoreCase("auto")
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(Double.parseDouble(text));
        } catch (NumberFormatException e) {
            throw new TypeConversionException(SafeText.quoted(text) + " is neither a number nor auto");
        }
    }
}
