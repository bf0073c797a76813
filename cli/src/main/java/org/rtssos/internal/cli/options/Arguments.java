package org.rtssos.internal.cli.options;

import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.rtssos.Method;
import org.rtssos.Proof;
import org.rtssos.Rigour;
import org.rtssos.Settings;
import org.rtssos.internal.cli.output.Format;
import org.rtssos.internal.io.InputException;

/** A command's files and options. Of an option that is given twice, the last counts. */
public final class Arguments {
  /** In place of a model's file. */
  public static final Path STANDARD_INPUT = Path.of("-");

  private static final String DEFAULT_SWEEP = "0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9";

  private final List<Path> files;
  private final Map<Flag, String> values = new EnumMap<>(Flag.class);
  private final Map<String, String> parameters = new LinkedHashMap<>();

  private Arguments(List<Path> files) {
    this.files = files;
  }

  /** Parses what follows the command's name. */
  public static Arguments parse(Subcommand command, List<String> args) {
    CommandLine line = tokenize(command, args);
    Arguments arguments =
        new Arguments(line.getArgList().stream().map(OptionValues::path).toList());
    for (Option option : line.getOptions()) {
      Flag flag = Flag.valueOf(option.getLongOpt().toUpperCase(Locale.ROOT).replace('-', '_'));
      arguments.put(flag, option.getValue(""));
    }
    if (!command.takes(arguments.files.size())) {
      throw command.misuse(
          line.getArgList().isEmpty()
              ? command + " needs a file"
              : command
                  + (command == Subcommand.SDP
                      ? " takes one file"
                      : " needs a certificate after the model"));
    }
    boolean takesInput = command != Subcommand.SDP && command != Subcommand.BATCH;
    if (arguments.files.lastIndexOf(STANDARD_INPUT) >= (takesInput ? 1 : 0)) {
      throw command.misuse(
          "standard input (-) can stand only for the model of a command that reads one model");
    }
    command.checkKindOf(arguments.files.get(0));
    return arguments;
  }

  /**
   * Takes a solve's options in the form key=value, as in {@code time_limit=60}. Keys ignore case.
   * An option without a value, such as {@code cliques}, takes 1, 0, true, false or nothing.
   */
  public static Arguments fromKeys(Map<String, String> pairs) {
    Arguments arguments = new Arguments(List.of());
    List<String> keys = Flag.KEYS.stream().map(Flag::key).toList();
    pairs.forEach(
        (key, value) -> {
          int index = keys.indexOf(key.toLowerCase(Locale.ROOT).replace('-', '_'));
          if (index < 0) {
            throw new InputException("unknown option '" + key + "'" + Spelling.hint(key, keys));
          }
          Flag flag = Flag.KEYS.get(index);
          if (flag.takesValue() || OptionValues.truth(flag, value)) {
            arguments.put(flag, value);
          } else {
            arguments.values.remove(flag);
          }
        });
    return arguments;
  }

  public List<Path> files() {
    return files;
  }

  public boolean has(Flag flag) {
    return values.containsKey(flag);
  }

  public Optional<String> text(Flag flag) {
    return Optional.ofNullable(values.get(flag));
  }

  public Optional<Path> path(Flag flag) {
    return text(flag).map(OptionValues::path);
  }

  /** How {@code --show} wants the proof written. */
  public Optional<Proof.Notation> notation() {
    return text(Flag.SHOW)
        .map(word -> OptionValues.choice(Flag.SHOW, word, Proof.Notation.values()));
  }

  /** The values of {@code --param}, by name. */
  public Map<String, String> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  /** The ε of each row of a sweep: its own values, or those of --epsilon, or the tenths. */
  public double[] sweep() {
    String own = values.getOrDefault(Flag.SWEEP, "");
    return OptionValues.numbers(
        Flag.SWEEP, own.isEmpty() ? text(Flag.EPSILON).orElse(DEFAULT_SWEEP) : own);
  }

  /** The settings that the options stand for. */
  public Settings settings() {
    Settings.Builder builder = Settings.builder();
    if (has(Flag.CERTIFICATE)
        && text(Flag.RIGOUR).filter("tolerance"::equalsIgnoreCase).isPresent()) {
      throw new InputException("--certificate implies --rigour verified; leave --rigour out");
    }
    values.forEach((flag, text) -> apply(flag, text, builder));
    return builder.build();
  }

  /** Says which options the chosen method has no use for. */
  public List<String> notes() {
    Method method = settings().method();
    return values.keySet().stream()
        .filter(flag -> isIgnoredBy(method, flag))
        .map(flag -> "note: " + flag + " has no effect on the method " + Format.word(method))
        .toList();
  }

  private static boolean isIgnoredBy(Method method, Flag flag) {
    return switch (flag) {
      case EPSILON, COVERING, TYPE_ORDER, TIES -> !method.usesEpsilon();
      case STEP, FIRST_ORDER -> method == Method.DENSE;
      default -> false;
    };
  }

  private static void apply(Flag flag, String text, Settings.Builder builder) {
    switch (flag) {
      case METHOD -> builder.method(OptionValues.choice(flag, text, Method.values()));
      case ORDER -> builder.order(OptionValues.count(flag, text));
      case STEP -> builder.step(OptionValues.count(flag, text));
      case EPSILON -> builder.epsilon(OptionValues.numbers(flag, text));
      case CLIQUES -> builder.cliques(true);
      case FIRST_ORDER -> builder.firstOrder(true);
      case RAISED -> builder.raised(OptionValues.names(text));
      case HOMOGENISE -> builder.homogenise(OptionValues.count(flag, text));
      case BASIS -> builder.basis(OptionValues.choice(flag, text, Settings.Basis.values()));
      case EXTENSION ->
          builder.extension(OptionValues.choice(flag, text, Settings.Extension.values()));
      case COVERING ->
          builder.covering(OptionValues.choice(flag, text, Settings.Covering.values()));
      case TYPE_ORDER ->
          builder.typeOrder(OptionValues.choice(flag, text, Settings.TypeOrder.values()));
      case TIES -> builder.ties(OptionValues.choice(flag, text, Settings.Ties.values()));
      case SOLVER -> builder.solver(OptionValues.choice(flag, text, Settings.Solver.values()));
      case GAP -> builder.gap(OptionValues.number(flag, text));
      case RIGOUR ->
          builder.rigour(
              OptionValues.choice(flag, text, List.of(Rigour.TOLERANCE, Rigour.VERIFIED)));
      case SOLUTIONS -> builder.solutions(OptionValues.count(flag, text));
      case CERTIFICATE -> builder.certifiable(true);
      case TIME_LIMIT -> builder.timeLimit(OptionValues.duration(flag, text));
      case THREADS -> builder.threads(OptionValues.count(flag, text));
      case SEED -> builder.seed(OptionValues.whole(flag, text));
      default -> {
        // The other options are about files and output.
      }
    }
  }

  private void put(Flag flag, String text) {
    values.put(flag, text);
    if (flag == Flag.PARAM) {
      int equals = text.indexOf('=');
      if (equals < 1 || equals == text.length() - 1) {
        throw OptionValues.needs(flag, "NAME=VALUE, such as n=8", text);
      }
      parameters.put(text.substring(0, equals).strip(), text.substring(equals + 1).strip());
    }
  }

  private static CommandLine tokenize(Subcommand command, List<String> args) {
    Options options = new Options();
    command.flags().forEach(flag -> options.addOption(flag.toOption()));
    String[] words = args.toArray(String[]::new);
    for (int i = 0; i < words.length; i++) {
      // Only numbers after --sweep are its value; anything else is a file or the next option.
      if (words[i].equals(Flag.SWEEP.toString())
          && (i + 1 == words.length || !words[i + 1].matches("-?[\\d.][-+\\d.,eE]*"))) {
        words[i] += "=";
      }
    }
    try {
      return DefaultParser.builder()
          .setAllowPartialMatching(false)
          .setStripLeadingAndTrailingQuotes(false)
          .get()
          .parse(options, words);
    } catch (UnrecognizedOptionException unknown) {
      throw command.misuse(describeUnknown(command, unknown.getOption()));
    } catch (MissingArgumentException missing) {
      throw command.misuse("--" + missing.getOption().getLongOpt() + " needs a value");
    } catch (ParseException other) {
      throw command.misuse(String.valueOf(other.getMessage()));
    }
  }

  private static String describeUnknown(Subcommand command, String word) {
    String typed = word.split("=", 2)[0];
    List<String> known = command.flags().stream().map(Flag::toString).toList();
    if (known.contains(typed)) {
      return typed + " takes no value";
    }
    if (Stream.of(Flag.values()).anyMatch(flag -> flag.toString().equals(typed))) {
      return typed + " is not an option of " + command;
    }
    return "unknown option " + typed + Spelling.hint(typed, known);
  }
}
