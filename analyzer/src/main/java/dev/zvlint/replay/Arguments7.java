package dev.zvlint.replay;

import dev.zvlint.runtime.CallInfo;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.Zval;
import java.util.Deque;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Makes a PHP 7/8 argument, and has the runtime parse it. */
final class Arguments7 {
  private Arguments7() {}

  /** The slot of an argument. One that an earlier parse made stays as it is. */
  static Zval slot(Machine m, int position, String specifier, @Nullable ZendClass type) {
    List<Zval> earlier = m.call.frame.arguments();
    if (position < earlier.size()) {
      return earlier.get(position);
    }
    Input input = Parameters.input(m, position);
    Values.Holder holder = Parameters.holder(m, position);
    Zval value = new Zval();
    if (specifier.charAt(0) == 'f') {
      value = m.script().callable(Callbacks.body(m, input.name));
      Zend.Z_ADDREF_P(value);
    } else if (type != null
        && (!specifier.contains("!") || m.choices.choose(input, "null", 2) == 0)) {
      Zend.ZVAL_OBJ(value, Zend.zend_objects_new(type));
      Values7.register(m, value, input);
      Zend.Z_ADDREF_P(m.script().keep(value));
    } else {
      List<Values.Shape> shapes =
          type == null ? Values.forSpecifier(specifier) : List.of(Values.Shape.NULL);
      value = Values7.make(m, input, shapes, holder, 0);
    }
    Zval slot = m.call.frame.pass(value);
    m.choices.identify(slot, input);
    return slot;
  }

  static boolean parse(
      Machine m, int position, String specifier, boolean deref, Deque<Object> out) {
    char letter = specifier.charAt(0);
    Object target = out.remove();
    ZendClass type = letter == 'O' ? Classes.of(m, out.remove()) : null;
    Zval slot = slot(m, position, specifier, type);
    if (letter == 'C') {
      store(m, target, new ZendClass("class"));
      return true;
    }
    String understood = specifier.replace('G', 'o').replace('n', 'z').replace('L', 'l');
    Slot<Object> first = new Slot<>();
    Slot<Object> second = new Slot<>();
    if (!m.call.frame.parse(position, understood, first, type == null ? second : type)) {
      return false;
    }
    Lookups.follow(m, slot);
    Object value = first.getOrNull();
    if (letter == 'f') {
      callable(m, value, Memory.cell(m, target), Memory.cell(m, out.remove()));
      return true;
    }
    if (value instanceof Zval zval && (letter == 'G' || deref)) {
      value = letter == 'G' ? Zend.Z_OBJ_P(zval) : Zend.ZVAL_DEREF(zval);
    }
    Input input = m.choices.inputOf(slot);
    store(m, target, input != null && value instanceof Long ? Values.tracked(input, value) : value);
    if ("sp".indexOf(letter) >= 0 || ("ldbL".indexOf(letter) >= 0 && specifier.contains("!"))) {
      Object extra = Marshal.fromJava(m, second.getOrNull());
      store(m, out.remove(), input == null ? extra : Values.tracked(input, extra));
    }
    if (m.evidence.watches(m.where.site)) {
      m.evidence.note(m.where.site, List.of(slot));
    }
    return true;
  }

  private static void callable(Machine m, @Nullable Object parsed, Cell info, Cell cache) {
    Memory.zero(m, info, false);
    cache.mark(new Cell.Unknown("the callback's cache", Input.Origin.CALLER, ""));
    if (parsed instanceof CallInfo callable) {
      info.member("size").set(1L);
      Zend.ZVAL_COPY_VALUE(Structs.zval(m, info.member("function_name")), callable.function_name);
    } else {
      cache.member("function_handler").set(0L);
    }
  }

  static void store(Machine m, Object target, @Nullable Object value) {
    Memory.cell(m, Unknowns.pointer(m, target)).set(Marshal.fromJava(m, value));
  }
}
