package dev.zvlint.replay;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One hazard's replay: what is sought, and what the runs so far have taught. */
final class Quest {
  final Library library;
  final Hazard hazard;
  final Fault fault;
  final Function function;
  final boolean php5;
  final Constants constants;
  final Routes routes;
  final List<Function> startup;

  /** The keys that the code looked for in each input array: strings and longs. */
  final Map<String, Set<Object>> keys = new HashMap<>();

  /** Set once start-up has proved too long, or impossible, to run each time. */
  boolean skipsStartup;

  Quest(Library library, Hazard hazard, Fault fault) {
    this.library = library;
    this.hazard = hazard;
    this.fault = fault;
    this.function = hazard.witness().function();
    this.php5 = library.program.php().major() == 5;
    this.constants = new Constants(library.program, function, fault);
    this.routes = new Routes(hazard.steps());
    this.startup =
        function.role() == Function.Role.MODULE_STARTUP
            ? List.of()
            : library.hooks(Function.Role.MODULE_STARTUP, function);
  }

  boolean hasStep(Step.Action action) {
    for (Step step : hazard.steps()) {
      if (step.action() == action) {
        return true;
      }
    }
    return false;
  }

  /** The site of the step that goes wrong, which may lie inside a callee. */
  Site lastSite() {
    List<Step> steps = hazard.steps();
    return steps.isEmpty() ? hazard.site() : steps.get(steps.size() - 1).site();
  }
}
