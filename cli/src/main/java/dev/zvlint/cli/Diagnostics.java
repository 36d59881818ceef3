package dev.zvlint.cli;

import dev.zvlint.cli.io.Console;
import dev.zvlint.project.Analysis;
import java.nio.file.Path;
import java.util.Map;

/** What a command says on standard error about its run. */
final class Diagnostics {
  private Diagnostics() {}

  static void tell(Analysis analysis, Console console) {
    for (String notice : analysis.notices()) {
      console.tell(notice);
    }
    for (Map.Entry<String, String> file : analysis.coverage().warnings().entrySet()) {
      console.tell(console.show(Path.of(file.getKey())) + ": " + file.getValue());
    }
    tellFailures(analysis, console);
  }

  static void tell(Analysis analysis, boolean quiet, Console console) {
    if (quiet) {
      tellFailures(analysis, console);
    } else {
      tell(analysis, console);
    }
  }

  private static void tellFailures(Analysis analysis, Console console) {
    for (Analysis.Failure failure : analysis.failures()) {
      console.tell(console.show(Path.of(failure.path())) + ": not analysed: " + failure.reason());
    }
  }

  static void wrote(int findings, Path file, Console console) {
    String noun = findings == 1 ? " finding to " : " findings to ";
    console.tell("wrote " + findings + noun + console.show(file));
  }
}
