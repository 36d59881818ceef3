package dev.zvlint.cli.silence;

import dev.zvlint.cli.config.Values;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Spelling;
import dev.zvlint.cli.report.Report;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import dev.zvlint.project.Analysis;
import dev.zvlint.rules.Rule;
import dev.zvlint.rules.Rules;
import dev.zvlint.source.SourceText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;

/** Matches the ignore comments of the reported files with the hazards found in them. */
public final class Suppressions {
  private final Analysis analysis;
  private final BiPredicate<String, Path> ruleIsOn;
  private final Set<Hazard> silenced = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Report.UnusedSuppression> unused = new ArrayList<>();
  private final List<Report.UnusedSuppression> astray = new ArrayList<>();

  private Suppressions(Analysis analysis, BiPredicate<String, Path> ruleIsOn) {
    this.analysis = analysis;
    this.ruleIsOn = ruleIsOn;
  }

  public static Suppressions in(
      List<Path> files, Analysis analysis, BiPredicate<String, Path> ruleIsOn) {
    Map<String, List<Hazard>> byFile = new HashMap<>();
    for (Hazard hazard : analysis.hazards()) {
      byFile.computeIfAbsent(hazard.site().span().path(), path -> new ArrayList<>()).add(hazard);
    }
    Suppressions suppressions = new Suppressions(analysis, ruleIsOn);
    for (Path file : files) {
      List<Hazard> hazards = byFile.remove(file.toString());
      suppressions.read(file.toString(), hazards == null ? List.of() : hazards);
    }
    // A file that is only context shows some of its findings, so its comments cannot be judged.
    Suppressions context = new Suppressions(analysis, ruleIsOn);
    for (Map.Entry<String, List<Hazard>> file : byFile.entrySet()) {
      context.read(file.getKey(), file.getValue());
    }
    suppressions.silenced.addAll(context.silenced);
    return suppressions;
  }

  public boolean silence(Hazard hazard) {
    return silenced.contains(hazard);
  }

  /** Comments that are malformed, or that silence nothing in code that was checked. */
  public List<Report.UnusedSuppression> unused() {
    return unused;
  }

  /** A sentence on each comment that trails code, but silences the next line. */
  public List<String> notices(Console console) {
    List<String> notices = new ArrayList<>();
    for (Report.UnusedSuppression comment : astray) {
      notices.add(
          console.show(Path.of(comment.path())) + ":" + comment.line() + ": " + comment.message());
    }
    return notices;
  }

  private void read(String path, List<Hazard> hazards) {
    SourceText source = Sources.readOrEmpty(Path.of(path));
    if (source.text().contains(Directive.MARK)) {
      Commented file = Commented.of(source);
      for (Directive directive : Directive.in(file)) {
        apply(path, file, directive, hazards);
      }
    }
  }

  private void apply(String path, Commented file, Directive directive, List<Hazard> hazards) {
    String verb = directive.scope().verb;
    if (directive.rules().isEmpty()) {
      complain(path, directive, verb + " names no rule; write `zvlint: " + verb + "[rule] reason`");
    }
    for (String name : directive.rules()) {
      Optional<Rule> rule = Values.findRule(name);
      if (rule.isEmpty()) {
        complain(
            path,
            directive,
            verb + " names an " + Spelling.unknown("rule", name, Values.ruleIds()));
        continue;
      }
      String id = rule.get().id();
      List<Hazard> ofRule = new ArrayList<>();
      for (Hazard hazard : hazards) {
        if (Rules.forKind(hazard.kind()).id().equals(id)) {
          ofRule.add(hazard);
        }
      }
      boolean needless =
          switch (directive.scope()) {
            case LINE ->
                !silenceLine(path, file, directive, ofRule) && wasChecked(path, directive.line());
            case FUNCTION -> isNeedlessForFunction(path, file, directive, ofRule);
            case FILE -> !silenceLines(1, Integer.MAX_VALUE, ofRule) && wasAllChecked(path);
          };
      if (needless && ruleIsOn.test(id, Path.of(path))) {
        complain(path, directive, verb + "[" + id + "] matches no finding");
      }
    }
  }

  private boolean silenceLine(
      String path, Commented file, Directive directive, List<Hazard> hazards) {
    int first = directive.firstLine();
    int last = directive.line();
    if (silenceLines(first, first, hazards) || silenceLines(last, last, hazards)) {
      return true;
    }
    boolean trails = file.hasCode(first) || file.hasCode(last);
    int next = trails ? last + 1 : file.lineAfterComments(last);
    boolean used = silenceLines(next, next, hazards);
    if (used && trails) {
      String message =
          "this ignore comment trails code but silences line "
              + next
              + "; move it to that line, or to one of its own";
      astray.add(new Report.UnusedSuppression(path, first, message));
    }
    return used;
  }

  /** The comment belongs to the function that it stands directly above, else to the innermost. */
  private boolean isNeedlessForFunction(
      String path, Commented file, Directive directive, List<Hazard> hazards) {
    NavigableSet<Integer> heads = heads(path);
    Integer head = heads.ceiling(directive.firstLine());
    if (head == null || !file.isOneDeclaration(directive.firstLine(), head)) {
      head = heads.floor(directive.firstLine());
      while (head != null && file.endOfBody(head) < directive.firstLine()) {
        head = heads.lower(head);
      }
    }
    if (head == null) {
      return wasChecked(path, directive.line());
    }
    return !silenceLines(head, file.endOfBody(head), hazards) && wasChecked(path, head);
  }

  /** The first lines of a file's functions, analysed or not. */
  private NavigableSet<Integer> heads(String path) {
    List<Span> spans = new ArrayList<>();
    analysis.program().functions().forEach(function -> spans.add(function.span()));
    analysis.hazards().forEach(hazard -> spans.add(hazard.witness().function().span()));
    analysis.skipped().forEach(skipped -> spans.add(skipped.span()));
    analysis.coverage().leftOut().forEach(leftOut -> spans.add(leftOut.span()));
    NavigableSet<Integer> heads = new TreeSet<>();
    for (Span span : spans) {
      if (span.path().equals(path)) {
        heads.add(span.line());
      }
    }
    return heads;
  }

  private boolean silenceLines(int first, int last, List<Hazard> hazards) {
    boolean any = false;
    for (Hazard hazard : hazards) {
      int line = hazard.site().span().line();
      if (first <= line && line <= last) {
        silenced.add(hazard);
        any = true;
      }
    }
    return any;
  }

  private boolean wasAllChecked(String path) {
    return wasChecked(path, 0)
        && analysis.skipped().stream().noneMatch(code -> code.span().path().equals(path))
        && analysis.inactive().stream().noneMatch(code -> code.span().path().equals(path));
  }

  private void complain(String path, Directive directive, String message) {
    unused.add(new Report.UnusedSuppression(path, directive.firstLine(), message));
  }

  /** In code that was left out, a comment may yet be needed under other flags. */
  private boolean wasChecked(String path, int line) {
    for (Analysis.Failure failure : analysis.failures()) {
      if (failure.path().equals(path)) {
        return false;
      }
    }
    for (Unit.Inactive inactive : analysis.inactive()) {
      Span span = inactive.span();
      if (span.path().equals(path) && span.line() <= line && line <= span.endLine()) {
        return false;
      }
    }
    int lastSkipped = -1;
    for (Skipped skipped : analysis.skipped()) {
      lastSkipped = Math.max(lastSkipped, startAbove(skipped.span(), path, line));
    }
    int lastFunction = 0;
    for (Function function : analysis.program().functions()) {
      lastFunction = Math.max(lastFunction, startAbove(function.span(), path, line));
    }
    return lastSkipped < lastFunction;
  }

  private static int startAbove(Span span, String path, int line) {
    return span.path().equals(path) && span.line() <= line ? span.line() : -1;
  }
}
