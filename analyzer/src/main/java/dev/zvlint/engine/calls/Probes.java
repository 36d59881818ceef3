package dev.zvlint.engine.calls;

import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Allowance;
import dev.zvlint.event.Probe;
import dev.zvlint.event.Standing;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Usage;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Notes how each path stands to an argument of some calls. Silence is no proof that a new release
 * is right, since an untracked value draws no finding; this tells the two apart.
 */
public final class Probes {
  public static final Probes NONE = new Probes(List.of(), Optional.empty());

  private static final int FINER_PASS_COSTS = 5;

  private final List<Probe> probes;
  private final List<Set<Standing>> standings = new ArrayList<>();

  private final Optional<Allowance> allowance;
  private int calls;

  /** Every call is charged to the allowance, and when that is spent no path goes on. */
  public Probes(List<Probe> probes, Allowance allowance) {
    this(probes, Optional.of(allowance));
  }

  private Probes(List<Probe> probes, Optional<Allowance> allowance) {
    this.allowance = allowance;
    this.probes = probes;
    for (int i = 0; i < probes.size(); i++) {
      standings.add(EnumSet.noneOf(Standing.class));
    }
  }

  public List<Set<Standing>> standings() {
    return standings;
  }

  /** False too if another, finer pass could not be paid for. */
  public boolean sawUnknown() {
    if (allowance.isEmpty() || allowance.get().left() < (long) FINER_PASS_COSTS * calls) {
      return false;
    }
    for (Set<Standing> seen : standings) {
      if (seen.contains(Standing.UNKNOWN)) {
        return true;
      }
    }
    return false;
  }

  /** The same questions, unanswered. */
  public Probes afresh() {
    return new Probes(probes, allowance);
  }

  public void adopt(Probes better) {
    standings.clear();
    standings.addAll(better.standings);
  }

  void see(PathMachine m, Instruction.Call call) {
    if (allowance.isPresent()) {
      calls++;
      m.require(allowance.get().spend(1));
    }
    for (int i = 0; i < probes.size(); i++) {
      Probe probe = probes.get(i);
      int line = call.site().span().line();
      if (probe.callee().equals(call.name())
          && line >= probe.firstLine()
          && line <= probe.lastLine()
          && probe.argument() < m.operands.size()) {
        int argument = Evaluator.value(m, m.operands.get(probe.argument()));
        if (m.running()) {
          note(m.state.copy(), argument, probe.reach(), standings.get(i));
        }
      }
    }
  }

  private static void note(State state, int argument, Probe.Reach reach, Set<Standing> seen) {
    Node pointer = state.node(argument);
    if (pointer.isNull()) {
      seen.add(Standing.NULL);
    } else if (reach == Probe.Reach.DIRECT) {
      seen.add(standing(state, argument, State.NONE));
      if (pointer.books().isTracked() && pointer.range().contains(0)) {
        seen.add(Standing.NULL);
      }
    } else {
      int cell = reach == Probe.Reach.CONTENT ? argument : bufferCell(state, argument);
      seen.add(standing(state, Memory.load(state, cell), cell));
    }
  }

  private static int bufferCell(State state, int builder) {
    String member = state.node(builder).type().isStruct("smart_string") ? "c" : "s";
    return Memory.child(state, builder, member, Type.Basic.UNKNOWN, 0);
  }

  private static Standing standing(State state, int id, int cell) {
    Node value = state.node(id);
    if (value.kinds() == Kinds.UNSET) {
      return Standing.UNSET;
    }
    if (value.isNull() || !value.mayBe(Kinds.OWNABLE)) {
      return Standing.UNCOUNTED;
    }
    if (value.has(Usage.DROPPED)) {
      return Standing.GONE;
    }
    if (!value.books().isTracked() || value.parent() != State.NONE) {
      return Standing.UNKNOWN;
    }
    if (value.books().isDead()) {
      return Standing.GONE;
    }
    return value.books().owned() > 0 && !isLeftElsewhere(state, id, cell)
        ? Standing.OWNED
        : Standing.BORROWED;
  }

  /** Whether giving up the only reference would leave a field or a global pointing to nothing. */
  private static boolean isLeftElsewhere(State state, int value, int cell) {
    for (int id = 0; id < state.size() && !state.node(value).isHeldTwice(); id++) {
      if (id != cell && state.exists(id) && state.node(id).content() == value) {
        Node holder = state.node(id);
        if (!holder.has(Location.STACK)
            && holder.has(Location.INPUT | Location.FIELD | Location.PROCESS)) {
          return true;
        }
      }
    }
    return false;
  }
}
