package dev.zvlint.engine.calls;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.api.ScriptArguments;
import dev.zvlint.engine.conditions.Arithmetic;
import dev.zvlint.engine.conditions.Narrowing;
import dev.zvlint.engine.facts.ZendNames;
import dev.zvlint.engine.heap.CellAccess;
import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.heap.HashTables;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.InputCondition;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Cells;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import java.util.IdentityHashMap;
import java.util.List;

/** Finds, in a caller's state, the values that a callee's paths lead to. */
final class InputResolver {
  private final PathMachine m;
  private final int[] arguments;

  /** By identity, since two elements of one table have paths that are alike. */
  private final IdentityHashMap<Path, Integer> resolved = new IdentityHashMap<>();

  InputResolver(PathMachine m, int[] arguments) {
    this.m = m;
    this.arguments = arguments;
  }

  int resolve(Path path) {
    Integer known = resolved.get(path);
    if (known != null) {
      return known;
    }
    Path from = path.from();
    int id = from == null ? start(path) : hop(resolve(from), path);
    resolved.put(path, id);
    return id;
  }

  private int start(Path path) {
    if (path.hop() == Path.Hop.GLOBALS) {
      return State.GLOBALS;
    }
    int index = Integer.parseInt(path.name());
    return index < arguments.length ? arguments[index] : m.state.add();
  }

  private int hop(int from, Path path) {
    Node node = m.node(from);
    if (path.hop() == Path.Hop.FIELD && Arithmetic.isMask(path.name())) {
      return Arithmetic.maskCell(m, from, path.name());
    }
    if (node.has(Sort.NUMBER) || node.isNull() || node.kinds() == Kinds.UNSET) {
      return m.state.add();
    }
    return switch (path.hop()) {
      case CONTENT -> CellAccess.load(m, from);
      case ELEMENT -> HashTables.lookup(m, from);
      case INDEXED ->
          Memory.indexed(m.state, Cells.isOffset(node) ? node.parent() : from, NONE, path.type());
      default -> field(from, path);
    };
  }

  private int field(int from, Path path) {
    if (from == State.GLOBALS && path.name().equals(ScriptArguments.THIS)) {
      ScriptArguments.self(m);
    }
    if (path.name().startsWith("[")) {
      return CellAccess.at(m, from, CellAccess.offset(path.name()), path.type());
    }
    if (path.name().equals(ZendNames.INNER) && path.type().isZval()) {
      return Evaluator.referent(m, from);
    }
    return Evaluator.member(
        m,
        from,
        path.name(),
        path.type(),
        path.marks() & ~(Provenance.SELF | Location.OBJECT_STATE));
  }

  void assume(List<InputCondition> guards) {
    for (InputCondition guard : guards) {
      assume(resolve(guard.path()), guard.range(), guard.kinds(), true);
    }
  }

  /** Narrows a caller's value to what a callee's path found it to be. */
  void assume(int id, Range range, int kinds, boolean tested) {
    Node node = m.node(id);
    if (node.kinds() == Kinds.UNSET) {
      return;
    }
    if (!range.isAll()) {
      Narrowing.range(m, id, range);
    }
    if (kinds == Kinds.ALL
        || (node.has(Sort.NUMBER) && !(node.isNull() && tested && range.isAll()))) {
      return;
    }
    if (tested) {
      Narrowing.kinds(m, id, kinds);
    } else {
      Narrowing.believe(m, id, kinds);
    }
  }
}
