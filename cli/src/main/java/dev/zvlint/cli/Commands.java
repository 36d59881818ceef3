package dev.zvlint.cli;

import dev.zvlint.cli.config.Values;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Spelling;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.rules.Rule;
import dev.zvlint.rules.Rules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The grammar of the command line, built in code because reading annotations is slow. */
final class Commands {
  private static final String NAME = "zvlint";
  private static final int HELP_WIDTH = 100;
  private static final List<String> SHELLS = List.of("bash", "zsh");

  private Commands() {}

  static Exit run(Console console, String... args) throws IOException {
    CommandLine grammar = grammar();
    ParseResult top = parse(grammar, args);
    ParseResult parsed = top.hasSubcommand() ? top.subcommand() : top;
    if (top.isVersionHelpRequested()) {
      return print(console, NAME + " " + Version.number() + "\n");
    }
    if (top.isUsageHelpRequested() || parsed.isUsageHelpRequested()) {
      return print(console, parsed.commandSpec().commandLine().getUsageMessage(Ansi.OFF));
    }
    return switch (parsed.commandSpec().name()) {
      case "check" -> new CheckCommand(new Arguments(invocation(parsed), console), console).run();
      case "baseline" ->
          new BaselineCommand(new Arguments(invocation(parsed), console), console).run();
      case "reproduce" ->
          new ReproduceCommand(new Arguments(invocation(parsed), console), console).run();
      case "rules" -> print(console, ruleTable());
      case "explain" -> {
        Rule rule = Values.rule(parsed.matchedPositionalValue(0, ""), "explain");
        yield print(console, Rules.explain(rule));
      }
      case "completion" ->
          print(console, completion(grammar, parsed.matchedPositionalValue(0, "bash")));
      case "help" -> print(console, help(grammar, parsed.matchedPositionalValue(0, "")));
      default -> {
        console.err().print(grammar.getUsageMessage(Ansi.OFF));
        console.err().flush();
        yield Exit.FAILED;
      }
    };
  }

  static Invocation invocation(ParseResult parsed) {
    Invocation read =
        new Invocation(
            parsed.matchedPositionalValue(0, List.<Path>of()), new EnumMap<>(Flag.class));
    Map<Flag, Iterator<String>> unread = new EnumMap<>(Flag.class);
    for (OptionSpec option : parsed.matchedOptions()) {
      for (Flag flag : Flag.values()) {
        if (!flag.spelling().equals(option.longestName())) {
          continue;
        }
        if (flag.takesValue()) {
          read.add(
              flag,
              unread.computeIfAbsent(flag, key -> option.originalStringValues().iterator()).next());
        } else {
          read.values().put(flag, List.of());
        }
      }
    }
    return read;
  }

  private static String help(CommandLine grammar, String command) {
    CommandLine topic = command.isEmpty() ? grammar : grammar.getSubcommands().get(command);
    if (topic == null) {
      throw new UserError(unknownCommand(command, grammar));
    }
    return topic.getUsageMessage(Ansi.OFF);
  }

  private static String completion(CommandLine grammar, String shell) {
    if (!SHELLS.contains(shell.toLowerCase(Locale.ROOT))) {
      throw new UserError("completion: '" + shell + "' is not one of " + String.join(", ", SHELLS));
    }
    return AutoComplete.bash(NAME, grammar);
  }

  private static CommandSpec withOptional(CommandSpec command, String label, List<String> choices) {
    return command.addPositional(
        PositionalParamSpec.builder()
            .paramLabel(label)
            .index("0")
            .arity("0..1")
            .type(String.class)
            .completionCandidates(choices)
            .description("One of " + String.join(", ", choices) + ".")
            .build());
  }

  static CommandLine grammar() {
    CommandSpec check = analysing("check", "Report hazards in the given files and folders.");
    CommandSpec baseline =
        analysing("baseline", "Record today's findings, to hear only of new ones.");
    for (Flag flag : Flag.values()) {
      (flag.isForCheck() ? check : baseline).addOption(flag.spec());
      if (!flag.isForReport()) {
        baseline.addOption(flag.spec());
      }
    }
    CommandSpec explain = command("explain", "Say what a rule reports, why, and how to mend it.");
    explain.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("RULE")
            .index("0")
            .required(true)
            .type(String.class)
            .completionCandidates(Values.ruleIds())
            .description("A name from `zvlint rules`.")
            .build());
    CommandSpec top = command(NAME, "Finds refcount and copy-on-write bugs in PHP extensions.");
    top.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    top.usageMessage()
        .footer("%nExit code 0: nothing to report. 1: findings. 2: could not do the job.");
    CommandLine grammar = new CommandLine(top);
    grammar.addSubcommand(check);
    grammar.addSubcommand(baseline);
    grammar.addSubcommand(reproduce());
    grammar.addSubcommand(command("rules", "List the rules."));
    grammar.addSubcommand(explain);
    CommandSpec completion = command("completion", "Print a completion script for bash and zsh.");
    grammar.addSubcommand(withOptional(completion, "SHELL", SHELLS));
    List<String> topics = List.copyOf(grammar.getSubcommands().keySet());
    grammar.addSubcommand(
        withOptional(command("help", "Print help on a command."), "COMMAND", topics));
    return grammar.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
  }

  private static CommandSpec reproduce() {
    CommandSpec reproduce =
        analysing("reproduce", "Write a .phpt test that shows each confirmed finding.");
    reproduce.addOption(
        OptionSpec.builder(Flag.OUTPUT.spelling())
            .paramLabel("DIR")
            .type(Path.class)
            .description("The folder for the tests. Required.")
            .build());
    for (Flag flag : Flag.values()) {
      if (!flag.isForReport() && flag != Flag.BASELINE) {
        reproduce.addOption(flag.spec());
      }
    }
    return reproduce;
  }

  private static CommandSpec analysing(String name, String description) {
    return command(name, description)
        .addPositional(
            PositionalParamSpec.builder()
                .paramLabel("PATH")
                .arity("0..*")
                .type(List.class)
                .auxiliaryTypes(Path.class)
                .description("Files and folders. Default: the working directory.")
                .build());
  }

  private static CommandSpec command(String name, String description) {
    CommandSpec command = CommandSpec.create().name(name);
    command
        .usageMessage()
        .description(description)
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(HELP_WIDTH);
    return command.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Print this help.").build());
  }

  private static ParseResult parse(CommandLine grammar, String... args) {
    try {
      return grammar.parseArgs(args);
    } catch (UnmatchedArgumentException e) {
      throw new UserError(unmatched(e.getUnmatched().get(0), e.getCommandLine()));
    } catch (ParameterException e) {
      String command = e.getCommandLine().getCommandSpec().qualifiedName();
      throw new UserError(e.getMessage() + "; see `" + command + " --help`");
    }
  }

  private static String unmatched(String argument, CommandLine command) {
    if (argument.startsWith("-")) {
      List<String> names = new ArrayList<>(command.getCommandSpec().optionsMap().keySet());
      return Spelling.unknown("option", argument.split("=", 2)[0], names);
    }
    if (command.getSubcommands().isEmpty()) {
      return "unexpected argument '" + argument + "'";
    }
    if (argument.contains(".") || argument.contains("/")) {
      return "no command given; did you mean 'zvlint check " + argument + "'?";
    }
    return unknownCommand(argument, command);
  }

  private static String unknownCommand(String name, CommandLine grammar) {
    return Spelling.unknown("command", name, new ArrayList<>(grammar.getSubcommands().keySet()));
  }

  private static String ruleTable() {
    int width = 0;
    for (Rule rule : Rules.all()) {
      width = Math.max(width, rule.id().length());
    }
    StringBuilder table = new StringBuilder();
    for (Rule rule : Rules.all()) {
      String level = rule.level().id() + (rule.onByDefault() ? "" : ", off");
      table.append(String.format("%-" + width + "s  %-9s  %s\n", rule.id(), level, rule.summary()));
    }
    return table.toString();
  }

  private static Exit print(Console console, String text) throws IOException {
    console.out().write(text);
    return Exit.CLEAN;
  }
}
