package dev.zvlint.cli.silence;

import dev.zvlint.cli.config.Values;
import dev.zvlint.cli.io.Spelling;
import dev.zvlint.cli.report.Report;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import dev.zvlint.project.Analysis;
import dev.zvlint.rules.Rules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/** Matches the ignore comments of the reported files with the hazards found in them. */
public final class Suppressions {
  private final Analysis analysis;
  private final BiPredicate<String, Path> ruleIsOn;
  private final Set<Hazard> silenced = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Report.UnusedSuppression> unused = new ArrayList<>();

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
      String path = file.toString();
      for (Directive directive : Directive.in(Sources.readOrEmpty(file))) {
        suppressions.apply(path, directive, byFile.getOrDefault(path, List.of()));
      }
    }
    return suppressions;
  }

  public boolean silence(Hazard hazard) {
    return silenced.contains(hazard);
  }

  /** Comments that are malformed, or that silence nothing in code that was checked. */
  public List<Report.UnusedSuppression> unused() {
    return unused;
  }

  private void apply(String path, Directive directive, List<Hazard> hazards) {
    if (directive.rules().isEmpty()) {
      complain(path, directive, "ignore names no rule; write `zvlint: ignore[rule] reason`");
    }
    for (String rule : directive.rules()) {
      if (Rules.byId(rule).isEmpty()) {
        complain(
            path, directive, "ignore names an " + Spelling.unknown("rule", rule, Values.ruleIds()));
        continue;
      }
      boolean used =
          silenceLine(directive.firstLine(), rule, hazards)
              || silenceLine(directive.line(), rule, hazards)
              || silenceLine(directive.line() + 1, rule, hazards);
      if (!used && ruleIsOn.test(rule, Path.of(path)) && wasChecked(path, directive.line())) {
        complain(path, directive, "ignore[" + rule + "] matches no finding");
      }
    }
  }

  private boolean silenceLine(int line, String rule, List<Hazard> hazards) {
    boolean any = false;
    for (Hazard hazard : hazards) {
      if (hazard.site().span().line() == line && Rules.forKind(hazard.kind()).id().equals(rule)) {
        silenced.add(hazard);
        any = true;
      }
    }
    return any;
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
