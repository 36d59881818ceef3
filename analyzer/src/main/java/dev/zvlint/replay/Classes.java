package dev.zvlint.replay;

import dev.zvlint.ir.Type;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import java.util.List;

/** Class entries, and the handlers that the code gives them. */
final class Classes {
  private Classes() {}

  /** The class at a pointer, wired to its create_object if the code has set one. */
  static ZendClass of(Machine m, Object value) {
    Object pointer = Unknowns.pointerTo(m, value, new Type.Struct("zend_class_entry"));
    if (!(pointer instanceof ZendClass type)) {
      throw Stuck.unsupported("a class entry built by hand");
    }
    MemoryBlock annex = m.annexes.get(type);
    Object create =
        annex == null ? null : Cell.root(annex).member("->").member("create_object").get();
    if (create instanceof Evaluator.Routine) {
      type.onCreate(ce -> Marshal.object(m, Calls.back(m, create, List.of(ce))));
      type.onFree(object -> free(m, object));
    }
    return type;
  }

  /** What {@code zend_register_internal_class} makes of a template. */
  static ZendClass register(Machine m, Object template) {
    ZendClass type = new ZendClass("class");
    Object create = Memory.cell(m, template).member("create_object").get();
    Memory.cell(m, Accessor.member(m, type, "create_object")).set(create == null ? 0L : create);
    return type;
  }

  private static void free(Machine m, ZendObject object) {
    Object handlers = Memory.cell(m, Accessor.member(m, object, "handlers")).get();
    Object free = handlers instanceof Cell table ? table.member("free_obj").get() : null;
    if (free instanceof Evaluator.Routine) {
      Calls.back(m, free, List.of(object));
      return;
    }
    // The handler is set in a way that replay does not see, so it may release any field.
    Cell home = m.homes.get(object);
    if (home != null) {
      m.evidence.taint(home.block, "the object's free_obj");
    }
    Zend.zend_object_std_dtor(object);
  }

  /** Classes have no parents here, so whether one extends another is an input. */
  static Object isInstance(Machine m, Object type, Object wanted) {
    ZendClass actual = of(m, type);
    ZendClass other = of(m, wanted);
    if (actual.equals(other)) {
      return 1L;
    }
    Input input = m.choices.inputOf(other);
    String name = "instanceof " + (input == null ? "a class" : input.name);
    Cell answer = Cell.root(Structs.annex(m, actual)).member(name);
    Object known = answer.get();
    if (known == null) {
      known = Foreign.truth(m.choices.input(name, Input.Origin.SCRIPT, ""));
      answer.set(known);
    }
    return known;
  }
}
