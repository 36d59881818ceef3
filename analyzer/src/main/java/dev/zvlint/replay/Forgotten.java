package dev.zvlint.replay;

import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Declarations;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.Inspector;
import java.util.List;

/** Fills the field that a destructor is said to forget, since the destructor never reads it. */
final class Forgotten {
  private static final String KEY = "forgotten";

  private Forgotten() {}

  /** Called when the code reaches into a struct. */
  static void plant(Machine m, Cell struct, String structName) {
    Hazard hazard = m.quest.hazard;
    if (!structName.equals(hazard.holder()) || m.lent.field(KEY) != null || m.depth == 0) {
      return;
    }
    for (Declarations.Member member : m.library.members(structName)) {
      Cell field = struct.member(member.name());
      if (member.name().equals(hazard.subject()) && field.filling() instanceof Cell.Unknown) {
        Object value =
            member.type().isZval()
                ? Memory.address(m, field, member.type())
                : Unknowns.pointer(m, Memory.load(m, field, member.type()));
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

  static boolean isPlanted(Machine m, Allocation value) {
    return m.lent.field(KEY) instanceof List<?> planted && planted.contains(value);
  }
}
