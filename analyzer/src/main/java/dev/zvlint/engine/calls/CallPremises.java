package dev.zvlint.engine.calls;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.machine.Sources;
import dev.zvlint.ir.Instruction;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.premises.Premise;
import dev.zvlint.state.premises.Source;
import java.util.Map;

/** Carries what is taken on trust across a call. */
final class CallPremises {
  private CallPremises() {}

  /**
   * Notes a call without a body as the source of its result, and of the variables that it fills.
   */
  static void noteSources(PathMachine m, Instruction.Call call, boolean modelled, Operand result) {
    Source source = null;
    if (call.result() != null) {
      int value = Evaluator.value(m, result);
      Node node = m.node(value);
      if (node.has(Provenance.ACQUIRED) && node.isOnly(Kinds.BLOCK)) {
        if (node.range().contains(0) && node.source() == null) {
          m.state.setSource(value, new Source(Source.Kind.ALLOCATION, call.name()));
        }
      } else if (isFresh(node)) {
        source = Sources.ofCall(m, call.name(), modelled);
        m.state.setSource(value, source);
      }
    }
    for (Operand operand : m.operands) {
      int cell = operand.evaluated();
      if (cell != NONE
          && m.node(cell).has(Location.STACK)
          && m.node(cell).has(Contents.FORGOTTEN)
          && m.node(cell).content() == NONE) {
        source = source == null ? Sources.ofCall(m, call.name(), modelled) : source;
        m.state.setSource(cell, source);
      }
    }
  }

  private static boolean isFresh(Node node) {
    return node.source() == null
        && node.path() == null
        && node.parent() == NONE
        && node.link() == NONE
        && !node.range().isConstant()
        && !node.has(Location.FIELD);
  }

  /**
   * Takes over the premises of one case of a callee.
   *
   * @param undecided the sources of the caller's values that the case has narrowed, by the names
   *     that the callee knows them by
   */
  static void adopt(PathMachine m, State exit, Map<String, Source> undecided) {
    for (Premise premise : exit.premises().list()) {
      Source source = premise.source();
      if (isInput(source)) {
        source = undecided.get(source.name());
      }
      if (source != null && source.kind() != Source.Kind.SCRIPT) {
        Premise.Turn turn =
            m.resultIgnored
                    && premise.turn() == Premise.Turn.LEAVES
                    && !exit.node(exit.result() == NONE ? 0 : exit.result()).range().isAll()
                ? Premise.Turn.LEAVES_UNNOTICED
                : premise.turn();
        m.state.setPremises(
            m.state
                .premises()
                .with(new Premise(turn, source, premise.site(), m.state.clock(), true)));
      }
    }
  }

  private static boolean isInput(Source source) {
    return source.kind() == Source.Kind.PARAMETER
        || ((source.kind() == Source.Kind.FIELD || source.kind() == Source.Kind.GLOBAL)
            && !source.name().isEmpty());
  }
}
