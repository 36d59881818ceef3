package dev.zvlint.engine.machine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.facts.ZendNames;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import dev.zvlint.state.Memory;
import dev.zvlint.state.NamedConstants;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.premises.Premise;
import dev.zvlint.state.premises.Source;
import java.util.List;

/** Tells where the values that the analysis cannot compute come from. */
public final class Sources {
  private Sources() {}

  public static Source of(PathMachine m, int id) {
    Node node = m.node(id);
    if (node.has(Sort.TYPE_TAG | Sort.GC_FLAGS) && node.link() != NONE) {
      return of(m, node.link());
    }
    if (isScripts(m, id)) {
      return Source.SCRIPT;
    }
    Source noted = node.source();
    if (noted != null) {
      return noted;
    }
    Path path = node.path();
    if (path == null) {
      return node.has(Location.FIELD) ? new Source(Source.Kind.FIELD, "") : Source.UNKNOWN;
    }
    String name = nameOf(path, m.function);
    if (isNamedByModel(name)) {
      return Source.SCRIPT;
    }
    if (!node.has(Location.FIELD)) {
      return new Source(
          node.has(Provenance.FROM_CONTAINER) ? Source.Kind.ELEMENT : Source.Kind.PARAMETER, name);
    }
    return new Source(
        path.isGlobal() && !node.has(Provenance.SELF) ? Source.Kind.GLOBAL : Source.Kind.FIELD,
        name);
  }

  /** The last field on the way to one of a function's inputs, or else its parameter. */
  public static String nameOf(Path input, Function function) {
    for (Path path = input; path != null; path = path.from()) {
      if (path.hop() == Path.Hop.PARAMETER) {
        return function.locals().get(Integer.parseInt(path.name())).name();
      }
      if (path.hop() == Path.Hop.FIELD
          && ((path.marks() & Location.FIELD) != 0 || isNamedByModel(path.name()))) {
        return path.name();
      }
    }
    return "";
  }

  private static boolean isNamedByModel(String name) {
    return name.equals(ZendNames.EXCEPTION) || name.equals(ZendNames.ARGUMENT_COUNT);
  }

  /** Whether a script controls a value, or what it is a part or the length of. */
  private static boolean isScripts(PathMachine m, int id) {
    Node node = m.node(id);
    if (node.has(Location.FIELD)) {
      return false;
    }
    int holder = node.keeper() != NONE && m.state.exists(node.keeper()) ? node.keeper() : id;
    return node.has(Provenance.SCRIPT)
        || m.node(Memory.root(m.state, holder)).has(Provenance.SCRIPT)
        || (node.content() != NONE && m.node(node.content()).has(Provenance.SCRIPT));
  }

  /** Notes that a number is computed from two others. */
  public static void derive(PathMachine m, int result, int left, int right) {
    Node node = m.node(result);
    if (node.source() == null && !node.range().isConstant()) {
      m.state.setSource(result, ofEither(m, left, right));
    }
  }

  /** The source of a comparison or a computation. A script that controls one side controls it. */
  public static Source ofEither(PathMachine m, int left, int right) {
    if (m.node(right).range().isConstant()) {
      boolean unread =
          m.node(left).range().isConstant()
              && NamedConstants.areAllOf(m.node(left).range())
                  != NamedConstants.areAllOf(m.node(right).range());
      return unread ? new Source(Source.Kind.UNREAD_CONSTANT, "") : of(m, left);
    }
    Source second = of(m, right);
    return second.kind() == Source.Kind.SCRIPT || m.node(left).range().isConstant()
        ? second
        : of(m, left);
  }

  /** The source of what the current call returns or fills in. */
  public static Source ofCall(PathMachine m, String name, boolean modelled) {
    if (!modelled) {
      return new Source(Source.Kind.LIBRARY, name);
    }
    for (Operand operand : m.operands) {
      int value = operand.evaluated();
      if (value != NONE && m.state.exists(value) && of(m, value).kind() == Source.Kind.SCRIPT) {
        return Source.SCRIPT;
      }
    }
    // The prelude's own calls stand for the macro that the author wrote.
    return new Source(
        Source.Kind.API,
        m.state.site().source() == Site.Source.PRELUDE ? m.state.site().spelling() : name);
  }

  /**
   * If the current call has failed, notes that it did so on a class or function of the code's
   * choosing.
   */
  public static void failedOnNamedTarget(PathMachine m) {
    List<Premise> premises = m.state.premises().list();
    Premise last = premises.isEmpty() ? null : premises.get(premises.size() - 1);
    if (last != null
        && last.turn() == Premise.Turn.FAILS
        && last.source().kind() == Source.Kind.API
        && last.site().equals(m.state.site())) {
      m.state.presume(
          Premise.Turn.FAILS, new Source(Source.Kind.NAMED_TARGET, last.source().name()));
    }
  }
}
