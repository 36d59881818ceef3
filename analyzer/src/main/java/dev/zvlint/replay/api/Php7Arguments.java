package dev.zvlint.replay.api;

import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.inputs.InputShapes;
import dev.zvlint.replay.inputs.Php7Inputs;
import dev.zvlint.replay.memory.CMemory;
import dev.zvlint.replay.memory.TypedPointers;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.CallInfo;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.Zval;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Makes a PHP 7/8 argument, and has the runtime parse it. */
final class Php7Arguments {
  private Php7Arguments() {}

  /** The slot of an argument. One that an earlier parse made stays as it is. */
  static Zval slot(RunState m, int position, String specifier, @Nullable ZendClass type) {
    List<Zval> earlier = m.call.frame.arguments();
    if (position < earlier.size()) {
      return earlier.get(position);
    }
    Input input = ParameterParsing.input(m, position);
    InputShapes.Holder holder = ParameterParsing.holder(m, position);
    Zval value = new Zval();
    if (specifier.charAt(0) == 'f' && m.goal.life.isPresent()) {
      // Unlike a closure, an object can be given a property or a destructor.
      value = Php7Inputs.make(m, input, List.of(InputShapes.Shape.OBJECT), holder, 0);
      ScriptFunction.method(
          m, Zend.Z_OBJCE_P(Zend.ZVAL_DEREF(value)), "__invoke", input.name, Input.Origin.SCRIPT);
    } else if (type != null && RealObjects.isOfLife(m, type)) {
      Zval subject = m.subject;
      Zend.ZVAL_COPY(value, subject == null ? RealObjects.make(m, type) : subject);
    } else if (specifier.charAt(0) == 'f') {
      value = ScriptFunction.closure(m, input.name, Input.Origin.SCRIPT);
      Zend.Z_ADDREF_P(value);
    } else if (type != null
        && (!specifier.contains("!") || m.decisions.choose(input, "null", 2) == 0)) {
      Zend.ZVAL_COPY(value, Php7Inputs.instance(m, type, input));
    } else {
      List<InputShapes.Shape> shapes =
          type == null ? InputShapes.forSpecifier(specifier) : List.of(InputShapes.Shape.NULL);
      value = Php7Inputs.make(m, input, shapes, holder, 0);
    }
    Zval slot = m.call.frame.pass(value);
    m.decisions.identify(slot, input);
    if (m.transcript != null) {
      m.transcript.argument(m, input, slot);
    }
    return slot;
  }

  static boolean parse(
      RunState m, int position, String specifier, boolean deref, CallArguments out) {
    char letter = specifier.charAt(0);
    Object target = out.take();
    ZendClass type = letter == 'O' ? ClassEntries.of(m, out.take()) : null;
    Zval slot = slot(m, position, specifier, type);
    if (letter == 'C') {
      boolean absent = specifier.contains("!") && Zend.Z_ISNULL_P(slot);
      ZendClass named = absent ? null : ClassEntries.named(m, slot);
      store(m, target, named);
      if (named == null && !absent) {
        ParameterParsing.fail(m);
      }
      return absent || named != null;
    }
    String understood = specifier.replace('G', 'o').replace('n', 'z').replace('L', 'l');
    Slot<Object> first = new Slot<>();
    Slot<Object> second = new Slot<>();
    if (!m.call.frame.parse(position, understood, first, type == null ? second : type)) {
      return false;
    }
    KeysOnDemand.follow(m, slot);
    Object value = first.getOrNull();
    if (letter == 'f') {
      ScriptCallbacks.describe(
          m,
          value instanceof CallInfo info ? info.function_name : null,
          CMemory.cell(m, target),
          CMemory.cell(m, out.take()));
      return true;
    }
    if (value instanceof Zval zval && (letter == 'G' || deref)) {
      value = letter == 'G' ? Zend.Z_OBJ_P(zval) : Zend.ZVAL_DEREF(zval);
    }
    Input input = m.decisions.inputOf(slot);
    store(
        m,
        target,
        input != null && value instanceof Long ? InputShapes.tracked(input, value) : value);
    if ("sp".indexOf(letter) >= 0 || ("ldbL".indexOf(letter) >= 0 && specifier.contains("!"))) {
      Object extra = TypedPointers.fromJava(m, second.getOrNull());
      store(m, out.take(), input == null ? extra : InputShapes.tracked(input, extra));
    }
    if (m.evidence.watches(m.where.site)) {
      m.evidence.note(m.where.site, List.of(slot));
    }
    return true;
  }

  static void store(RunState m, Object target, @Nullable Object value) {
    CMemory.cell(m, Concretiser.pointer(m, target)).set(TypedPointers.fromJava(m, value));
  }
}
