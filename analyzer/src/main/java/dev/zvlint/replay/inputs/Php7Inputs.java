package dev.zvlint.replay.inputs;

import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Type;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Builds PHP 7/8 inputs through the runtime's API, as a script would leave them. */
public final class Php7Inputs {
  private static final int DEEPEST = 3;

  private Php7Inputs() {}

  /** A zval that owns its value. Any other holder is a variable of the script. */
  public static Zval make(
      RunState m,
      Input input,
      List<InputShapes.Shape> shapes,
      InputShapes.Holder holder,
      int depth) {
    m.spend(2);
    Zval zval = new Zval();
    InputShapes.Shape shape = m.decisions.choose(input, "type", InputShapes.inOrder(m, shapes));
    build(m, zval, input, shape, depth);
    register(m, zval, input);
    boolean counted = Zend.Z_REFCOUNTED_P(zval);
    boolean referable =
        holder != InputShapes.Holder.ARGUMENT
            && holder != InputShapes.Holder.C
            && shape != InputShapes.Shape.POINTER;
    if (m.script == null || !(counted || referable)) {
      return zval;
    }
    InputShapes.Sharing sharing = InputShapes.sharing(m, input, holder);
    if (counted
        && (sharing == InputShapes.Sharing.SHARED
            || sharing == InputShapes.Sharing.SHARED_REFERENCE)) {
      m.script().copy(zval);
    }
    if (sharing == InputShapes.Sharing.REFERENCE
        || sharing == InputShapes.Sharing.SHARED_REFERENCE) {
      Zval variable = m.script().reference(zval);
      if (!input.isInvented()) {
        m.references.add(variable);
      }
      register(m, zval, input);
      m.decisions.identify(Zend.Z_REFVAL_P(zval), input);
    }
    if (counted || sharing == InputShapes.Sharing.REFERENCE) {
      InputShapes.describe(input, holder, sharing);
    }
    return zval;
  }

  public static void register(RunState m, Zval zval, Input input) {
    Allocation value = Inspector.target(zval);
    if (value != null) {
      m.evidence.invent(value, input);
      m.decisions.identify(value, input);
    }
  }

  /** A variable of the script that holds an object of the class. */
  public static Zval instance(RunState m, ZendClass type, Input input) {
    Zval zval = new Zval();
    Zend.ZVAL_OBJ(zval, Zend.zend_objects_new(type));
    register(m, zval, input);
    return m.script().keep(zval);
  }

  private static void build(
      RunState m, Zval zval, Input input, InputShapes.Shape shape, int depth) {
    input.summary = "is " + shape.name().toLowerCase(Locale.ROOT);
    switch (shape) {
      case STRING -> {
        String text = InputShapes.text(m, input, "a refcounted string");
        Zend.ZVAL_STRINGL(zval, text, text.length());
      }
      case INTERNED -> {
        String text = InputShapes.text(m, input, "an interned string");
        Zend.ZVAL_STR(zval, Zend.zend_string_init_interned(text, text.length(), false));
      }
      case ARRAY -> {
        Zend.array_init(zval);
        fill(m, Zend.Z_ARR_P(zval), input, InputShapes.elements(m, input), depth);
      }
      case IMMUTABLE -> {
        Zval variable = m.script().array();
        fill(m, Zend.Z_ARR_P(variable), input, InputShapes.CONSTANT, depth);
        Zend.ZVAL_COPY_VALUE(zval, m.script().freeze(variable));
        input.summary = input.summary.replace("an array", "an immutable array");
      }
      case LONG -> Zend.ZVAL_LONG(zval, InputShapes.number(m, input));
      case DOUBLE -> {
        Zend.ZVAL_DOUBLE(zval, (double) InputShapes.number(m, input));
        input.summary += ".0";
      }
      case NULL -> Zend.ZVAL_NULL(zval);
      case TRUE, FALSE -> Zend.ZVAL_BOOL(zval, shape == InputShapes.Shape.TRUE);
      case UNDEF -> Zend.ZVAL_UNDEF(zval);
      case OBJECT, CYCLE -> object(m, zval, input, shape == InputShapes.Shape.CYCLE);
      case RESOURCE -> {
        Zend.ZVAL_RES(zval, Zend.zend_register_resource(pointer(m, input), 0));
        input.summary = "is a resource";
      }
      case POINTER -> {
        Zend.ZVAL_PTR(zval, pointer(m, input));
        input.summary = "is set";
      }
    }
  }

  private static OpenValue pointer(RunState m, Input input) {
    OpenValue pointer =
        new OpenValue(
            m.decisions.input(input.name, Input.Origin.CALLER, ""),
            new Type.Pointer(Type.Basic.VOID));
    pointer.assume(Relation.NOT_EQUAL, 0);
    return pointer;
  }

  private static void object(RunState m, Zval zval, Input input, boolean cyclic) {
    ZendClass type = new ZendClass(input.name);
    m.decisions.identify(type, input);
    Zend.object_init_ex(zval, type);
    if (m.isScripts(type)) {
      m.dispatcher.equip(m, type);
    }
    input.summary = cyclic ? "is an object that holds itself" : "is an object";
    if (cyclic) {
      // Not through a property function, whose temporary would put it in the root buffer.
      Zend.Z_ADDREF_P(zval);
      Zend.zend_hash_str_update(Zend.Z_OBJPROP_P(zval), "self", zval);
    }
  }

  public static void fill(
      RunState m, HashTable table, Input input, List<InputShapes.Shape> shapes, int depth) {
    boolean constant = !shapes.contains(InputShapes.Shape.STRING);
    List<InputShapes.Shape> allowed = depth < DEEPEST ? shapes : InputShapes.CONSTANT.subList(0, 3);
    for (Map.Entry<Object, Input> entry : InputShapes.layout(m, input, "an array").entrySet()) {
      Input element = entry.getValue();
      Zval value =
          make(
              m,
              element,
              allowed,
              constant ? InputShapes.Holder.NOBODY : InputShapes.Holder.ELEMENT,
              depth + 1);
      Zval slot;
      if (entry.getKey() instanceof String text) {
        ZendString key = Zend.zend_string_init(text, false);
        m.evidence.invent(key, input);
        slot = Zend.zend_symtable_update(table, key, value);
        Zend.zend_string_release(key);
      } else {
        slot = Zend.zend_hash_index_update(table, (Long) entry.getKey(), value);
      }
      m.decisions.identify(slot, element);
    }
  }
}
