package dev.zvlint.replay.api;

import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.memory.CMemory;
import dev.zvlint.replay.memory.ObjectHandlers;
import dev.zvlint.replay.memory.StructMembers;
import dev.zvlint.replay.memory.TypedPointers;
import dev.zvlint.replay.memory.ZendMember;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.Routine;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.Zval;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Class entries, and the handlers that the code gives them. */
final class ClassEntries {
  private ClassEntries() {}

  /** The class at a pointer, wired to its create_object if the code has set one. */
  static ZendClass of(RunState m, Object value) {
    Object pointer = Concretiser.pointerTo(m, value, new Type.Struct("zend_class_entry"));
    if (!(pointer instanceof ZendClass type)) {
      throw RunAbandoned.unsupported("a class entry built by hand");
    }
    MemoryBlock annex = m.annexes.get(type);
    Object create =
        annex == null ? null : Cell.root(annex).member("->").member("create_object").get();
    if (create instanceof Routine) {
      type.onCreate(
          ce -> TypedPointers.object(m, m.dispatcher.callPointer(m, create, List.of(ce))));
      if (RealObjects.isOfLife(m, type)) {
        ObjectHandlers.install(m, type);
      } else {
        type.onFree(object -> free(m, object));
      }
    }
    return type;
  }

  /** What {@code zend_register_internal_class} makes of a template. */
  static ZendClass register(RunState m, Object template) {
    ZendClass type = new ZendClass("class");
    Object create = CMemory.cell(m, template).member("create_object").get();
    CMemory.cell(m, ZendMember.member(m, type, "create_object")).set(create == null ? 0L : create);
    ObjectHandlers.open(m, type);
    m.classes.add(type);
    return type;
  }

  private static void free(RunState m, ZendObject object) {
    Object handlers = CMemory.cell(m, ZendMember.member(m, object, "handlers")).get();
    Object free = handlers instanceof Cell table ? table.member("free_obj").get() : null;
    if (free instanceof Routine) {
      m.dispatcher.callPointer(m, free, List.of(object));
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
  static Object isInstance(RunState m, Object type, Object wanted) {
    ZendClass actual = of(m, type);
    ZendClass other = of(m, wanted);
    if (actual.equals(other)) {
      return 1L;
    }
    Input input = m.decisions.inputOf(other);
    String name = "instanceof " + (input == null ? "a class" : input.name);
    Cell answer = Cell.root(StructMembers.annex(m, actual)).member(name);
    Object known = answer.get();
    if (known == null) {
      // A script's class can extend any one other, but perhaps not two.
      Cell parent = Cell.root(StructMembers.annex(m, actual)).member("a parent");
      boolean orphan = !(parent.get() instanceof OpenValue earlier && earlier.admits(1));
      Input.Origin origin =
          orphan && m.isScripts(actual) ? Input.Origin.SCRIPT : Input.Origin.CALLER;
      OpenValue truth = UnknownCalls.truth(m.decisions.input(name, origin, ""));
      if (m.transcript != null && origin == Input.Origin.SCRIPT) {
        m.transcript.mayExtend(m, actual, other, truth);
      }
      known = truth;
      answer.set(known);
      if (orphan) {
        parent.set(known);
      }
    }
    return known;
  }

  /** The room for declared properties beyond the first, which only the class entry knows. */
  static Object propertiesSize(RunState m, Object type) {
    Cell size = Cell.root(StructMembers.annex(m, of(m, type))).member("the size of properties");
    Object known = size.get();
    if (known == null) {
      Input input = m.decisions.input("zend_object_properties_size()", Input.Origin.CALLER, "");
      long zval = m.shared.sizeOf(TypedPointers.ZVAL);
      known = m.decisions.choose(input, "value", List.of(0L, -zval, zval));
      input.summary = "returns " + known;
      size.set(known);
    }
    return known;
  }

  /** The class that an argument names; null if the script has no such class. */
  static @Nullable ZendClass named(RunState m, Zval argument) {
    Input input = m.decisions.inputOf(argument);
    Input name = input == null ? m.decisions.input("a class", Input.Origin.SCRIPT, "") : input;
    if (m.decisions.choose(name, "class", 2) == 1) {
      name.summary = "names no class";
      return null;
    }
    if (m.transcript != null) {
      m.transcript.namesClass(argument);
    }
    ZendClass type = new ZendClass(name.name);
    m.decisions.identify(type, name);
    return type;
  }
}
