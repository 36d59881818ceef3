package dev.zvlint.cli.names;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The variables that macros declare in a function, and what they copy into them. */
final class MacroLocals {
  private record Assignment(String variable, String source, Span span) {}

  private final Map<String, Set<Span>> invocations = new HashMap<>();
  private final Set<String> authors = new HashSet<>();
  private final List<Assignment> assignments = new ArrayList<>();

  MacroLocals(Function function) {
    for (Local parameter : function.parameters()) {
      authors.add(parameter.name());
    }
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Declare declare) {
          String name = declare.local().name();
          if (declare.site().source() == Site.Source.WRITTEN) {
            authors.add(name);
          } else {
            invocations.computeIfAbsent(name, key -> new HashSet<>()).add(declare.site().span());
          }
        } else if (instruction instanceof Instruction.Store store
            && store.target() instanceof Place.Variable variable) {
          String name = variable.local().name();
          assignments.add(new Assignment(name, variableIn(store.value()), store.site().span()));
        }
      }
    }
  }

  boolean contains(String name) {
    return invocations.containsKey(name);
  }

  /** Whether the macro at this place declares a name that the author has declared too. */
  boolean isNamesake(String name, Span invocation) {
    return authors.contains(name) && invocations.getOrDefault(name, Set.of()).contains(invocation);
  }

  /** The one variable that the macro at this place copies into its own; else empty. */
  String original(String name, Span invocation) {
    Set<String> sources = new HashSet<>();
    for (Assignment assignment : assignments) {
      if (assignment.variable().equals(name) && assignment.span().equals(invocation)) {
        sources.add(assignment.source());
      }
    }
    return sources.size() == 1 ? sources.iterator().next() : "";
  }

  private static String variableIn(Expr value) {
    return value instanceof Expr.Load load && load.place() instanceof Place.Variable variable
        ? variable.local().name()
        : "";
  }
}
