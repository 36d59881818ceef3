package dev.zvlint.replay.memory;

import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Declarations;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Evidence;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import java.util.List;

/** Fills the field that a destructor is said to forget, since the destructor never reads it. */
public final class ForgottenFieldSetup {
  private static final String KEY = "forgotten";

  private ForgottenFieldSetup() {}

  /** Called when the code reaches into a struct. */
  static void plant(RunState m, Cell struct, String structName) {
    Hazard hazard = m.goal.hazard;
    if (!structName.equals(hazard.holder())
        || m.lent.field(KEY) != null
        || m.stack.isEmpty()
        || m.goal.preparation.isPresent()) {
      return;
    }
    for (Declarations.Member member : m.shared.members(structName)) {
      Cell field = struct.member(member.name());
      if (member.name().equals(hazard.subject()) && field.filling() instanceof Cell.Unknown) {
        Object value =
            member.type().isZval()
                ? CMemory.address(m, field, member.type())
                : Concretiser.pointer(m, CMemory.load(m, field, member.type()));
        Allocation target = Inspector.target(value);
        if (target != null) {
          m.lent.setField(KEY, List.of(target));
        }
        // The engine frees an object's struct itself, once free_obj has run.
        if (m.annexes.containsValue(struct.block)) {
          m.outside.remove(struct.block);
        }
      }
    }
  }

  /** Takes what the code itself left in the field of an object that is about to be freed. */
  public static void adopt(RunState m, MemoryBlock struct) {
    Object held = Cell.root(struct).member(m.goal.hazard.subject()).get();
    Allocation target = held == null ? null : Evidence.target(held);
    if (target != null) {
      m.lent.setField(KEY, List.of(target));
    }
    m.outside.remove(struct);
  }

  public static boolean isPlanted(RunState m, Allocation value) {
    return m.lent.field(KEY) instanceof List<?> planted && planted.contains(value);
  }
}
