package io.shoal.streams.internal.cli;

import io.shoal.streams.internal.cli.config.Setting;
import io.shoal.streams.internal.cli.terminal.Messages;
import io.shoal.streams.internal.cli.terminal.Secrets;
import io.shoal.streams.internal.cli.terminal.StandardStreams;
import io.shoal.streams.internal.service.broker.EmbeddedBroker;
import io.shoal.streams.internal.text.SafeText;
import io.shoal.streams.internal.text.Spelling;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * One call of a command. What the environment and the settings file add is turned into flags and parsed with the rest.
 * picocli's default values would not do: a flag that defaults to true is turned off by naming it, and help shows them.
 */
final class Invocation {
    /** Flags that are answers to one call, and never settings. */
    private static final Set<String> FLAGS_ONLY = Set.of("--help", "--yes");

    private static final Set<Subcommand> GRAPH_FROM_FILES =
            Set.of(Subcommand.DEMO, Subcommand.REPLAY, Subcommand.DETECT, Subcommand.SCORE, Subcommand.COMPARE);

    private final Subcommand command;
    private final Map<String, String> environment;
    private final Map<String, Setting> settingByFlag = new LinkedHashMap<>();

    Invocation(Subcommand command, Map<String, String> environment) {
        this.command = command;
        this.environment = environment;
    }

    int call(List<String> args) throws Exception {
        try {
            CommandLine parser = parse(args);
            if (parser.isUsageHelpRequested()) {
                System.out.print(parser.getUsageMessage(Ansi.OFF));
                return 0;
            }
            // Only a process of its own may take over the log and Kafka's way of halting.
            if (StandardStreams.installed()
                    && parser.getMixins().get(Subcommand.LOG_OPTIONS) instanceof LogOptions logs) {
                logs.apply(command);
                EmbeddedBroker.reportHaltTo(Messages::problem);
            }
            return parser.<Callable<Integer>>getCommand().call();
        } catch (UnmatchedArgumentException e) {
            throw new UsageException(Secrets.hideUrls(unmatched(e)));
        } catch (ParameterException e) {
            throw new UsageException(withOrigin(Secrets.hideUrls(reworded(e))));
        } catch (UsageException e) {
            throw new UsageException(withOrigin(String.valueOf(e.getMessage())), e);
        }
    }

    private CommandLine parse(List<String> args) {
        CommandLine parser = command.parser();
        boolean complete = true;
        try {
            parser.parseArgs(args.toArray(new String[0]));
        } catch (MissingParameterException settingsMaySupplyIt) {
            complete = false;
        }
        if (parser.isUsageHelpRequested()) {
            return parser;
        }
        if (command == Subcommand.DEMO
                && parser.getParseResult().matchedPositionals().isEmpty()) {
            refuseFileFlags(parser.getParseResult());
        }
        List<String> all = argumentsFromSettings(parser.getParseResult());
        if (!complete || !all.isEmpty()) {
            all.addAll(args);
            parser = command.parser();
            parser.parseArgs(all.toArray(new String[0]));
        }
        for (OptionSpec option : parser.getParseResult().matchedOptions()) {
            if (option.getValue() instanceof String value) {
                Secrets.note(option.longestName(), value);
            }
        }
        return parser;
    }

    private List<String> argumentsFromSettings(ParseResult flags) {
        List<String> arguments = new ArrayList<>();
        for (Setting setting : settings(flags)) {
            Optional<OptionSpec> found = optionFor(setting, flags.commandSpec().options());
            if (found.isEmpty()) {
                requireKnownElsewhere(setting);
                continue;
            }
            OptionSpec option = found.get();
            String flag = option.longestName();
            if (option.typeInfo().isMap()) {
                // A later entry replaces an earlier one, and the call's own come last.
                arguments.add(flag + "=" + setting.keyUnder(flag).orElseThrow() + "=" + setting.value());
            } else if (!flags.hasMatchedOption(flag) && !isForTopics(option)) {
                settingByFlag.put(flag, setting);
            }
        }
        settingByFlag.forEach((flag, setting) -> arguments.add(flag + "=" + setting.value()));
        return arguments;
    }

    /**
     * Whether a setting of this name speaks of the topic, and not of the file that this command reads. What send shapes,
     * run would shape again; and the field names of a topic are not those of the files that are sent to it.
     */
    private boolean isForTopics(OptionSpec option) {
        boolean isLabel = isOf(LabelOptions.class, option);
        return command == Subcommand.SEND
                ? isLabel || isOf(RecordOptions.class, option)
                : GRAPH_FROM_FILES.contains(command) && (isLabel || isOf(FieldOptions.class, option));
    }

    private static void refuseFileFlags(ParseResult flags) {
        for (OptionSpec option : flags.matchedOptions()) {
            if (isOf(RecordOptions.class, option)
                    || isOf(FieldOptions.class, option)
                    || isOf(LabelOptions.class, option)
                    || option.longestName().equals("--skip-bad-rows")) {
                throw new UsageException(option.longestName() + " says how to read a file, and demo was given none");
            }
        }
    }

    private static boolean isOf(Class<?> group, OptionSpec option) {
        return option.userObject() instanceof Field field && field.getDeclaringClass() == group;
    }

    /** The file's settings, and then the environment's, which outrank them. */
    private List<Setting> settings(ParseResult flags) {
        List<Setting> settings = new ArrayList<>();
        String variable = environment.getOrDefault(Setting.variableFor(CommonOptions.CONFIG), "");
        if (flags.hasMatchedOption(CommonOptions.CONFIG) || !variable.isEmpty()) {
            settings.addAll(Setting.inFile(flags.matchedOptionValue(CommonOptions.CONFIG, Path.of(variable))));
        }
        settings.addAll(Setting.inEnvironment(environment));
        return settings;
    }

    private static Optional<OptionSpec> optionFor(Setting setting, List<OptionSpec> options) {
        OptionSpec family = null;
        for (OptionSpec option : options) {
            String flag = option.longestName();
            if (option.typeInfo().isMap()) {
                family = setting.keyUnder(flag).isPresent() ? option : family;
            } else if (setting.sets(flag) && !FLAGS_ONLY.contains(flag)) {
                return Optional.of(option);
            }
        }
        return Optional.ofNullable(family);
    }

    /** One file or environment may serve all commands, so a setting is wrong only if none of them has it. */
    private static void requireKnownElsewhere(Setting setting) {
        Set<String> names = new TreeSet<>();
        for (Subcommand other : Subcommand.values()) {
            List<OptionSpec> options = other.parser().getCommandSpec().options();
            if (optionFor(setting, options).isPresent()) {
                return;
            }
            for (OptionSpec option : options) {
                if (!FLAGS_ONLY.contains(option.longestName())) {
                    names.add(setting.respelledFor(
                            option.longestName(), option.typeInfo().isMap()));
                }
            }
        }
        throw new UsageException(setting.origin() + " is not a setting" + Spelling.hint(setting.name(), names));
    }

    /** Names the first stray word alone, and none of its value: an unquoted JAAS line ends up here. */
    private String unmatched(UnmatchedArgumentException failure) {
        String word = failure.getUnmatched().get(0).replaceFirst("(?s)=.*", "");
        if (!failure.isUnknownOption()) {
            return command.word() + " did not expect " + SafeText.quoted(word) + seeHelp();
        }
        String hint = Spelling.hint(
                word, failure.getCommandLine().getCommandSpec().optionsMap().keySet());
        return command.word() + " has no flag " + SafeText.quoted(word) + (hint.isEmpty() ? seeHelp() : hint);
    }

    private String reworded(ParameterException failure) {
        if (failure.getArgSpec() instanceof OptionSpec option
                && option.typeInfo().isMap()) {
            return option.longestName() + " takes " + option.paramLabel();
        }
        String message = String.valueOf(failure.getMessage())
                .replaceFirst("is not (an int|a long|a short)$", "is not a whole number in range")
                .replaceFirst("is not a double$", "is not a number")
                .replaceFirst("is not a boolean$", "is neither true nor false");
        message = Character.toLowerCase(message.charAt(0)) + message.substring(1);
        return failure instanceof MissingParameterException ? message + seeHelp() : message;
    }

    /** A complaint about a flag that the user never typed says where the value came from. */
    private String withOrigin(String message) {
        for (Map.Entry<String, Setting> entry : settingByFlag.entrySet()) {
            if (Pattern.compile(entry.getKey() + "(?![a-z-])").matcher(message).find()) {
                return message + " (set by " + entry.getValue().origin() + ")";
            }
        }
        return message;
    }

    private String seeHelp() {
        return "; see shoal " + command.word() + " --help";
    }
}
