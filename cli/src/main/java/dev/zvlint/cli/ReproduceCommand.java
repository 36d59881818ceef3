package dev.zvlint.cli;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.cli.report.Printable;
import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.reproduce.PhpNames;
import dev.zvlint.cli.reproduce.Reproducer;
import dev.zvlint.cli.reproduce.TestFolder;
import dev.zvlint.cli.reproduce.Unwritable;
import dev.zvlint.cli.run.Checked;
import dev.zvlint.cli.run.Run;
import dev.zvlint.cli.run.Shortlist;
import dev.zvlint.event.Hazard;
import dev.zvlint.project.Session;
import dev.zvlint.rules.Finding;
import dev.zvlint.script.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code zvlint reproduce}: writes a test for each finding that it can, and lists the others. */
final class ReproduceCommand {
  private final Arguments arguments;
  private final Console console;
  private final List<String> written = new ArrayList<>();
  private final List<String> without = new ArrayList<>();
  private boolean needsValgrind;
  private boolean obstructed;

  ReproduceCommand(Arguments arguments, Console console) {
    this.arguments = arguments;
    this.console = console;
  }

  Exit run() throws IOException {
    Path output =
        arguments
            .path(Flag.OUTPUT)
            .orElseThrow(() -> new UserError("say where the tests go, as in --output tests"));
    TestFolder folder = new TestFolder(output, console);
    Run run = Run.of(arguments.options(), console);
    for (Checked checked : run.projects()) {
      reproduce(checked, folder);
    }
    report(output);
    Diagnostics.tell(run.total(), arguments.has(Flag.QUIET), console);
    return obstructed || !run.total().failures().isEmpty() ? Exit.FAILED : Exit.CLEAN;
  }

  private void reproduce(Checked checked, TestFolder folder) {
    Map<Session, List<Report.Entry>> bySession = new LinkedHashMap<>();
    for (Report.Entry entry :
        new Shortlist(checked.entries(), checked.rules().confidence()).shown()) {
      bySession
          .computeIfAbsent(checked.sessionOf(entry.finding().hazard()), key -> new ArrayList<>())
          .add(entry);
    }
    bySession.forEach((session, entries) -> reproduce(entries, session, folder));
  }

  private void reproduce(List<Report.Entry> entries, Session session, TestFolder folder) {
    List<Hazard> hazards = new ArrayList<>();
    for (Report.Entry entry : entries) {
      hazards.add(entry.finding().hazard());
    }
    List<Scenario> scenarios = session.scenarios(hazards);
    PhpNames names = new PhpNames(session.program());
    for (int i = 0; i < entries.size(); i++) {
      Report.Entry entry = entries.get(i);
      try {
        Reproducer test = reproducer(entry, scenarios.get(i), session, names);
        write(entry.finding(), test, folder);
      } catch (Unwritable none) {
        without.add(line(entry.finding(), none.reason()));
      }
    }
  }

  /** Any place with the same root cause will do, if the finding's own gives no test. */
  private static Reproducer reproducer(
      Report.Entry entry, Scenario scenario, Session session, PhpNames names) throws Unwritable {
    for (Finding related :
        scenario instanceof Scenario.None ? entry.related() : List.<Finding>of()) {
      Scenario other = session.scenarios(List.of(related.hazard())).get(0);
      if (other instanceof Scenario.Calls) {
        return Reproducer.of(related, entry.fingerprint(), other, names);
      }
    }
    return Reproducer.of(entry.finding(), entry.fingerprint(), scenario, names);
  }

  private void write(Finding finding, Reproducer test, TestFolder folder) {
    String file = console.show(folder.fileOf(test));
    if (!folder.write(test)) {
      obstructed = true;
      without.add(line(finding, file + " is in the way: it was edited, or is not zvlint's"));
      return;
    }
    needsValgrind |= test.needsValgrind();
    String remarks =
        (test.needsValgrind() ? " (-m)" : "") + (test.guarded() ? " (if earlier checks pass)" : "");
    written.add(line(finding, file + remarks));
  }

  private String line(Finding finding, String text) {
    String place = console.show(Path.of(finding.span().path())) + ':' + finding.span().line();
    return Printable.of("  " + place + " [" + finding.rule() + "] " + text) + '\n';
  }

  private void report(Path output) throws IOException {
    StringBuilder text = new StringBuilder();
    if (!without.isEmpty()) {
      text.append("No test for ").append(count(without, "finding")).append(":\n");
      text.append(String.join("", without));
    }
    text.append("Wrote ").append(count(written, "test")).append(written.isEmpty() ? ".\n" : ":\n");
    text.append(String.join("", written));
    if (!written.isEmpty()) {
      String tests = Printable.of(console.show(output));
      text.append("Each fails until its bug is mended: make test TESTS=")
          .append(tests)
          .append('\n');
      if (needsValgrind) {
        text.append("Those marked -m may need valgrind: make test TESTS=\"-m " + tests + "\"\n");
      }
    }
    console.out().write(text.toString());
  }

  private static String count(List<String> lines, String noun) {
    return lines.size() + " " + noun + (lines.size() == 1 ? "" : "s");
  }
}
