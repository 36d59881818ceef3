package dev.zvlint.engine.checks;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.ScriptCode;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.History;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.ScriptRun;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Exposure;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import java.util.List;
import java.util.Optional;

/** Script code that runs in the middle of a function, and what it can take from under it. */
public final class Reentry {
  private Reentry() {}

  /** The current call runs script code. That takes effect in {@link #finishCall}. */
  public static void runs(PathMachine m, ScriptCode code) {
    if (m.scriptCode.isEmpty() || code.compareTo(m.scriptCode.get()) < 0) {
      m.scriptCode = Optional.of(code);
    }
  }

  /** The same, if the script can have chosen a value, or the one in a zval. */
  public static void runsThrough(PathMachine m, ScriptCode code, int id) {
    Node value = valueAt(m, id);
    if (value.has(Sort.NUMBER) || value.isNull()) {
      return;
    }
    boolean scripts = value.has(Provenance.SCRIPT);
    if (code == ScriptCode.CALLBACK) {
      if (scripts || !(value.has(Provenance.ACQUIRED) || value.isOnly(Kinds.INTERNED))) {
        runs(m, code);
      }
    } else if (code == ScriptCode.DESTRUCTOR) {
      if (scripts && holdsObjects(value) && value.books().count() == 1) {
        runs(m, code);
      }
    } else if (value.mayBe(Kinds.OBJECT | Kinds.REFERENCE)) {
      runsIfScripts(m, value);
    }
  }

  /** The current call runs whatever one case of a callee did. */
  public static void runsAs(PathMachine m, State exit) {
    Node globals = exit.node(State.GLOBALS);
    if (globals.has(Exposure.CALLED_BACK)) {
      runs(m, ScriptCode.CALLBACK);
    } else if (globals.has(Exposure.RAN_AN_INPUT)) {
      for (Operand operand : m.operands) {
        if (operand.evaluated() != NONE) {
          Node given = m.node(operand.evaluated());
          Node value = valueAt(m, operand.evaluated());
          if ((given.type().isZval() || given.isOnly(Kinds.ARRAYS)) && holdsObjects(value)) {
            runsIfScripts(m, value);
          }
        }
      }
    }
  }

  private static void runsIfScripts(PathMachine m, Node value) {
    Path path = value.path();
    if (value.has(Provenance.SCRIPT) && !value.has(Provenance.SELF)) {
      runs(m, ScriptCode.CONVERSION);
    } else if (path != null && !value.has(Location.FIELD) && !m.isEntry()) {
      m.state.mark(State.GLOBALS, Exposure.RAN_AN_INPUT);
      runs(m, ScriptCode.CONVERSION);
    }
  }

  /** Looks into a zval without reading it, which is for the call's own entry to do. */
  private static Node valueAt(PathMachine m, int id) {
    Node node = m.node(id);
    return node.type().isZval() && node.content() != NONE ? m.node(node.content()) : node;
  }

  private static boolean holdsObjects(Node value) {
    return value.mayBe(Kinds.OBJECT | Kinds.ARRAY | Kinds.REFERENCE) && !value.has(Sort.NUMBER);
  }

  /** Once a call is done with its arguments: what the variables only borrow may now be gone. */
  public static void finishCall(PathMachine m) {
    if (m.scriptCode.isEmpty() || !m.running() || m.environment.heapZvals()) {
      return;
    }
    ScriptCode code = m.scriptCode.get();
    if (code == ScriptCode.CALLBACK) {
      m.state.mark(State.GLOBALS, Exposure.CALLED_BACK);
    }
    for (int cell = 0; cell < m.state.size(); cell++) {
      if (m.state.exists(cell)
          && m.node(cell).has(Location.STACK)
          && m.node(cell).content() != NONE) {
        for (int id = m.node(cell).content(); id != NONE; id = m.node(id).parent()) {
          expose(m, id, code);
        }
      }
    }
  }

  private static void expose(PathMachine m, int id, ScriptCode code) {
    Node value = m.node(id);
    boolean input =
        value.path() != null
            && value.isOnly(Kinds.ARRAYS)
            && !value.has(Location.FIELD)
            && !m.isEntry()
            && !code.isHook();
    if (!isOnlyBorrowed(value) || !(input || isReachable(m, value))) {
      return;
    }
    Optional<ScriptRun> earlier = m.state.scriptRun();
    if (!value.has(Exposure.STALE)
        || earlier.isEmpty()
        || code.compareTo(earlier.get().code()) < 0) {
      m.state.setScriptRun(new ScriptRun(code, m.state.site(), m.state.clock()));
    }
    m.state.mark(id, Exposure.STALE);
  }

  static boolean isOnlyBorrowed(Node value) {
    return value.isCounted()
        && !value.books().isDead()
        && value.books().owned() == 0
        && value.books().kept() == 1
        && value.isOnly(Kinds.STRINGS | Kinds.ARRAYS);
  }

  /** Whether a script can make a value's one known holder let go of it. */
  static boolean isReachable(PathMachine m, Node value) {
    return value.has(Exposure.ASSIGNABLE)
        || (value.has(Location.FIELD)
            && value.keeper() != NONE
            && m.node(value.keeper()).has(Holding.OWNING)
            && m.node(value.keeper()).has(Location.OBJECT_STATE));
  }

  /** A value is read from where it lies, so it is the one that is there now. */
  public static void readAgain(PathMachine m, int cell, int value) {
    if (m.node(value).has(Exposure.STALE) && !m.node(cell).has(Location.STACK)) {
      m.state.unmark(value, Exposure.STALE);
    }
  }

  /** A stale value is used, itself or through a pointer into it. */
  public static void used(PathMachine m, int id) {
    m.state.unmark(id, Exposure.STALE);
    Node value = m.node(id);
    Optional<ScriptRun> run = m.state.scriptRun();
    if (run.isEmpty() || !value.isCounted() || value.books().isDead()) {
      return;
    }
    History.Moment moment = run.get().moment(value.label(), value.books());
    Path path = value.path();
    if (isReachable(m, value)) {
      m.hazards.addAfter(m, Kind.USED_AFTER_REENTRY, id, moment);
    } else if (path != null) {
      m.requirements.addAfter(m, Precondition.OUTLASTS_SCRIPT, id, path, moment.step());
    }
  }

  /**
   * A field is about to be given a value. If the old one was released in place and the script
   * chooses the new one, then the same code, called from the old one's destructor, finds it there.
   */
  public static void replacing(PathMachine m, int cell, int replacement) {
    Node field = m.node(cell);
    int old = field.content();
    if (old == NONE
        || old != field.entry()
        || !field.has(Holding.OWNING)
        || !m.node(old).books().isDead()) {
      return;
    }
    History release = m.node(old).books().history();
    if (release == null
        || release.step().action() != Step.Action.RELEASED
        || !m.node(old).isCounted()
        || !holdsObjects(m.node(old))
        || !isOpenToScripts(m, cell)
        || m.function.name().contains("___")
        || m.environment.heapZvals()) {
      return;
    }
    Node value = m.node(replacement);
    Path path = value.path();
    if (canHaveDestructor(value)) {
      m.hazards.addAfter(
          m,
          Kind.RELEASED_IN_PLACE,
          old,
          new History.Moment(asRun(release.step()), release.clock()));
    } else if (path != null && holdsObjects(value) && !value.has(Location.FIELD) && !m.isEntry()) {
      m.requirements.addAfter(
          m, Precondition.NO_DESTRUCTOR, replacement, path, asRun(release.step()));
    }
  }

  private static Step asRun(Step release) {
    return new Step(
        Step.Action.RAN_SCRIPT,
        release.site(),
        release.subject(),
        ScriptCode.DESTRUCTOR.word(),
        release.owned(),
        release.kept(),
        release.outside(),
        0);
  }

  static boolean canHaveDestructor(Node value) {
    return value.has(Provenance.SCRIPT) && !value.has(Provenance.SELF) && holdsObjects(value);
  }

  /** Whether a field lies in the globals, or in a struct that stands behind a script's object. */
  private static boolean isOpenToScripts(PathMachine m, int cell) {
    Node field = m.node(cell);
    int root = Memory.root(m.state, cell);
    if (!field.has(Location.FIELD) || m.node(root).has(Location.STACK | Provenance.ACQUIRED)) {
      return false;
    }
    boolean open = root == State.GLOBALS || field.has(Location.OBJECT_STATE);
    for (int part = field.parent(); part != NONE && !open; part = m.node(part).parent()) {
      open = m.node(part).type() instanceof Type.Struct struct && embedsObject(m, struct);
    }
    return open;
  }

  private static boolean embedsObject(PathMachine m, Type.Struct struct) {
    for (Declarations.Member member :
        m.environment
            .program()
            .struct(struct.name())
            .map(Declarations.Struct::members)
            .orElse(List.of())) {
      if (member.type().isStruct("zend_object")) {
        return true;
      }
    }
    return false;
  }
}
