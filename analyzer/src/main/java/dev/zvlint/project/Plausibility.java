package dev.zvlint.project;

import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Judges whether anyone builds a hazard's code in a configuration that zvlint chose. */
final class Plausibility {
  private final List<Session> named;
  private final LeftOutLines firstLines;
  private final Predicate<String> isProjectMacro;

  /** The first of the named sessions left out the given lines. */
  Plausibility(List<Session> named, LeftOutLines firstLines, Predicate<String> isProjectMacro) {
    this.named = named;
    this.firstLines = firstLines;
    this.isProjectMacro = isProjectMacro;
  }

  /** Whether a session lies across the break between PHP 5 and 7 from every named version. */
  boolean crossesBreak(Session session) {
    boolean crosses = true;
    for (Session each : named) {
      crosses &= (session.request().php().major() == 5) != (each.request().php().major() == 5);
    }
    return crosses;
  }

  /** An arm for PHP 5 may be a leftover: no reason to hold all the rest to PHP 5's rules. */
  Hazard doubted(Hazard hazard, Session session) {
    if (!crossesBreak(session) || isInNewArm(hazard)) {
      return hazard;
    }
    List<Assumption> all = new ArrayList<>(hazard.assumptions());
    String php = session.request().php().toString();
    all.add(new Assumption(Guess.BUILT_FOR_OTHER_MAJOR, php, hazard.site()));
    return hazard.withAssumptions(all);
  }

  /**
   * A switch that takes away a function's registration, or something that it calls, takes its file
   * out of the build too.
   */
  boolean isBuilt(Hazard hazard, Session session) {
    Program first = named.get(0).program();
    Program now = session.program();
    Function function = hazard.witness().function();
    for (Function usual : isInNewArm(hazard) ? List.<Function>of() : first.functions()) {
      if (usual.span().equals(function.span()) && usual.name().equals(function.name())) {
        boolean unregistered =
            first.arguments(usual).isPresent() && now.arguments(function).isEmpty();
        return !unregistered && !lostSomething(usual, function, now);
      }
    }
    return true;
  }

  private boolean lostSomething(Function usual, Function function, Program now) {
    Program first = named.get(0).program();
    // In another version, PHP itself has what the project's fallbacks stood in for.
    if (first.php().id() != now.php().id()) {
      return false;
    }
    Set<String> before = called(usual);
    for (String name : called(function)) {
      boolean wasDefined =
          before.contains(name)
              ? first.resolve(usual, name).isPresent()
              : isProjectMacro.test(name);
      if (wasDefined && now.resolve(function, name).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private static Set<String> called(Function function) {
    Set<String> names = new HashSet<>();
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Call call) {
          names.add(call.name());
        }
      }
    }
    return names;
  }

  private boolean isInNewArm(Hazard hazard) {
    boolean inside = wasLeftOut(hazard.site());
    for (Step step : hazard.steps()) {
      inside |= step.depth() == 0 && wasLeftOut(step.site());
    }
    return inside;
  }

  private boolean wasLeftOut(Site site) {
    return firstLines.around(site.span().path(), site.span().line()).isPresent();
  }
}
