package dev.zvlint.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.zvlint.event.Assumption;
import dev.zvlint.event.Confidence;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.event.Verdict;
import dev.zvlint.event.Witness;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Type;
import dev.zvlint.ir.Unit;
import dev.zvlint.project.Analysis;
import dev.zvlint.rules.Assumptions;
import dev.zvlint.rules.Finding;
import dev.zvlint.rules.Rules;
import dev.zvlint.source.SourceText;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Source files in a folder, and findings in them, made without the engine. */
final class Samples {
  /** Text that a terminal, a browser, a SARIF viewer or an Actions runner could act on. */
  static final String ACTIVE_TEXT =
      "</script><img src=x onerror=document.title=1>\u001b[2J\u202e[a](b){0}%0A";

  static final Guess GUESS = Guess.FAILURE_IS_IGNORED;

  /** A file and its text. */
  record File(Path path, SourceText text) {
    /** The first place where the fragment stands. */
    Site at(String fragment) {
      int start = text.text().indexOf(fragment);
      int end = start + fragment.length();
      Span span =
          new Span(
              path.toString(),
              text.lineOf(start),
              text.columnOf(start),
              text.lineOf(end),
              text.columnOf(end));
      String callee = fragment.substring(0, Math.max(0, fragment.indexOf('(')));
      return new Site(span, callee, Site.Source.WRITTEN);
    }
  }

  private final Path root;

  Samples(Path root) {
    this.root = root;
  }

  File file(String name, String text) throws IOException {
    Path path = root.resolve(name);
    Files.createDirectories(path.getParent());
    Files.writeString(path, text);
    return new File(path, SourceText.of(text));
  }

  Finding doubleRelease() throws IOException {
    File file =
        file(
            "src/a.c",
            """
            PHP_FUNCTION(demo)
            {
            \tarray_init(&tags);
            \tarray_init(return_value);
            \tadd_assoc_zval(return_value, "tags", &tags);
            \tlog_it();
            \tlog_it();
            \tif (failed) zval_ptr_dtor(&tags);
            }
            """);
    String handOver = "add_assoc_zval(return_value, \"tags\", &tags)";
    return finding(
            Hazard.Kind.RELEASED_AFTER_HANDOVER,
            "tags",
            file.at("zval_ptr_dtor(&tags)"),
            step(Action.CREATED, file.at("array_init(&tags)"), "", 1, 0),
            step(Action.HANDED_OVER, file.at(handOver), "return_value", 0, 1),
            step(Action.BRANCH_TRUE, file.at("failed"), "", 0, 0),
            step(Action.RELEASED, file.at("zval_ptr_dtor(&tags)"), "", -1, 1))
        .withReplay(new Verdict.Confirmed("$config is shared"));
  }

  /** A finding whose path enters a function in another file. */
  Finding releaseInCallee() throws IOException {
    File caller = file("src/b.c", "parse(&list);\ndrop(list);\n");
    File callee = file("lib/drop.h", "void drop(zval *z) {\n    zval_ptr_dtor(z);\n}\n");
    Site release = callee.at("zval_ptr_dtor(z)");
    return finding(
            Hazard.Kind.BORROWED_RELEASED,
            "list",
            caller.at("drop(list)"),
            new Step(Action.RECEIVED, caller.at("&list"), "list", "", 0, 0, Outside.SOME, 0),
            step(Action.CALLED, caller.at("drop(list)"), "", 0, 0),
            new Step(Action.RELEASED, release, "z", "", -1, 0, Outside.SOME, 1))
        .withReplay(new Verdict.Unconfirmed("the runtime lacks parse"));
  }

  /** A leak with active text in its source line, its subject and its replay. */
  Finding withActiveText(String name) throws IOException {
    Site site = file(name, "make(\"" + ACTIVE_TEXT + "\");\n").at(ACTIVE_TEXT);
    return finding(Hazard.Kind.LOST, ACTIVE_TEXT, site, step(Action.RETURNED, site, "", 1, 0))
        .withReplay(new Verdict.Unconfirmed("a\n::error::b"));
  }

  /** A finding of one step. */
  static Finding at(Site site) {
    return finding(Hazard.Kind.UNSET_ZVAL_READ, "z", site);
  }

  static Step step(Action action, Site site, String holder, int owned, int kept) {
    return new Step(action, site, "tags", holder, owned, kept, Outside.NONE, 0);
  }

  static Finding finding(Hazard.Kind kind, String subject, Site site, Step... steps) {
    Function function =
        new Function(
            "zif_demo",
            site.span(),
            Function.Visibility.PUBLIC,
            Function.Role.SCRIPT_ENTRY,
            List.of(),
            0,
            Type.Basic.VOID,
            Contract.INFERRED,
            List.of());
    Witness witness = new Witness(function, List.of(), List.of());
    return Rules.describe(
        new Hazard(kind, site, subject, Hazard.Noun.ARRAY, "", List.of(steps), witness),
        PhpVersion.DEFAULT);
  }

  /** A report of a run that saw everything. */
  Report report(Finding... findings) {
    Analysis analysis =
        new Analysis(
            program(), List.of(), 1, 1, 1, List.of(), List.of(), List.of(), List.of(), List.of());
    return new Report(
        entries(findings),
        analysis,
        root,
        root,
        "1.2.3",
        0,
        0,
        0,
        Report.Changes.UNKNOWN,
        Report.Hidden.NONE,
        List.of(),
        false,
        false);
  }

  /** A report of one finding with guesses and related places, from a run that hid two more. */
  Report doubtful(int related) throws IOException {
    Finding plain = releaseInCallee();
    Site call = plain.trace().get(0).step().site();
    Site release = plain.trace().get(2).step().site();
    List<Assumption> assumptions =
        List.of(
            new Assumption(GUESS, "first", call),
            new Assumption(GUESS, "second", release),
            new Assumption(GUESS, "first", release));
    Finding finding =
        Rules.describe(plain.hazard().withAssumptions(assumptions), PhpVersion.DEFAULT);
    List<Finding> others = new ArrayList<>();
    for (int line = 1; line <= related; line++) {
      Span span = new Span(root.resolve("src/[r].c").toString(), line, 3, line, 9);
      others.add(at(new Site(span, "", Site.Source.WRITTEN)));
    }
    List<Report.Entry> entries = List.of(new Report.Entry(finding, "print", others));
    Report.Hidden hidden = new Report.Hidden(2, Confidence.LOW);
    return new Report(
        entries,
        report().analysis(),
        root,
        root,
        "1.2.3",
        0,
        0,
        0,
        Report.Changes.UNKNOWN,
        hidden,
        List.of(),
        false,
        false);
  }

  /** What {@link #doubtful} assumes of a subject. */
  static String assumed(String subject) {
    Site nowhere = new Site(new Span("", 1, 1, 1, 2), "", Site.Source.WRITTEN);
    return Assumptions.sentence(new Assumption(GUESS, subject, nowhere));
  }

  /** A report, made in the folder src, with one of everything that a summary can hold. */
  Report troubled(boolean stats, Finding... findings) {
    String path = root.resolve("src/c.c").toString();
    Analysis analysis =
        new Analysis(
            program(),
            List.of(),
            3,
            120,
            119,
            List.of(new Skipped(new Span(path, 7, 1, 7, 5), "f", "syntax error")),
            List.of(new Analysis.Failure(root.resolve("src/d.c").toString(), "a binary file")),
            List.of(new Analysis.Unmodelled("lib_call", 12), new Analysis.Unmodelled("other", 1)),
            List.of(new Unit.Inactive(new Span(path, 20, 1, 29, 1), "#ifdef ZTS")),
            List.of("this looks like PHP 5 code"));
    List<Report.UnusedSuppression> unused =
        List.of(new Report.UnusedSuppression(path, 9, "ignore[leak] matches no finding"));
    return new Report(
        entries(findings),
        analysis,
        root.resolve("src"),
        root,
        "1.2.3",
        2,
        5,
        0,
        Report.Changes.UNKNOWN,
        Report.Hidden.NONE,
        unused,
        stats,
        false);
  }

  static String write(Format format, Report report) throws IOException {
    StringWriter out = new StringWriter();
    Reporters.write(format, report, out, false);
    return out.toString();
  }

  static JsonNode parse(String json) throws IOException {
    return new ObjectMapper().readTree(json);
  }

  private static Program program() {
    return new Program(PhpVersion.DEFAULT, List.of());
  }

  private static List<Report.Entry> entries(Finding... findings) {
    List<Report.Entry> entries = new ArrayList<>();
    for (Finding finding : findings) {
      entries.add(new Report.Entry(finding, "print" + entries.size()));
    }
    return entries;
  }
}
