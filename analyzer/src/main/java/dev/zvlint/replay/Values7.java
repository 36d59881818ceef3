package dev.zvlint.replay;

import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Type;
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
final class Values7 {
  private static final int DEEPEST = 3;

  private Values7() {}

  /** A zval that owns its value. Any other holder is a variable of the script. */
  static Zval make(
      Machine m, Input input, List<Values.Shape> shapes, Values.Holder holder, int depth) {
    m.spend(2);
    Zval zval = new Zval();
    Values.Shape shape = m.choices.choose(input, "type", shapes);
    build(m, zval, input, shape, depth);
    register(m, zval, input);
    boolean counted = Zend.Z_REFCOUNTED_P(zval);
    boolean referable =
        holder != Values.Holder.ARGUMENT
            && holder != Values.Holder.C
            && shape != Values.Shape.POINTER;
    if (m.script == null || !(counted || referable)) {
      return zval;
    }
    Values.Sharing sharing = Values.sharing(m, input, holder);
    if (counted
        && (sharing == Values.Sharing.SHARED || sharing == Values.Sharing.SHARED_REFERENCE)) {
      m.script().copy(zval);
    }
    if (sharing == Values.Sharing.REFERENCE || sharing == Values.Sharing.SHARED_REFERENCE) {
      m.script().reference(zval);
      register(m, zval, input);
      m.choices.identify(Zend.Z_REFVAL_P(zval), input);
    }
    if (counted || sharing == Values.Sharing.REFERENCE) {
      Values.describe(input, holder, sharing);
    }
    return zval;
  }

  static void register(Machine m, Zval zval, Input input) {
    Allocation value = Inspector.target(zval);
    if (value != null) {
      m.evidence.invent(value, input);
      m.choices.identify(value, input);
    }
  }

  private static void build(Machine m, Zval zval, Input input, Values.Shape shape, int depth) {
    input.summary = "is " + shape.name().toLowerCase(Locale.ROOT);
    switch (shape) {
      case STRING -> {
        String text = Values.text(m, input, "a refcounted string");
        Zend.ZVAL_STRINGL(zval, text, text.length());
      }
      case INTERNED -> {
        String text = Values.text(m, input, "an interned string");
        Zend.ZVAL_STR(zval, Zend.zend_string_init_interned(text, text.length(), false));
      }
      case ARRAY -> {
        Zend.array_init(zval);
        fill(m, Zend.Z_ARR_P(zval), input, Values.elements(m, input), depth);
      }
      case IMMUTABLE -> {
        Zval variable = m.script().array();
        fill(m, Zend.Z_ARR_P(variable), input, Values.CONSTANT, depth);
        Zend.ZVAL_COPY_VALUE(zval, m.script().freeze(variable));
        input.summary = input.summary.replace("an array", "an immutable array");
      }
      case LONG -> Zend.ZVAL_LONG(zval, Values.number(m, input));
      case DOUBLE -> {
        Zend.ZVAL_DOUBLE(zval, (double) Values.number(m, input));
        input.summary += ".0";
      }
      case NULL -> Zend.ZVAL_NULL(zval);
      case TRUE, FALSE -> Zend.ZVAL_BOOL(zval, shape == Values.Shape.TRUE);
      case UNDEF -> Zend.ZVAL_UNDEF(zval);
      case OBJECT, CYCLE -> object(zval, input, shape == Values.Shape.CYCLE);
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

  private static Open pointer(Machine m, Input input) {
    Open pointer =
        new Open(
            m.choices.input(input.name, Input.Origin.CALLER, ""),
            new Type.Pointer(Type.Basic.VOID));
    pointer.assume(Relation.NOT_EQUAL, 0);
    return pointer;
  }

  private static void object(Zval zval, Input input, boolean cyclic) {
    Zend.object_init_ex(zval, new ZendClass(input.name));
    input.summary = cyclic ? "is an object that holds itself" : "is an object";
    if (cyclic) {
      // Not through a property function, whose temporary would put it in the root buffer.
      Zend.Z_ADDREF_P(zval);
      Zend.zend_hash_str_update(Zend.Z_OBJPROP_P(zval), "self", zval);
    }
  }

  static void fill(Machine m, HashTable table, Input input, List<Values.Shape> shapes, int depth) {
    boolean constant = !shapes.contains(Values.Shape.STRING);
    List<Values.Shape> allowed = depth < DEEPEST ? shapes : Values.CONSTANT.subList(0, 3);
    for (Map.Entry<Object, Input> entry : Values.layout(m, input, "an array").entrySet()) {
      Input element = entry.getValue();
      Zval value =
          make(
              m,
              element,
              allowed,
              constant ? Values.Holder.NOBODY : Values.Holder.ELEMENT,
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
      m.choices.identify(slot, element);
    }
  }
}
