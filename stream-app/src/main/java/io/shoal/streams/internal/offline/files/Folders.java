package io.shoal.streams.internal.offline.files;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.text.SafeText;
import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Which files of a folder or an archive hold data, and in what order. */
final class Folders {
    private static final Pattern PROSE =
            Pattern.compile("(readme([._-].*)?|licen[sc]e(\\.txt|\\.md)?)", Pattern.CASE_INSENSITIVE);
    private static final Set<String> SYSTEM_FILES = Set.of("thumbs.db", "desktop.ini");

    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final int NUMBER_WIDTH = 20;

    /** Numbers go by their value, so that part-2 comes before part-10. */
    static final Comparator<String> BY_NAME =
            Comparator.comparing(Folders::withPaddedNumbers).thenComparing(Comparator.naturalOrder());

    private Folders() {}

    /** The data files in a folder and in those within it, in the order of their names. */
    static List<File> files(File folder, Consumer<String> notes) {
        List<File> files = new ArrayList<>();
        collect(folder, 0, files, notes);
        if (files.isEmpty()) {
            throw new ShoalException("cannot read " + folder + ": the folder holds no data files");
        }
        return files;
    }

    /** Hidden files, and what tools leave beside their output, such as _SUCCESS and __MACOSX. */
    static boolean isHidden(String name) {
        return name.startsWith(".") || name.startsWith("_") || SYSTEM_FILES.contains(name.toLowerCase(Locale.ROOT));
    }

    /** Whether it is a README or a licence, which would pass for a table of words. The user hears of it. */
    static boolean passesOverProse(String name, String shown, Consumer<String> notes) {
        boolean prose = PROSE.matcher(name).matches();
        if (prose) {
            notes.accept("passing over " + SafeText.of(shown));
        }
        return prose;
    }

    private static String withPaddedNumbers(String name) {
        return NUMBER.matcher(name)
                .replaceAll(number ->
                        "0".repeat(Math.max(0, NUMBER_WIDTH - number.group().length())) + number.group());
    }

    private static void collect(File folder, int depth, List<File> files, Consumer<String> notes) {
        String[] names = folder.list();
        if (names == null || depth > FileLimits.MAX_DEPTH) {
            throw new ShoalException("cannot read " + SafeText.of(folder.getPath()) + ": "
                    + (names == null ? "permission denied" : FileLimits.TOO_DEEP));
        }
        Arrays.sort(names, BY_NAME);
        for (String name : names) {
            File file = new File(folder, name);
            if (isHidden(name)) {
                continue;
            }
            if (!file.isDirectory()) {
                if (!passesOverProse(name, file.getPath(), notes)) {
                    files.add(file);
                }
            } else if (Files.isSymbolicLink(file.toPath())) {
                // It may lead back here, or to files that are read anyway.
                notes.accept("passing over " + SafeText.of(file.getPath()) + ", a link to a folder");
            } else {
                collect(file, depth + 1, files, notes);
            }
        }
    }
}
