package dev.zvlint.cli;

import dev.zvlint.cli.config.FailOn;
import dev.zvlint.cli.config.Values;
import dev.zvlint.cli.report.Format;
import dev.zvlint.event.Confidence;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;

/** The flags of {@code check} and {@code baseline}. */
enum Flag {
  PHP("--php", "VERSION", "Read as this PHP (5.6, 7.0 to 8.5), or each of a list. Default: 8.2."),
  ALL_CONFIGURATIONS("--all-configurations", "", "Check every arm of every #if."),
  INCLUDE("-I", "DIR", "Look for headers in this folder too."),
  DEFINE("-D", "NAME[=VALUE]", "Define a macro."),
  UNDEFINE("-U", "NAME", "Undefine a macro, even one that zvlint assumes."),
  DATABASE("-p", "FILE", "Take preprocessor flags from a compile_commands.json."),
  CONFIG("--config", "FILE", "Read this file in place of zvlint.toml."),
  EXCLUDE("--exclude", "PATTERN,...", "Leave out these files. Patterns are as in .gitignore."),
  SELECT("--select", "RULE,...", "Switch on these rules alone."),
  ENABLE("--enable", "RULE,...", "Switch rules on."),
  DISABLE("--disable", "RULE,...", "Switch rules off."),
  STRICT("--strict", "", "Switch on every rule, and fail on unused ignore comments."),
  CONFIDENCE("--confidence", "LEVEL", "Show findings this sure: high, medium (default) or low."),
  BASELINE("--baseline", "FILE", "The baseline. Default: zvlint-baseline.txt in the project."),
  THREADS("--threads", "N", "Use this many threads. Default: one for each core."),
  NO_CACHE("--no-cache", "", "Neither read nor write the cache."),
  QUIET("--quiet", "", "Print only findings and failures."),
  FORMAT("--format", "FORMAT", "text (default), concise, json, sarif, github, markdown or html."),
  OUTPUT("--output", "FILE", "Write the report to a file."),
  REPORT("--report", "FORMAT=FILE", "Write one more report from the same run."),
  COLOR("--color", "WHEN", "auto (default), always or never."),
  FAIL_ON("--fail-on", "LEVEL", "Exit 1 from this level: note (default), warning, error or never."),
  SINCE("--since", "REF", "Report only the findings that are new since this commit."),
  DIFF_BASE("--diff-base", "REF", "Put GitHub's alerts on lines changed since this commit."),
  NO_BASELINE("--no-baseline", "", "Report the findings in the baseline too."),
  NO_REPLAY("--no-replay", "", "Do not run findings on the reference runtime."),
  CONFIRMED_ONLY("--confirmed-only", "", "Report only the findings that replay confirms."),
  PRUNE("--prune", "", "Only drop the entries that no longer match."),
  FIX("--fix", "", "Apply the fixes, and report what is left."),
  DIFF("--diff", "", "Print the fixes as a patch, and change nothing."),
  STATS("--stats", "", "List unmodelled calls, and the code that #if left out.");

  private final String spelling;
  private final String label;
  private final String description;

  Flag(String spelling, String label, String description) {
    this.spelling = spelling;
    this.label = label;
    this.description = description;
  }

  String spelling() {
    return spelling;
  }

  /** Whether the flag shapes the report, and so means nothing to {@code baseline}. */
  boolean isForReport() {
    return compareTo(FORMAT) >= 0;
  }

  /** Whether {@code check} takes the flag. If not, {@code baseline} alone does. */
  boolean isForCheck() {
    return this != PRUNE;
  }

  boolean takesValue() {
    return !label.isEmpty();
  }

  OptionSpec spec() {
    OptionSpec.Builder option =
        this == QUIET ? OptionSpec.builder("-q", spelling) : OptionSpec.builder(spelling);
    option.description(description);
    if (!takesValue()) {
      return option.type(boolean.class).arity("0").build();
    }
    boolean isPath = label.equals("FILE") || label.equals("DIR");
    option.paramLabel(label).type(isPath ? Path.class : String.class);
    if (addsUp()) {
      option.type(List.class).auxiliaryTypes(isPath ? Path.class : String.class);
    }
    List<String> choices = choices();
    return (choices.isEmpty() ? option : option.completionCandidates(choices)).build();
  }

  private boolean addsUp() {
    return switch (this) {
      case INCLUDE, DEFINE, UNDEFINE, EXCLUDE, SELECT, ENABLE, DISABLE, REPORT -> true;
      default -> false;
    };
  }

  private List<String> choices() {
    return switch (this) {
      case SELECT, ENABLE, DISABLE -> Values.ruleIds();
      case CONFIDENCE -> Values.names(Confidence.values());
      case FORMAT -> Values.names(Format.values());
      case COLOR -> Values.names(Colour.values());
      case FAIL_ON -> Values.names(FailOn.values());
      default -> List.of();
    };
  }
}
