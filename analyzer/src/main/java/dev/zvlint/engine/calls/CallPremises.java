package dev.zvlint.engine.calls;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.machine.Sources;
import dev.zvlint.engine.summary.Requirement;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.premises.Premise;
import dev.zvlint.state.premises.Premises;
import dev.zvlint.state.premises.Source;
import java.util.Map;

/** Carries what is taken on trust across a call. */
final class CallPremises {
  private CallPremises() {}

  /**
   * Notes a call without a body as the source of its result, and of the variables that it fills.
   */
  static void noteSources(PathMachine m, Instruction.Call call, boolean modelled, Operand result) {
    if (modelled && madeNoInstance(m, call)) {
      m.state.presume(Premise.Turn.FAILS, new Source(Source.Kind.NAMED_TARGET, call.name()));
    }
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
        m.state.setSource(
            value, modelled ? source : new Source(LibraryChores.kindOf(m, call), call.name()));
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

  /**
   * Whether a call was given a zval and a class from one of the extension's globals, and left null.
   */
  private static boolean madeNoInstance(PathMachine m, Instruction.Call call) {
    if (!(call.arguments().size() == 2
        && call.arguments().get(1) instanceof Expr.Load load
        && load.place() instanceof Place.Global global
        && global.type().pointee().isStruct("zend_class_entry"))) {
      return false;
    }
    int zval = m.operands.get(0).evaluated();
    return zval != NONE
        && m.node(zval).content() != NONE
        && m.node(m.node(zval).content()).kinds() == Kinds.NULL;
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
    boolean unnoticed =
        m.resultIgnored && exit.result() != NONE && !exit.node(exit.result()).range().isAll();
    adopt(m, exit.premises(), undecided, unnoticed);
  }

  /**
   * Takes over the premises of the path to a demand. Its conditions on inputs are the caller's to
   * meet.
   */
  static void adopt(PathMachine m, Requirement requirement) {
    adopt(m, requirement.premises(), Map.of(), false);
  }

  private static void adopt(
      PathMachine m, Premises premises, Map<String, Source> undecided, boolean unnoticed) {
    for (Premise premise : premises.list()) {
      Source source =
          isInput(premise.source()) ? undecided.get(premise.source().name()) : premise.source();
      if (source != null && source.kind() != Source.Kind.SCRIPT) {
        Premise.Turn turn =
            unnoticed && premise.turn() == Premise.Turn.LEAVES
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
    return source.kind().isGivenByCaller()
        || ((source.kind() == Source.Kind.FIELD || source.kind() == Source.Kind.GLOBAL)
            && !source.name().isEmpty());
  }
}
