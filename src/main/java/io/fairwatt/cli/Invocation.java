package io.fairwatt.cli;

import com.typesafe.config.ConfigUtil;
import io.fairwatt.api.Command;
import io.fairwatt.api.Fairwatt;
import io.fairwatt.api.InvalidInputException;
import io.fairwatt.api.RunResult;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** A parsed command line, and the call of the library that it stands for. */
public record Invocation(ParseResult parsed) {
  /** Flags that are short for a setting. */
  private static final Map<String, String> SETTING_FLAGS =
      Map.ofEntries(
          Map.entry("--lake", "lake.path"),
          Map.entry("--out", "output.path"),
          Map.entry("--assets", "demo.assets"),
          Map.entry("--older-than", "maintain.older-than-days"),
          Map.entry("--dry-run", "run.dry-run"),
          Map.entry("--accept", "ingest.accept"),
          Map.entry("--verify", "maintain.verify"),
          Map.entry("--repair", "maintain.repair"),
          Map.entry("--counterparty", "statement.counterparty"),
          Map.entry("--month", "statement.month"));

  /** The grammar of every command. */
  public static CommandLine grammar() {
    CommandSpec root =
        CommandSpec.create()
            .name("fairwatt")
            .version("Fairwatt " + Fairwatt.version())
            .mixinStandardHelpOptions(true);
    root.usageMessage()
        .description("What a wind, solar or battery asset's power is worth, and how to sell it.")
        .footer(
            "",
            "Start with: fairwatt demo",
            "Exit status: 0 done, 2 bad input or settings, 3 a breached limit, 1 anything else.");
    for (Command command : Command.values()) {
      CommandSpec spec = add(root, command.word(), command.summary());
      if (command.takesFiles()) {
        spec.addPositional(files());
      }
      spec.addOption(flag("--dry-run", "Writes the reports, but changes nothing in the lake."));
      switch (command.word()) {
        case "ingest", "run" ->
            spec.addOption(flag("--accept", "Loads values that look like slips, and records it."));
        case "remove" ->
            spec.addPositional(
                PositionalParamSpec.builder()
                    .paramLabel("curve NAME DATE | asset NAME")
                    .hideParamSyntax(true)
                    .arity("0..*")
                    .type(String[].class)
                    .description("An asset's or a hub's curve of one date, or an asset.")
                    .build());
        case "value", "book" ->
            spec.addOption(
                option(
                    "--replay",
                    "RUN_ID",
                    "Repeats a run from its recorded settings and Delta versions."));
        case "statement" ->
            spec.addOption(
                    option("--counterparty", "NAME", "The other side, as the book names it."))
                .addOption(option("--month", "YYYY-MM", "The month of delivery."));
        case "demo" ->
            spec.addOption(option("--assets", "N", "How many plants to make up. Default: 3."));
        default -> {}
      }
    }
    add(root, "check", "Shows how files would be read. Needs no Spark and no lake.")
        .addPositional(files());
    add(root, "runs", "Lists past runs.");
    add(root, "maintain", "Compacts the lake's tables, and drops old runs.")
        .addOption(option("--older-than", "DAYS", "Drops runs older than this. Default: none."))
        .addOption(flag("--verify", "Only looks for damaged and missing files."))
        .addOption(flag("--repair", "Takes damaged and missing files out of their tables."))
        .addOption(flag("--dry-run", "Only says what would be dropped."));
    add(root, "report", "Writes a past run's reports again, from the lake alone.")
        .addOption(option("--run", "RUN_ID", "Default: the latest run with results."))
        .addOption(option("--compare", "RUN_ID", "Shows that valuation beside this one instead."));
    add(root, "export", "Writes a table as CSV or xlsx.")
        .addPositional(
            PositionalParamSpec.builder()
                .paramLabel("TABLE")
                .index("0")
                .arity("1")
                .required(true)
                .type(String.class)
                .description("A table of the lake, or 'clean' for one CSV an asset.")
                .build())
        .addOption(
            option(
                "--run",
                "RUN_ID",
                "A run, or 'all' complete ones. Default: the latest with that table."))
        .addOption(option("--format", "csv|xlsx", "Default: csv."));
    return new CommandLine(root).setExpandAtFiles(false);
  }

  /** Parses arguments, or prints the help or version that they ask for and gives nothing. */
  public static Optional<Invocation> parse(String[] arguments, PrintStream out) {
    CommandLine grammar = grammar().setOut(new PrintWriter(out, true, StandardCharsets.UTF_8));
    ParseResult root;
    try {
      root = grammar.parseArgs(arguments);
    } catch (CommandLine.ParameterException e) {
      Set<String> commands = grammar.getSubcommands().keySet();
      throw commands.contains(arguments[0]) || arguments[0].startsWith("-")
          ? BadInputException.of(
              "%s. See fairwatt %s--help.",
              e.getMessage(), commands.contains(arguments[0]) ? arguments[0] + " " : "")
          : BadInputException.of(
              "Unknown command '%s'.%s", arguments[0], Spelling.suggest(arguments[0], commands));
    }
    if (CommandLine.printHelpIfRequested(root)) {
      return Optional.empty();
    }
    if (!root.hasSubcommand()) {
      throw BadInputException.of("Name a command.%n%n%s", grammar.getUsageMessage());
    }
    return Optional.of(new Invocation(root.subcommand()));
  }

  public String command() {
    return parsed.commandSpec().name();
  }

  /** Carries the command out, prints its result, and gives the exit status. */
  public int run(Fairwatt library, Consumer<String> out) {
    Fairwatt fairwatt = configured(library).withReports();
    String[] files =
        parsed.matchedPositionals().stream()
            .flatMap(given -> given.originalStringValues().stream())
            .toArray(String[]::new);
    switch (command()) {
      case "check" -> fairwatt.check(line -> out.accept(line + System.lineSeparator()), files);
      case "remove" -> out.accept(removing(fairwatt, files).execute(Command.REMOVE).summary());
      case "runs" -> out.accept(fairwatt.describeRuns());
      case "maintain" -> out.accept(fairwatt.maintain().summary());
      case "export" ->
          fairwatt
              .export(files[0], value("--run").orElse(null), value("--format").orElse("csv"))
              .forEach(line -> out.accept(line + System.lineSeparator()));
      case "report" ->
          out.accept(
              value("--compare")
                  .map(other -> fairwatt.compare(value("--run").orElse(null), other))
                  .orElseGet(
                      () ->
                          value("--run")
                              .map(fairwatt::report)
                              .orElseGet(fairwatt::report)
                              .summary()));
      default -> {
        RunResult result =
            value("--replay")
                .map(fairwatt::replay)
                .orElseGet(() -> fairwatt.execute(Command.named(command()).orElseThrow(), files));
        out.accept(result.summary());
        return result.breachesLimits() ? Main.LIMIT_BREACHED : Main.DONE;
      }
    }
    return Main.DONE;
  }

  /** A flag wins over {@code --set}, which wins over {@code --conf}. */
  public Fairwatt configured(Fairwatt library) {
    Fairwatt fairwatt = library;
    for (String assignment : parsed.matchedOptionValue("--set", new String[0])) {
      int equals = assignment.indexOf('=');
      if (equals < 1) {
        throw BadInputException.of("--set needs KEY=VALUE, but got '%s'.", assignment);
      }
      fairwatt = fairwatt.with(assignment.substring(0, equals), assignment.substring(equals + 1));
    }
    for (Map.Entry<String, String> flag : SETTING_FLAGS.entrySet()) {
      Optional<String> value = value(flag.getKey());
      fairwatt =
          value.isEmpty()
              ? fairwatt
              : fairwatt.with(flag.getValue(), ConfigUtil.quoteString(value.get()));
    }
    try {
      return value("--conf").map(fairwatt::withSettingsFile).orElse(fairwatt);
    } catch (InvalidInputException e) {
      // Without the flag, the unread file may name another lake.
      Optional<Command> command = value("--lake").flatMap(lake -> Command.named(command()));
      if (command.isPresent()) {
        fairwatt.recordFailure(command.get(), String.valueOf(e.getMessage()));
      }
      throw e;
    }
  }

  /** The settings that the words after {@code remove} stand for. */
  private static Fairwatt removing(Fairwatt fairwatt, String[] words) {
    if (words.length == 3 && words[0].equals("curve")) {
      return fairwatt
          .with("remove.curve", ConfigUtil.quoteString(words[1]))
          .with("remove.as-of", ConfigUtil.quoteString(words[2]));
    }
    if (words.length == 2 && words[0].equals("asset")) {
      return fairwatt.with("remove.asset", ConfigUtil.quoteString(words[1]));
    }
    if (words.length > 0) {
      throw new BadInputException(
          "Say what to remove: remove curve NAME DATE, or remove asset NAME. Quote a name that has spaces.");
    }
    return fairwatt;
  }

  private Optional<String> value(String flag) {
    return Optional.ofNullable(parsed.matchedOption(flag))
        .map(option -> option.<Object>getValue().toString());
  }

  private static CommandSpec add(CommandSpec root, String name, String summary) {
    CommandSpec spec =
        CommandSpec.create().name(name).version(root.version()).mixinStandardHelpOptions(true);
    spec.usageMessage().description(summary);
    spec.addOption(option("--conf", "FILE", "A HOCON settings file."));
    spec.addOption(option("--lake", "URI", "The folder of Delta tables. Default: ./lake."));
    spec.addOption(option("--out", "URI", "The folder for CSV files and reports. Default: ./out."));
    spec.addOption(
        OptionSpec.builder("--set")
            .paramLabel("KEY=VALUE")
            .type(String[].class)
            .description("One setting; wins over --conf.")
            .build());
    root.addSubcommand(name, spec);
    return spec;
  }

  private static PositionalParamSpec files() {
    return PositionalParamSpec.builder()
        .paramLabel("FILE")
        .arity("0..*")
        .type(String[].class)
        .description("A file, folder, glob or URI.")
        .build();
  }

  private static OptionSpec option(String name, String label, String description) {
    return OptionSpec.builder(name)
        .paramLabel(label)
        .type(String.class)
        .description(description)
        .build();
  }

  private static OptionSpec flag(String name, String description) {
    return OptionSpec.builder(name).type(boolean.class).description(description).build();
  }
}
