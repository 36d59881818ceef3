package dev.zvlint.replay.api;

import dev.zvlint.ir.Function;
import dev.zvlint.replay.goal.ClassCode;
import dev.zvlint.replay.goal.Life;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.memory.ObjectHandlers;
import dev.zvlint.replay.run.Routine;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.Zval;

/** The object of a {@link Life}, which its class's own create_object makes. */
public final class RealObjects {
  private RealObjects() {}

  public static boolean isOfLife(RunState m, ZendClass type) {
    return m.goal.life.isPresent()
        && ObjectHandlers.entry(m, type, "create_object") instanceof Routine creator
        && creator.name().equals(m.goal.life.get().creator().name());
  }

  /** The script's variable for the object. The first use makes it. */
  public static Zval subject(RunState m, Life life) {
    Zval subject = m.subject;
    if (subject != null) {
      return subject;
    }
    ZendClass chosen = null;
    for (ZendClass type : m.classes) {
      if (isOfLife(m, type) && (chosen == null || !ObjectHandlers.isOpen(m, chosen))) {
        chosen = type;
      }
    }
    if (chosen == null) {
      throw RunAbandoned.unsupported("the set-up of the class");
    }
    return make(m, chosen);
  }

  static Zval make(RunState m, ZendClass type) {
    Function first = m.call.callee;
    boolean constructs = first != null && ClassCode.isConstructor(first);
    // Reflection makes an object without its constructor, unless the class is final.
    if (!constructs && !ObjectHandlers.isOpen(m, type)) {
      m.beliefs.grant("a script can make the object without its constructor");
    }
    Zval subject = m.script().object(ClassEntries.of(m, type));
    m.subject = subject;
    if (m.transcript != null && !constructs) {
      m.transcript.create(m, type);
    }
    return subject;
  }
}
