package dev.zvlint.project;

import dev.zvlint.engine.findings.Duplicates;
import dev.zvlint.engine.summary.CallerReliance;
import dev.zvlint.engine.summary.FunctionResult;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Accounts for everything in the reported files: what was found, and what was not looked at. */
final class Tally {
  private final Set<String> reported = new HashSet<>();
  private final Set<String> files = new HashSet<>();
  private final List<Hazard> hazards = new ArrayList<>();
  private final Map<String, Skipped> skipped = new TreeMap<>();
  private final List<Analysis.Failure> failures = new ArrayList<>();
  private final Map<String, Integer> unmodelled = new TreeMap<>();
  private final List<Unit.Inactive> inactive = new ArrayList<>();
  private int analysed;

  Tally(List<Path> wanted) {
    for (Path file : wanted) {
      reported.add(file.toString());
    }
  }

  /** Takes note of what could not be read. */
  void admit(List<Unit> units) {
    for (Unit unit : units) {
      unit.skipped().forEach(this::skip);
      if (reported.contains(unit.path())) {
        files.add(unit.path());
        inactive.addAll(unit.inactive());
        unit.failure().ifPresent(reason -> failures.add(new Analysis.Failure(unit.path(), reason)));
      }
    }
  }

  private void skip(Skipped code) {
    if (reported.contains(code.span().path())) {
      skipped.putIfAbsent(
          code.span().path() + ':' + code.span().line() + ':' + code.function(), code);
    }
  }

  List<Function> reportedFunctions(Program program) {
    List<Function> functions = new ArrayList<>();
    for (Function function : program.functions()) {
      if (reported.contains(function.span().path())) {
        functions.add(function);
        files.add(function.span().path());
      }
    }
    return functions;
  }

  /**
   * Takes from a function in another file the hazards whose faulty operation is in a reported one.
   */
  void addCaller(FunctionResult outcome) {
    for (Hazard hazard : outcome.hazards()) {
      if (reported.contains(CallerReliance.faultyFile(hazard))) {
        hazards.add(hazard);
      }
    }
  }

  void add(Function function, FunctionResult outcome) {
    hazards.addAll(outcome.hazards());
    for (String name : outcome.unmodelled()) {
      unmodelled.merge(name, 1, Integer::sum);
    }
    if (outcome.shortfall().isPresent()) {
      skip(new Skipped(function.span(), function.name(), outcome.shortfall().get()));
    } else {
      analysed++;
    }
  }

  Analysis analysis(Program program) {
    List<Skipped> left = new ArrayList<>(skipped.values());
    left.sort((first, second) -> Span.byPosition(first.span(), second.span()));
    int functions = analysed;
    for (Skipped code : left) {
      functions += code.function().isEmpty() ? 0 : 1;
    }
    return new Analysis(
        program,
        Duplicates.distinct(hazards),
        files.size(),
        functions,
        analysed,
        left,
        failures,
        Analysis.Unmodelled.mostFrequentFirst(unmodelled),
        inactive,
        List.of());
  }
}
