package dev.zvlint.replay;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step;
import dev.zvlint.replay.goal.CallChain;
import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.memory.ForgottenFieldSetup;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Evidence;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.ZendReference;
import dev.zvlint.runtime.ZendResource;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import dev.zvlint.runtime.Zval5;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Decides whether a trap is the fault that the hazard predicts, on the value that it names. */
final class TrapJudge {
  private TrapJudge() {}

  /** What the trap concerns, if it confirms the hazard; else null. */
  static @Nullable Object culprit(RunState m, Trap trap) {
    ExpectedFault fault = m.goal.fault;
    if (!fault.showsAs(trap.kind()) || (!m.progress.arrived && !isForgottenField(m))) {
      return null;
    }
    if (trap.kind() == Trap.Kind.LEAK && m.goal.life.isPresent()) {
      return lostInLife(m, trap.subjects());
    } else if (trap.kind() == Trap.Kind.LEAK) {
      boolean expected = m.runtime.bailedOut() == (fault == ExpectedFault.BAILOUT_LEAK);
      return expected && m.goal.hazard.kind() != Kind.REQUEST_LOST_IN_BAILOUT
          ? lost(m, trap.subjects())
          : null;
    }
    boolean here =
        CallChain.passes(trap.faultSite(), m.goal.hazard.site())
            && CallChain.passes(trap.faultSite(), m.goal.lastSite());
    for (Allocation subject : trap.subjects()) {
      if (concerns(m, trap, subject, here)) {
        return subject;
      }
    }
    // A scalar or a bare zval is no allocation, so there the site alone identifies it.
    boolean bare = fault == ExpectedFault.UNCOUNTED || fault == ExpectedFault.UNSET_READ;
    if (!bare || !here || !trap.subjects().isEmpty()) {
      return null;
    }
    return m.evidence.operands.isEmpty() ? trap : m.evidence.operands.get(0);
  }

  private static boolean concerns(RunState m, Trap trap, Allocation subject, boolean here) {
    Evidence evidence = m.evidence;
    return switch (m.goal.fault) {
      case OVER_RELEASE ->
          isTrusted(m, subject)
              && (evidence.isHandled(subject) || here)
              && evidence.isSubject(subject);
      case STALE_USE -> here && !evidence.isTainted(subject) && isFreedOnPath(m, subject);
      case REENTRY ->
          CallChain.passes(trap.faultSite(), m.goal.lastSite())
              && isTakenAway(m, subject)
              && !evidence.isTainted(subject);
      case DESTRUCTOR_REENTRY ->
          m.interfered
              && subject instanceof ZendObject
              && CallChain.passes(trap.faultSite(), m.goal.hazard.site())
              && CallChain.passes(subject.releaseSite(), m.goal.hazard.site())
              && !evidence.isTainted(subject);
      case CLONE_SHARES ->
          evidence.isHandled(subject)
              && m.atStake.contains(subject)
              && !evidence.isTainted(subject);
      case STRUCT_MISSING -> subject.equals(m.missingStruct);
      case STRUCT_FREED ->
          subject instanceof MemoryBlock
              && CallChain.passes(subject.releaseSite(), m.goal.hazard.site())
              && Inspector.contents(subject).stream().anyMatch(ZendObject.class::isInstance);
      case KEPT -> isTrusted(m, subject) && evidence.isSuspect(subject);
      case STACK_ESCAPE -> isEscapedStack(m, trap, subject);
      case OVERFLOW ->
          evidence.overflowed && CallChain.passes(subject.allocationSite(), m.goal.hazard.site());
      case REFERENCE_READ -> here && subject instanceof ZendReference && isTrusted(m, subject);
      // Replay picks the allocator of what it makes up, so that could prove anything.
      case WRONG_ALLOCATOR -> here && !evidence.isInvented(subject) && hasClaimedHeap(m, subject);
      default -> here && !evidence.isTainted(subject);
    };
  }

  /** An argument of the script's code outlives the interference, until that code returns. */
  private static boolean isTakenAway(RunState m, Allocation subject) {
    return CallChain.passes(subject.releaseSite(), CallChain.INTERFERENCE)
        || (m.dropped.contains(subject)
            && CallChain.passes(subject.releaseSite(), m.goal.hazard.site()));
  }

  private static boolean hasClaimedHeap(RunState m, Allocation subject) {
    return subject.isPersistent() == (m.goal.hazard.kind() == Kind.PERSISTENT_FREED_AS_REQUEST);
  }

  private static boolean isEscapedStack(RunState m, Trap trap, Allocation subject) {
    for (Object operand : m.evidence.zvals) {
      Cell home = m.homes.get(operand);
      if (home != null && home.block.equals(subject)) {
        return trap.kind() == Trap.Kind.SCOPE_CLOSED;
      }
    }
    return subject instanceof Zval5
        && m.homes.containsKey(subject)
        && m.evidence.zvals.contains(subject);
  }

  private static boolean isFreedOnPath(RunState m, Allocation subject) {
    for (Step step : m.goal.hazard.steps()) {
      if (step.action() != Step.Action.FAULT
          && CallChain.passes(subject.releaseSite(), step.site())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isTrusted(RunState m, Allocation value) {
    return !m.evidence.isTainted(value) && fits(m.goal.hazard.noun(), value, m.goal);
  }

  private static boolean fits(Hazard.Noun noun, Allocation value, Goal goal) {
    if (goal.php5 || goal.fault == ExpectedFault.REFERENCE_READ) {
      return true;
    }
    return switch (noun) {
      case STRING -> value instanceof ZendString;
      // A table or object may be all there is to a block.
      case ARRAY -> value instanceof HashTable || value instanceof MemoryBlock;
      case OBJECT -> value instanceof ZendObject || value instanceof MemoryBlock;
      case RESOURCE -> value instanceof ZendResource;
      case REFERENCE -> value instanceof ZendReference;
      case BLOCK -> value instanceof MemoryBlock || value instanceof HashTable;
      case VALUE, ZVAL, BUILDER -> true;
    };
  }

  private static boolean isForgottenField(RunState m) {
    return m.goal.hazard.kind() == Kind.FIELD_FORGOTTEN;
  }

  /**
   * Of the memory left at the end of a request, the hazard's value, if nothing accounts for it. One
   * that replay did not invent is preferred.
   */
  static @Nullable Allocation lost(RunState m, List<Allocation> leftOver) {
    IdentityHashMap<Allocation, Integer> holders = holders(m, leftOver);
    Allocation invented = null;
    for (Allocation value : leftOver) {
      boolean unheld = Inspector.count(value) > holders.getOrDefault(value, 0);
      boolean named =
          switch (m.goal.hazard.kind()) {
            case OWNER_OVERWRITTEN -> unheld && m.evidence.isHandled(value);
            case FIELD_FORGOTTEN -> unheld && ForgottenFieldSetup.isPlanted(m, value);
            case RELEASED_WITHOUT_COLLECTOR -> !unheld && isLoneCycle(m, value);
            default -> unheld && m.evidence.isGained(value);
          };
      if (named && isTrusted(m, value)) {
        Input input = m.decisions.inputOf(value);
        if (input == null || !input.isInvented()) {
          return value;
        }
        invented = invented == null ? value : invented;
      }
    }
    return invented;
  }

  /** A cycle keeps the object itself. In every other case the object went, and left the value. */
  private static @Nullable Allocation lostInLife(RunState m, List<Allocation> leftOver) {
    Allocation object = m.subjectObject;
    if (object == null || m.runtime.bailedOut() || m.evidence.isTainted(object)) {
      return null;
    }
    IdentityHashMap<Allocation, Integer> holders = holders(m, leftOver);
    for (Allocation value : m.atStake) {
      int spare = Inspector.count(value) - holders.getOrDefault(value, 0);
      boolean shown =
          m.goal.fault == ExpectedFault.CYCLE_KEPT
              ? !object.isFreed() && Inspector.count(object) == 1 && Inspector.count(value) == 1
              : object.isFreed() && (spare > 0 || Inspector.count(value) == 0);
      if (shown && leftOver.contains(value) && !m.evidence.isTainted(value)) {
        return value;
      }
    }
    return null;
  }

  private static boolean isLoneCycle(RunState m, Allocation value) {
    return value instanceof ZendObject
        && Inspector.count(value) == 1
        && m.evidence.isHandled(value)
        && Inspector.contents(value).get(0) instanceof HashTable properties
        && Inspector.contents(properties).contains(value);
  }

  /** How many pointers to each value lie in the caller's memory, or in memory that leaked too. */
  private static IdentityHashMap<Allocation, Integer> holders(RunState m, List<Allocation> left) {
    Set<Allocation> containers = new LinkedHashSet<>(left);
    for (MemoryBlock block : m.outside) {
      if (!block.isFreed()) {
        containers.add(block);
      }
    }
    IdentityHashMap<Allocation, Integer> holders = new IdentityHashMap<>();
    for (Allocation container : containers) {
      for (Object content : Inspector.contents(container)) {
        Allocation held = Evidence.target(content);
        if (held != null
            && !held.equals(container)
            && !isDeadZval(m, content)
            && !isEmbedding(m, container, held)) {
          holders.put(held, holders.getOrDefault(held, 0) + 1);
          for (ZendObject object : m.hosts.keySet()) {
            // A pointer to the struct around an object stands for one to the object.
            if (held.equals(m.annexes.get(object)) && !container.equals(object)) {
              holders.put(object, holders.getOrDefault(object, 0) + 1);
            }
          }
        }
      }
    }
    return holders;
  }

  /** A stale pointer to a zval of a function that has returned holds nothing. */
  private static boolean isDeadZval(RunState m, Object pointer) {
    Cell home = pointer instanceof Zval ? m.homes.get(pointer) : null;
    return home != null && home.block.isFreed();
  }

  /** A block holds the table in it, but an object is counted and holds the block around it. */
  private static boolean isEmbedding(RunState m, Allocation container, Allocation held) {
    Cell home = m.homes.get(container instanceof HashTable ? container : held);
    if (home == null) {
      return false;
    }
    return container instanceof HashTable
        ? home.block.equals(held)
        : held instanceof ZendObject && home.block.equals(container);
  }
}
