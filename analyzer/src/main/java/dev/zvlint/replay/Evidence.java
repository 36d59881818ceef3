package dev.zvlint.replay;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Site;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.ZendReference;
import dev.zvlint.runtime.Zval5;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Which values the code handled at the hazard's steps, so that a trap can be tied to them. */
final class Evidence {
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
  List<Object> operands = List.of();

  /** Whether a product overflowed at the hazard's site. */
  boolean overflowed;

  Evidence(Quest quest) {
    this.hazard = quest.hazard;
    this.first = hazard.steps().isEmpty() ? hazard.site() : hazard.steps().get(0).site();
    this.last = quest.lastSite();
  }

  static @Nullable Allocation target(Object value) {
    Object known = Open.valueOf(value);
    return known instanceof Cell cell ? cell.block : Inspector.target(known);
  }

  boolean watches(Site site) {
    return Where.same(site, first) || Where.same(site, last) || Where.same(site, hazard.site());
  }

  /** Notes an instruction's operands, and returns the count of each value that they lead to. */
  IdentityHashMap<Allocation, Integer> note(Site site, List<Object> values) {
    IdentityHashMap<Allocation, Integer> counts = new IdentityHashMap<>();
    for (Allocation value : reached(values)) {
      counts.put(value, Inspector.count(value));
      if (Where.same(site, first)) {
        acquired.put(value, true);
      }
      if ((Where.same(site, last) || Where.same(site, hazard.site()))
          && handled.put(value, true) == null) {
        suspects.add(value);
      }
    }
    return counts;
  }

  /** Notes the operands and result after a call. */
  void noteAfter(Site site, List<Object> values, IdentityHashMap<Allocation, Integer> before) {
    for (Map.Entry<Allocation, Integer> now : note(site, values).entrySet()) {
      if (Where.same(site, hazard.site())
          && now.getValue() > before.getOrDefault(now.getKey(), 0)) {
        gained.put(now.getKey(), true);
      }
    }
  }

  private static List<Allocation> reached(List<Object> values) {
    List<Allocation> found = new ArrayList<>();
    for (Object value : values) {
      Object known = Open.valueOf(value);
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

  void invent(Allocation value, Input input) {
    invented.put(value, true);
    if (input.origin == Input.Origin.LIBRARY) {
      tainted.putIfAbsent(value, input.source);
    }
  }

  /** Distrusts a Zend value, and all it holds, after a call that may have kept or released it. */
  void taint(Object pointer, String call) {
    Allocation value = target(pointer);
    if (value != null && tainted.putIfAbsent(value, call) == null) {
      for (Object content : Inspector.contents(value)) {
        if (!(value instanceof ZendObject && content instanceof MemoryBlock)) {
          taint(content, call);
        }
      }
    }
  }

  boolean isInvented(Allocation value) {
    return invented.containsKey(value);
  }

  boolean isTainted(Allocation value) {
    return tainted.containsKey(value);
  }

  boolean isHandled(Allocation value) {
    return handled.containsKey(value);
  }

  boolean isGained(Allocation value) {
    return gained.containsKey(value) || Where.passes(value.allocationSite(), hazard.site());
  }

  /** Whether this can be the value that the hazard's first step speaks of. */
  boolean isSubject(Allocation value) {
    if (acquired.containsKey(value) || Where.passes(value.allocationSite(), first)) {
      return true;
    }
    Step.Action action = hazard.steps().isEmpty() ? null : hazard.steps().get(0).action();
    // A borrowed value may have been looked at, or made, before or after the step that names it.
    return action != Step.Action.CREATED && action != Step.Action.ACQUIRED;
  }

  boolean isSuspect(@Nullable Allocation value) {
    return value != null && isHandled(value) && isSubject(value);
  }

  /** Why a run that reached the hazard cannot be trusted; empty if it can. */
  String doubt() {
    for (Allocation value : suspects) {
      String call = tainted.get(value);
      if (call != null) {
        return "the runtime lacks " + call;
      }
    }
    return "";
  }
}
