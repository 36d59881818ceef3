package dev.zvlint.engine.api;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.facts.ZendNames;
import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.model.Entry;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.History;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;

/** Recognises a value that is added to a table under the key that it was just found under. */
final class FoundKeys {
  private FoundKeys() {}

  static boolean holds(PathMachine m, Operand table, Operand key, int value) {
    int cell = m.node(value).keeper();
    if (isPropertyOfCopy(m, Evaluator.value(m, table), key)) {
      return true;
    }
    return cell != NONE
        && m.node(value).has(Provenance.LOOKED_UP)
        && m.node(cell).has(Location.ELEMENT)
        && m.node(cell).parent() == Evaluator.value(m, table)
        && isOnlyLookedUp(m, spelling(m, table.source), spelling(m, key.source));
  }

  private static boolean isPropertyOfCopy(PathMachine m, int table, Operand key) {
    Node name = m.node(Evaluator.value(m, key));
    if (!name.has(Provenance.TABLE_KEY)
        || name.keeper() == NONE
        || !m.state.exists(name.keeper())) {
      return false;
    }
    History made = m.node(table).books().history();
    return m.node(name.keeper()).label().endsWith(ZendNames.PROPERTIES)
        && made != null
        && made.origin().spelling().endsWith("_dup")
        && Heuristic.COPY_HAS_THE_PROPERTIES_ALREADY.applies();
  }

  /** Any third call with this table and key may have removed the element. */
  private static boolean isOnlyLookedUp(PathMachine m, String table, String key) {
    boolean looksUp = false;
    for (Block block : m.function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Call call
            && call.arguments().size() > 1
            && !call.site().equals(m.state.site())
            && spelling(m, call.arguments().get(0)).equals(table)
            && spelling(m, call.arguments().get(1)).equals(key)) {
          if (m.environment.entry(call).filter(Entry::looksUp).isEmpty()) {
            return false;
          }
          looksUp = true;
        }
      }
    }
    return looksUp && !key.isEmpty();
  }

  private static String spelling(PathMachine m, Expr argument) {
    return argument instanceof Expr.Text literal ? '"' + literal.value() : m.names.of(argument);
  }
}
