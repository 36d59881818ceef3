package dev.zvlint.rules;

/** Lays out the rules' documentation, for the terminal, for docs/rules and for SARIF. */
public final class Manual {
  private Manual() {}

  /** A rule's page as plain text. */
  public static String text(Rule rule) {
    Rule.Doc doc = rule.doc();
    return rule.id()
        + ": "
        + doc.summary()
        + "\n"
        + facts(rule)
        + "\n\n"
        + doc.what()
        + "\n"
        + doc.why()
        + "\nReported:\n\n"
        + indented(doc.bad())
        + "\nCorrect:\n\n"
        + indented(doc.good());
  }

  /** A rule's page in Markdown. */
  public static String markdown(Rule rule) {
    Rule.Doc doc = rule.doc();
    return "# "
        + rule.id()
        + "\n\n"
        + doc.summary()
        + "\n\n"
        + facts(rule)
        + "\n\n## What it reports\n\n"
        + doc.what()
        + "\n## Why it matters\n\n"
        + doc.why()
        + "\n## Reported\n\n```c\n"
        + doc.bad()
        + "```\n\n## Correct\n\n```c\n"
        + doc.good()
        + "```\n";
  }

  /** The table of all rules in Markdown, linking to their pages. */
  public static String index() {
    StringBuilder page =
        new StringBuilder(
            """
            # Rules

            `zvlint explain RULE` prints the same pages. Rules that are off are switched on by
            `--enable RULE` or `--strict`.

            | Rule | Level | Default | Fix | Reports |
            |---|---|---|---|---|
            """);
    for (Rule rule : Rules.all()) {
      page.append("| [").append(rule.id()).append("](").append(rule.id()).append(".md) | ");
      page.append(rule.level().id()).append(rule.onByDefault() ? " | on | " : " | off | ");
      page.append(rule.fix().isPresent() ? "yes | " : "no | ");
      page.append(rule.summary()).append(" |\n");
    }
    return page.toString();
  }

  private static String facts(Rule rule) {
    return "Level "
        + rule.level().id()
        + (rule.onByDefault() ? ", on" : ", off")
        + " by default. CWE-"
        + rule.doc().cwe()
        + ".\n"
        + rule.fix()
            .map(fix -> "Where it can check the result, `--fix` " + fix + ".")
            .orElse("It has no fix.");
  }

  private static String indented(String code) {
    StringBuilder out = new StringBuilder();
    for (String line : code.split("\n", -1)) {
      out.append(line.isEmpty() ? "" : "    ").append(line).append('\n');
    }
    out.setLength(out.length() - 1);
    return out.toString();
  }
}
