package dev.zvlint.cli.run;

import dev.zvlint.event.Hazard;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Unit;
import dev.zvlint.project.Analysis;
import dev.zvlint.project.Coverage;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Adds up the analyses of several projects for one report. */
final class Analyses {
  private Analyses() {}

  static Analysis join(List<Analysis> parts, List<Analysis.Failure> unreadable, Set<String> said) {
    List<Hazard> hazards = new ArrayList<>();
    List<Skipped> skipped = new ArrayList<>();
    List<Analysis.Failure> failures = new ArrayList<>(unreadable);
    List<Unit.Inactive> inactive = new ArrayList<>();
    Set<String> notices = new LinkedHashSet<>(said);
    List<Coverage> coverage = new ArrayList<>();
    int files = 0;
    int functions = 0;
    int analysed = 0;
    for (Analysis part : parts) {
      hazards.addAll(part.hazards());
      skipped.addAll(part.skipped());
      failures.addAll(part.failures());
      inactive.addAll(part.inactive());
      notices.addAll(part.notices());
      coverage.add(part.coverage());
      files += part.files();
      functions += part.functions();
      analysed += part.analysed();
    }
    return new Analysis(
        program(parts),
        hazards,
        files,
        functions,
        analysed,
        skipped,
        failures,
        unmodelled(parts),
        inactive,
        List.copyOf(notices),
        Coverage.sum(coverage));
  }

  private static Program program(List<Analysis> parts) {
    if (parts.size() == 1) {
      return parts.get(0).program();
    }
    List<Unit> units = new ArrayList<>();
    for (Analysis part : parts) {
      units.addAll(part.program().units());
    }
    return new Program(parts.isEmpty() ? PhpVersion.DEFAULT : parts.get(0).program().php(), units);
  }

  private static List<Analysis.Unmodelled> unmodelled(List<Analysis> parts) {
    Map<String, Integer> calls = new TreeMap<>();
    for (Analysis part : parts) {
      for (Analysis.Unmodelled each : part.unmodelled()) {
        calls.merge(each.name(), each.calls(), Integer::sum);
      }
    }
    return Analysis.Unmodelled.mostFrequentFirst(calls);
  }
}
