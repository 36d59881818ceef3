package dev.zvlint.engine.calls;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.machine.Sources;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.premises.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Tells the library calls that do no real work, by the words that C libraries agree on. Authors
 * check their status out of habit, but it is bad only for an invalid handle or a lack of memory.
 */
final class LibraryChores {
  private static final Set<String> RELEASING = Set.of("free", "release", "destroy", "dispose");
  private static final Set<String> MAKING = Set.of("new", "alloc", "create", "init");

  /** What every handle has, so that asking for it gives no NULL. */
  private static final Set<String> IDENTITIES = Set.of("name", "uuid", "desc");

  /** What may well be 0, so that only a status beside it is a chore's. */
  private static final Set<String> MEASURES =
      Set.of("count", "size", "length", "type", "id", "version");

  /** Calls that may hold on to a buffer, wrap it, or use it after they return. */
  private static final Set<String> KEEPING =
      Set.of(
          "set",
          "setopt",
          "put",
          "add",
          "append",
          "insert",
          "push",
          "bind",
          "define",
          "register",
          "attach",
          "assign",
          "from",
          "wrap",
          "bytes",
          "buf",
          "async",
          "start",
          "submit",
          "queue",
          "post");

  private LibraryChores() {}

  /** Whether the current call may keep a block that it is given. */
  static boolean mayKeep(PathMachine m, Node block) {
    List<String> words = wordsOf(m.state.site().spelling());
    boolean keeps =
        m.state.site().source() != Site.Source.WRITTEN
            || !Collections.disjoint(words, KEEPING)
            || !Collections.disjoint(words, MAKING)
            || !Collections.disjoint(words, RELEASING);
    for (int i = 0; i < block.childCount(); i++) {
      keeps |= m.node(block.child(i)).has(Location.FIELD);
    }
    return keeps || !Heuristic.LIBRARY_KEEPS_BUFFERS_ONLY_BY_NAME.applies();
  }

  /** The kind of source that an unknown call's result is. */
  static Source.Kind kindOf(PathMachine m, Instruction.Call call) {
    List<String> words =
        wordsOf(
            call.callee() instanceof Expr.Load load && load.place() instanceof Place.Field slot
                ? slot.name()
                : call.name());
    if (!Collections.disjoint(words, RELEASING)) {
      return Source.Kind.CLEANUP;
    }
    boolean asks = words.contains("get");
    if (!asks && Collections.disjoint(words, MAKING)) {
      return Source.Kind.LIBRARY;
    }
    int inputs = 0;
    boolean fills = false;
    for (Operand operand : m.operands) {
      if (isOutput(m, operand)) {
        fills = true;
      } else if (isData(m, operand)) {
        return Source.Kind.LIBRARY;
      } else if (!(operand.source instanceof Expr.FunctionRef)) {
        inputs++;
      }
    }
    if (!asks) {
      return inputs <= 1 ? Source.Kind.CONSTRUCTOR : Source.Kind.LIBRARY;
    }
    boolean attribute =
        !Collections.disjoint(words, IDENTITIES)
            || (fills && !Collections.disjoint(words, MEASURES));
    return attribute ? Source.Kind.GETTER : Source.Kind.LIBRARY;
  }

  private static boolean isOutput(PathMachine m, Operand operand) {
    int value = operand.evaluated();
    return value != NONE
        && m.node(value).has(Location.STACK | Provenance.ACQUIRED)
        && (operand.source instanceof Expr.Address || m.node(value).has(Provenance.ACQUIRED));
  }

  /** A text, or a number of a script's, is something that the library may refuse. */
  private static boolean isData(PathMachine m, Operand operand) {
    int value = operand.evaluated();
    return value == NONE
        || m.node(value).type() == Type.Basic.CHAR
        || (m.node(value).has(Sort.NUMBER) && Sources.of(m, value).kind() == Source.Kind.SCRIPT);
  }

  /** Splits at underscores, and where the case rises or a run of capitals ends. */
  private static List<String> wordsOf(String name) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= name.length(); i++) {
      if (i == name.length() || name.charAt(i) == '_' || startsWord(name, i)) {
        words.add(name.substring(start, i).replace("_", "").toLowerCase(Locale.ROOT));
        start = i;
      }
    }
    return words;
  }

  private static boolean startsWord(String name, int at) {
    return Character.isUpperCase(name.charAt(at))
        && (Character.isLowerCase(name.charAt(at - 1))
            || (at + 1 < name.length() && Character.isLowerCase(name.charAt(at + 1))));
  }
}
