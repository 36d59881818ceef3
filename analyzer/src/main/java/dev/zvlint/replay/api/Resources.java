package dev.zvlint.replay.api;

import dev.zvlint.replay.memory.StructMembers;
import dev.zvlint.replay.memory.TypedPointers;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendResource;
import dev.zvlint.runtime.Zval;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Fetches resources. One that a script supplies has the type that the code first asks for. */
final class Resources {
  private Resources() {}

  /** The call's result; null if the runtime knows the resource's type and so can answer itself. */
  static @Nullable Object fetch(RunState m, String name, List<Object> a) {
    Object resource = TypedPointers.concrete(m, a.get(0));
    if (name.endsWith("_ex") && !(resource instanceof Long)) {
      Zval zval = TypedPointers.zval(m, resource);
      m.decisions.useValue(zval);
      resource = Zend.Z_TYPE_P(zval) == Zend.IS_RESOURCE ? Zend.Z_RES_P(zval) : 0L;
    }
    if (!(resource instanceof ZendResource known)) {
      return refuse(a.get(1));
    }
    Input input = m.decisions.inputOf(known);
    if (input == null) {
      return null;
    }
    Object pointer = known.ptr();
    return pointer != null && hasType(m, known, input, a.get(2)) ? pointer : refuse(a.get(1));
  }

  private static boolean hasType(RunState m, ZendResource resource, Input input, Object wanted) {
    Cell type = Cell.root(StructMembers.annex(m, resource)).member("type");
    Object known = type.get();
    if (wanted.equals(known)) {
      return true;
    }
    // Whether it has a second type as well is not for a script to say.
    Input.Origin origin = known == null ? input.origin : Input.Origin.CALLER;
    Input answer = m.decisions.input("the type of " + input.name, origin, "");
    if (m.decisions.flips(answer, "fits", false)) {
      answer.summary = "is wrong";
      return false;
    }
    if (!(wanted instanceof OpenValue kind && kind.input.name.contains("le_stream"))) {
      m.beyondTests("a resource that the extension made");
    }
    type.set(wanted);
    return true;
  }

  private static Object refuse(Object typeName) {
    if (!(OpenValue.valueOf(typeName) instanceof Long)) {
      Zend.zend_type_error("not a valid resource");
    }
    return 0L;
  }
}
