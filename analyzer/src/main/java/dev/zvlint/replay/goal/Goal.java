package dev.zvlint.replay.goal;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.ScriptCode;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Site;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** One hazard's replay: what is sought, and what the runs so far have taught. */
public final class Goal {
  public final SharedProgram shared;
  public final Hazard hazard;
  public final ExpectedFault fault;

  /** The function that the hazard lies in. */
  public final Function function;

  /** The calls that lead to it, outermost first and ending with it. */
  public final List<Function> chain;

  /** Where a run starts. */
  public final Function entry;

  /** How many times the script calls it. */
  public final int calls;

  /** A method that the script calls first, on the same object. */
  public final Optional<Preparation> preparation;

  /** The whole script, if the hazard is sought on a real object. */
  public final Optional<Life> life;

  public final boolean php5;
  public final CandidateValues candidates;
  public final BlockDistances distances;
  public final List<Function> startup;
  private final int[] toSite;

  /** A bit for the line of the hazard and of each step, modulo 64. */
  private final long stepLines;

  /** The keys that the code looked for in each input array: strings and longs. */
  public final Map<String, Set<Object>> keys = new HashMap<>();

  /** For each decision, an option that has ended the fault before, to be tried first. */
  public final Map<String, Integer> refuting = new HashMap<>();

  /** Set once start-up has proved too long, or impossible, to run each time. */
  public boolean skipsStartup;

  /** The runs that used a global which start-up sets, less those that did not. */
  public int startupDemand;

  /** The globals that start-up sets; null until a run has needed to know. */
  public @Nullable Set<String> setAtStartup;

  /** What each call in the code has turned out to be. */
  public final IdentityHashMap<Instruction.Call, Callee> callees = new IdentityHashMap<>();

  /** A method that fills a field of its object. */
  public record Preparation(Function method, StructField field) {}

  public Goal(
      SharedProgram shared, Hazard hazard, ExpectedFault fault, List<Function> chain, int calls) {
    this(shared, hazard, fault, chain, calls, Optional.empty(), Optional.empty());
  }

  public static Goal of(
      SharedProgram shared, Hazard hazard, ExpectedFault fault, List<Function> chain, Life life) {
    return new Goal(shared, hazard, fault, chain, 1, Optional.empty(), Optional.of(life));
  }

  private Goal(
      SharedProgram shared,
      Hazard hazard,
      ExpectedFault fault,
      List<Function> chain,
      int calls,
      Optional<Preparation> preparation,
      Optional<Life> life) {
    this.preparation = preparation;
    this.life = life;
    this.shared = shared;
    this.hazard = hazard;
    this.fault = fault;
    this.function = hazard.witness().function();
    this.chain = chain;
    this.calls = calls;
    this.entry = chain.get(0);
    this.php5 = shared.program.php().major() == 5;
    List<Function> called = life.isEmpty() || fault.liesInACall() ? chain : life.get().calls();
    this.candidates = new CandidateValues(shared.program, called, fault);
    this.distances = new BlockDistances(hazard.steps(), chain);
    long lines = 1L << hazard.site().span().line();
    for (Step step : hazard.steps()) {
      lines |= 1L << step.site().span().line();
    }
    this.stepLines = lines;
    this.toSite = distances.toSite(function, hazard.site());
    this.startup =
        life.isPresent()
            ? shared.setUp(life.get().creator())
            : entry.role() == Function.Role.MODULE_STARTUP
                ? List.of()
                : shared.hooks(Function.Role.MODULE_STARTUP, function);
  }

  /** The same goal, sought after a call that fills a field. */
  public Goal after(Function method, StructField field) {
    return new Goal(
        shared,
        hazard,
        fault,
        chain,
        1,
        Optional.of(new Preparation(method, field)),
        Optional.empty());
  }

  /** Whether a run that has not been at the hazard's site can no longer get there from a block. */
  public boolean isMissedAt(int block) {
    return chain.size() == 1
        && calls == 1
        && preparation.isEmpty()
        && life.isEmpty()
        && hazard.kind() != Hazard.Kind.FIELD_FORGOTTEN
        && toSite[block] == BlockDistances.NEVER;
  }

  /** Whether a run consists of a script's calls alone. */
  public boolean startsFromScript() {
    return entry.role() == Function.Role.SCRIPT_ENTRY
        || preparation.isPresent()
        || life.isPresent();
  }

  /** Whether a run is worth nothing without start-up, whichever globals it uses. */
  public boolean needsStartup() {
    return fault.concernsLifetimes() || life.isPresent();
  }

  /** The script code that the hazard's trace says a call can run. */
  public Optional<ScriptCode> scriptCode() {
    for (Step step : hazard.steps()) {
      if (step.action() == Step.Action.RAN_SCRIPT) {
        return ScriptCode.named(step.holder());
      }
    }
    return Optional.empty();
  }

  /** A quick test that most sites fail. */
  public boolean mayBeStep(Site site) {
    return (stepLines & (1L << site.span().line())) != 0;
  }

  public boolean hasStep(Step.Action action) {
    for (Step step : hazard.steps()) {
      if (step.action() == action) {
        return true;
      }
    }
    return false;
  }

  /** The site of the step that goes wrong, which may lie inside a callee. */
  public Site lastSite() {
    List<Step> steps = hazard.steps();
    return steps.isEmpty() ? hazard.site() : steps.get(steps.size() - 1).site();
  }

  /** The function's place in the chain; -1 if it has none. */
  public int linkOf(Function candidate) {
    return distances.linkOf(candidate);
  }
}
