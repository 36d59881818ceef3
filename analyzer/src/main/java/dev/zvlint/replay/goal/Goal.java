package dev.zvlint.replay.goal;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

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

  public final boolean php5;
  public final CandidateValues candidates;
  public final BlockDistances distances;
  public final List<Function> startup;

  /** The keys that the code looked for in each input array: strings and longs. */
  public final Map<String, Set<Object>> keys = new HashMap<>();

  /** Set once start-up has proved too long, or impossible, to run each time. */
  public boolean skipsStartup;

  public Goal(
      SharedProgram shared, Hazard hazard, ExpectedFault fault, List<Function> chain, int calls) {
    this.shared = shared;
    this.hazard = hazard;
    this.fault = fault;
    this.function = hazard.witness().function();
    this.chain = chain;
    this.calls = calls;
    this.entry = chain.get(0);
    this.php5 = shared.program.php().major() == 5;
    this.candidates = new CandidateValues(shared.program, chain, fault);
    this.distances = new BlockDistances(hazard.steps(), chain);
    this.startup =
        entry.role() == Function.Role.MODULE_STARTUP
            ? List.of()
            : shared.hooks(Function.Role.MODULE_STARTUP, function);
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
