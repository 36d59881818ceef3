package dev.zvlint.engine;

import dev.zvlint.engine.calls.Probes;
import dev.zvlint.engine.explore.FunctionAnalysis;
import dev.zvlint.engine.facts.Environment;
import dev.zvlint.engine.lifecycle.ProjectChecks;
import dev.zvlint.engine.summary.Requirement;
import dev.zvlint.engine.summary.Summary;
import dev.zvlint.event.Allowance;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.event.Probe;
import dev.zvlint.event.Recheck;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Span;
import dev.zvlint.state.Fingerprint;
import dev.zvlint.state.State;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Analyses an edited function, and then its callers for as far as they can see a difference.
 * Thread-safe.
 */
public final class Reanalysis {
  private static final int COST_OF_A_CALLER = 30;

  /** A caller is analysed again for each callee that changes, which in a cycle has no end. */
  private static final int MOST_VISITS = 3;

  private final Engine engine;
  private final Environment environment;

  Reanalysis(Engine engine, Environment environment) {
    this.engine = engine;
    this.environment = environment;
  }

  /** Covers a function's code and all that its analysis reads. It needs the cache. */
  public long key(Function function) {
    hazards(function);
    return engine.key(function);
  }

  public List<Function> callers(Function function) {
    return engine.callers(function);
  }

  /** A function's hazards as it stands, none folded or held back. */
  public List<Hazard> hazards(Function function) {
    try {
      return engine.ownHazards(function);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(stopped);
    }
  }

  /**
   * Empty if the edited function cannot be explored in full, or the allowance runs out.
   *
   * @param promising whether what the function itself shows makes its callers worth analysing
   * @param consulted receives the other functions that the answer depends on
   */
  public Optional<Recheck> of(
      Function original,
      Function edited,
      List<Probe> asked,
      Predicate<Recheck> promising,
      Allowance allowance,
      List<Function> consulted) {
    Probes probes = new Probes(asked, allowance);
    prepareNewCallees(original, edited, consulted);
    FunctionAnalysis.Result result =
        analyse(withCopy(original, edited), original, edited, new IdentityHashMap<>(), probes);
    if (result.outcome().shortfall().isPresent() || allowance.left() < 0) {
      return Optional.empty();
    }
    Recheck own = new Recheck(result.outcome().hazards(), probes.standings(), false, Map.of());
    Map<Span, List<Hazard>> inCallers = new HashMap<>();
    boolean harms =
        promising.test(own) && harmsCallers(original, result, allowance, inCallers, consulted);
    return allowance.left() < 0
        ? Optional.empty()
        : Optional.of(new Recheck(own.hazards(), own.standings(), harms, inCallers));
  }

  /** A function that only the edit calls may not have been analysed yet. */
  private void prepareNewCallees(Function original, Function edited, List<Function> consulted) {
    Set<Function> called = Collections.newSetFromMap(new IdentityHashMap<>());
    called.addAll(environment.callees(original));
    for (Block block : edited.blocks()) {
      for (Instruction instruction : block.instructions()) {
        Optional<Function> callee =
            instruction instanceof Instruction.Call call
                ? environment.callee(original, call)
                : Optional.empty();
        if (callee.isPresent() && called.add(callee.get())) {
          hazards(callee.get());
          consulted.add(callee.get());
        }
      }
    }
  }

  private Environment withCopy(Function original, Function edited) {
    return new Environment(
        environment.program().withCopy(original, edited), environment.model(), environment.facts());
  }

  /** Whether an edit ends a hazard that lies between functions, and brings no other. */
  public boolean mendsBetweenFunctions(Hazard hazard, Function edited) {
    Function original = hazard.witness().function();
    ProjectChecks before = engine.projectChecks();
    ProjectChecks after = before.with(original, edited, withCopy(original, edited));
    for (Function function : environment.program().functions()) {
      for (Hazard left : after.in(function)) {
        boolean known = false;
        for (Hazard old : before.in(function)) {
          known |= isAbout(left, old);
        }
        if (!known || (function.span().equals(original.span()) && isAbout(left, hazard))) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isAbout(Hazard first, Hazard second) {
    return first.kind() == second.kind()
        && first.subject().equals(second.subject())
        && first.holder().equals(second.holder());
  }

  /** Whether a field of an object stays empty until a script calls one of its methods. */
  public boolean startsEmpty(String struct, String field, Set<String> zeroing) {
    return engine.projectChecks().startsEmpty(struct, field, zeroing);
  }

  private FunctionAnalysis.Result analyse(
      Environment around,
      Function original,
      Function body,
      IdentityHashMap<Function, Summary> changed,
      Probes probes) {
    return new FunctionAnalysis(
            around, body, callee -> summaryOf(callee, original, changed), engine.isClosed(original))
        .answering(probes)
        .run(false);
  }

  @SuppressWarnings("ReferenceEquality") // Comparing functions by value would walk their bodies.
  private Optional<Summary> summaryOf(
      Function callee, Function caller, IdentityHashMap<Function, Summary> changed) {
    Summary edited = changed.get(callee);
    Optional<Summary> summary = edited == null ? engine.summary(callee) : Optional.of(edited);
    return callee == caller ? summary.map(Summary::forRecursion) : summary;
  }

  private boolean harmsCallers(
      Function edited,
      FunctionAnalysis.Result result,
      Allowance allowance,
      Map<Span, List<Hazard>> inCallers,
      List<Function> consulted) {
    IdentityHashMap<Function, Summary> changed = new IdentityHashMap<>();
    IdentityHashMap<Function, Integer> visits = new IdentityHashMap<>();
    visits.put(edited, MOST_VISITS);
    Deque<Function> open = new ArrayDeque<>();
    spread(edited, result, changed, open);
    while (!open.isEmpty()) {
      Function caller = open.removeFirst();
      int visit = visits.getOrDefault(caller, 0);
      if (visit == MOST_VISITS) {
        continue;
      }
      visits.put(caller, visit + 1);
      if (!allowance.spend(COST_OF_A_CALLER)) {
        return true;
      }
      consulted.add(caller);
      List<Hazard> before = hazards(caller);
      FunctionAnalysis.Result after =
          analyse(environment, caller, caller, changed, new Probes(List.of(), allowance));
      for (Hazard hazard : after.outcome().hazards()) {
        if (!isAmong(hazard, before)) {
          return true;
        }
      }
      inCallers.put(caller.span(), after.outcome().hazards());
      spread(caller, after, changed, open);
    }
    return false;
  }

  private void spread(
      Function function,
      FunctionAnalysis.Result result,
      IdentityHashMap<Function, Summary> changed,
      Deque<Function> open) {
    Summary latest = changed.get(function);
    Optional<Summary> before = latest == null ? engine.summary(function) : Optional.of(latest);
    Optional<Summary> after = result.summary();
    if (before.isPresent() && after.isPresent() && !face(before.get()).equals(face(after.get()))) {
      changed.put(function, after.get());
      Set<Function> waiting = Collections.newSetFromMap(new IdentityHashMap<>());
      waiting.addAll(open);
      for (Function caller : engine.callers(function)) {
        if (waiting.add(caller)) {
          open.add(caller);
        }
      }
    }
  }

  /** What callers can tell of a summary, without its positions. */
  private static Set<Long> face(Summary summary) {
    Set<Long> face = new HashSet<>();
    for (State exit : summary.returns()) {
      face.add(Fingerprint.of(exit));
    }
    for (State exit : summary.bailouts()) {
      face.add(~Fingerprint.of(exit));
    }
    long demands = 0;
    for (Requirement requirement : summary.requirements()) {
      // A column tells two demands of one sort apart, and stays when lines move.
      List<Step> steps = requirement.steps();
      int column = steps.isEmpty() ? 0 : steps.get(steps.size() - 1).site().span().column();
      demands += (long) requirement.check().name().hashCode() * (column + 1);
    }
    face.add(demands);
    return face;
  }

  private static boolean isAmong(Hazard hazard, List<Hazard> known) {
    for (Hazard other : known) {
      // A value that is lost anyway is no worse off if a bailout loses it first.
      boolean lostAnyway =
          hazard.kind() == Hazard.Kind.REQUEST_LOST_IN_BAILOUT && HazardFamily.isLoss(other.kind());
      if ((lostAnyway || HazardFamily.areAlike(hazard.kind(), other.kind()))
          && hazard.site().span().equals(other.site().span())) {
        return true;
      }
    }
    return false;
  }
}
