package dev.zvlint.replay.run;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Site;
import dev.zvlint.replay.goal.CallChain;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.ZendReference;
import dev.zvlint.runtime.Zval;
import dev.zvlint.runtime.Zval5;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Which values the code handled at the hazard's steps, so that a trap can be tied to them. */
public final class Evidence {
  private final Goal goal;
  private final Hazard hazard;
  private final Site first;
  private final Site last;

  /** Handled where the hazard's value was acquired. */
  private final IdentityHashMap<Allocation, Boolean> acquired = new IdentityHashMap<>();

  /** Handled where it goes wrong. */
  private final IdentityHashMap<Allocation, Boolean> handled = new IdentityHashMap<>();

  /** Gained a reference at the hazard's site. */
  private final IdentityHashMap<Allocation, Boolean> gained = new IdentityHashMap<>();

  private final IdentityHashMap<Allocation, Boolean> invented = new IdentityHashMap<>();

  /** Values whose counts cannot be trusted, with the call that replay did not run on them. */
  private final IdentityHashMap<Allocation, String> tainted = new IdentityHashMap<>();

  private final List<Allocation> suspects = new ArrayList<>();

  /** The operands of the latest call at the hazard's site. */
  public List<Object> operands = List.of();

  /** The zvals whose addresses were handled at the hazard's steps. */
  public final List<Object> zvals = new ArrayList<>();

  /** Whether a product overflowed at the hazard's site. */
  public boolean overflowed;

  Evidence(Goal goal) {
    this.goal = goal;
    this.hazard = goal.hazard;
    this.first = hazard.steps().isEmpty() ? hazard.site() : hazard.steps().get(0).site();
    this.last = goal.lastSite();
  }

  public static @Nullable Allocation target(Object value) {
    Object known = OpenValue.valueOf(value);
    return known instanceof Cell cell ? cell.block : Inspector.target(known);
  }

  public boolean watches(Site site) {
    return goal.mayBeStep(site)
        && (CallChain.same(site, first)
            || CallChain.same(site, last)
            || CallChain.same(site, hazard.site()));
  }

  /** Notes an instruction's operands, and returns the count of each value that they lead to. */
  public IdentityHashMap<Allocation, Integer> note(Site site, List<Object> values) {
    IdentityHashMap<Allocation, Integer> counts = new IdentityHashMap<>();
    for (Object value : values) {
      if (value instanceof Zval || value instanceof Zval5) {
        zvals.add(value);
      }
    }
    for (Allocation value : reached(values)) {
      counts.put(value, Inspector.count(value));
      if (CallChain.same(site, first)) {
        acquired.put(value, true);
      }
      if ((CallChain.same(site, last) || CallChain.same(site, hazard.site()))
          && handled.put(value, true) == null) {
        suspects.add(value);
      }
    }
    return counts;
  }

  /** Notes the operands and result after a call. */
  public void noteAfter(
      Site site, List<Object> values, IdentityHashMap<Allocation, Integer> before) {
    for (Map.Entry<Allocation, Integer> now : note(site, values).entrySet()) {
      if (CallChain.same(site, hazard.site())
          && now.getValue() > before.getOrDefault(now.getKey(), 0)) {
        gained.put(now.getKey(), true);
      }
    }
  }

  private static List<Allocation> reached(List<Object> values) {
    List<Allocation> found = new ArrayList<>();
    for (Object value : values) {
      Object known = OpenValue.valueOf(value);
      add(known, found);
      Cell cell = known instanceof MemoryBlock block ? Cell.root(block) : null;
      cell = known instanceof Cell inner ? inner : cell;
      if (cell != null && !cell.block.isFreed()) {
        for (String member : cell.members(false)) {
          add(cell.block.field(member), found);
        }
      }
    }
    return found;
  }

  private static void add(@Nullable Object pointer, List<Allocation> found) {
    Allocation value = pointer == null ? null : target(pointer);
    if (value != null) {
      found.add(value);
      // These stand for what they hold.
      if (value instanceof ZendReference || value instanceof Zval5) {
        for (Object content : Inspector.contents(value)) {
          add(content, found);
        }
      }
    }
  }

  public void invent(Allocation value, Input input) {
    invented.put(value, true);
    if (input.origin == Input.Origin.LIBRARY) {
      tainted.putIfAbsent(value, input.source);
    }
  }

  /** Distrusts a Zend value, and all it holds, after a call that may have kept or released it. */
  public void taint(Object pointer, String call) {
    Allocation value = target(pointer);
    if (value != null && tainted.putIfAbsent(value, call) == null) {
      for (Object content : Inspector.contents(value)) {
        if (!(value instanceof ZendObject && content instanceof MemoryBlock)) {
          taint(content, call);
        }
      }
    }
  }

  public boolean isInvented(Allocation value) {
    return invented.containsKey(value);
  }

  public boolean isTainted(Allocation value) {
    return tainted.containsKey(value);
  }

  public boolean isHandled(Allocation value) {
    return handled.containsKey(value);
  }

  public boolean isGained(Allocation value) {
    return gained.containsKey(value) || CallChain.passes(value.allocationSite(), hazard.site());
  }

  /** Whether this can be the value that the hazard's first step speaks of. */
  public boolean isSubject(Allocation value) {
    if (acquired.containsKey(value) || CallChain.passes(value.allocationSite(), first)) {
      return true;
    }
    Step.Action action = hazard.steps().isEmpty() ? null : hazard.steps().get(0).action();
    // A borrowed value may have been looked at, or made, before or after the step that names it.
    return action != Step.Action.CREATED && action != Step.Action.ACQUIRED;
  }

  public boolean isSuspect(@Nullable Allocation value) {
    return value != null && isHandled(value) && isSubject(value);
  }

  /** Why a run that reached the hazard cannot be trusted; empty if it can. */
  public String doubt() {
    for (Allocation value : suspects) {
      String call = tainted.get(value);
      if (call != null) {
        return "the runtime lacks " + call;
      }
    }
    return "";
  }

  /** The values of the hazard's steps that have been freed by now. */
  public List<Allocation> released() {
    List<Allocation> released = new ArrayList<>(acquired.keySet());
    released.addAll(suspects);
    released.removeIf(value -> !value.isFreed());
    return released;
  }
}
