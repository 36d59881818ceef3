package dev.zvlint.cli.reproduce;

import dev.zvlint.rules.Finding;
import dev.zvlint.script.Scenario;
import dev.zvlint.script.Symptom;
import dev.zvlint.script.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A .phpt test that fails while a finding's bug is there.
 *
 * @param fileName stays the same when the code around the finding changes
 * @param needsValgrind whether it may take {@code run-tests.php -m} to make it fail
 * @param guarded whether the call has to pass a check that the test cannot see to
 */
public record Reproducer(String fileName, String text, boolean needsValgrind, boolean guarded) {
  private static final int LONGEST_STEM = 100;

  public static Reproducer of(Finding finding, String fingerprint, Scenario found, PhpNames names)
      throws Unwritable {
    if (found instanceof Scenario.None none) {
      throw new Unwritable(none.reason());
    }
    Scenario.Calls scenario = (Scenario.Calls) found;
    ScenarioCode code = new ScenarioCode(scenario, names);
    String functions = code.functions();
    Check check =
        Check.of(scenario.symptom(), code.expression(scenario.result().orElse(new Value.Null())));
    if (scenario.fatal() && !check.expected().equals("done")) {
      throw new Unwritable("the fatal error that it needs leaves a test no way to see it");
    }
    String callable =
        code.called.isEmpty()
            ? String.join("", code.created)
            : code.called.get(code.called.size() - 1 - scenario.intrusion().size()).qualified();
    String place = Path.of(finding.span().path()).getFileName() + ":" + finding.span().line();
    StringBuilder text = new StringBuilder();
    section(
        text, "TEST", List.of(callable + (code.called.isEmpty() ? ": " : "(): ") + finding.rule()));
    section(text, "DESCRIPTION", description(place, finding, check));
    section(text, "SKIPIF", conditions(scenario, code));
    section(text, "ENV", check.environment());
    section(text, "INI", check.settings());
    section(text, "FILE", file(scenario, code, functions, check));
    section(text, "EXPECT", List.of(check.expected()));
    String stem = (callable + '-' + finding.rule()).replaceAll("[^\\w-]+", "-");
    String name = stem.substring(Math.max(0, stem.length() - LONGEST_STEM));
    return new Reproducer(
        "zvlint-" + name + '-' + fingerprint.substring(0, 8) + ".phpt",
        text.toString(),
        check.needsValgrind(),
        scenario.guarded());
  }

  private static void section(StringBuilder text, String name, List<String> lines) {
    if (!lines.isEmpty()) {
      text.append("--").append(name).append("--\n").append(String.join("\n", lines)).append('\n');
    }
  }

  private static List<String> description(String place, Finding finding, Check check) {
    List<String> lines = new ArrayList<>();
    lines.add(PhpText.prose("In " + place + ", " + finding.message()));
    if (check.needsValgrind()) {
      lines.add("Run it with run-tests.php -m: without valgrind the fault may not show.");
    }
    return lines;
  }

  private static List<String> conditions(Scenario.Calls scenario, ScenarioCode code) {
    Set<String> lines = new LinkedHashSet<>(List.of("<?php"));
    for (PhpNames.Callable callable : code.called) {
      String name = PhpText.literal(callable.name());
      String exists =
          callable.owner().isEmpty()
              ? "function_exists(" + name + ")"
              : "method_exists(" + PhpText.literal(callable.owner()) + ", " + name + ")";
      lines.add(skip("!" + exists, "there is no " + callable.qualified() + "()"));
    }
    // The name comes from the source, and must not lead to one of PHP's own functions.
    for (String name : scenario.functions().keySet()) {
      lines.add(skip("function_exists(" + PhpText.literal(name) + ")", name + "() is taken"));
    }
    if (scenario.symptom() == Symptom.STALE_IN_NEXT_REQUEST) {
      lines.add(skip("PHP_VERSION_ID < 80100", "php --repeat needs PHP 8.1"));
    }
    for (String type : code.created) {
      lines.add(skip("!class_exists(" + PhpText.literal(type) + ")", "there is no " + type));
    }
    for (String type : code.made) {
      lines.add(skip("!@make(" + PhpText.literal(type) + ")", "cannot make a " + type));
    }
    if (!code.made.isEmpty()) {
      lines.add('\n' + Helpers.text(Set.of("make")));
    }
    lines.add("?>");
    return List.copyOf(lines);
  }

  private static String skip(String condition, String reason) {
    return "if (" + condition + ") die(" + PhpText.literal("skip " + reason) + ");";
  }

  private static List<String> file(
      Scenario.Calls scenario, ScenarioCode code, String functions, Check check) {
    Set<String> helpers = new LinkedHashSet<>(code.helpers);
    helpers.add("attempt");
    helpers.addAll(check.helpers());
    String start =
        scenario.fatal()
            ? """
              // The call ends in a fatal error.
              error_reporting(0);
              register_shutdown_function(function () {
                  while (ob_get_level()) ob_end_clean();
                  echo "done\\n";
              });
              attempt('scenario');
              """
            : "error_reporting(E_ERROR);\n" + check.code();
    return List.of("<?php", functions, "", start, Helpers.text(helpers), "?>");
  }
}
