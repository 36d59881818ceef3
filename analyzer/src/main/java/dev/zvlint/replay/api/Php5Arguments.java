package dev.zvlint.replay.api;

import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.InputShapes;
import dev.zvlint.replay.inputs.Php5Inputs;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.Zend5;
import dev.zvlint.runtime.Zval5;
import java.util.List;

/** Makes and parses a PHP 5 argument. Each is made with the type that its specifier asks for. */
final class Php5Arguments {
  private Php5Arguments() {}

  static Slot<Zval5> slot(RunState m, int position, String specifier) {
    if (position >= m.call.slots5.size()) {
      Input input = ParameterParsing.input(m, position);
      InputShapes.Holder holder = ParameterParsing.holder(m, position);
      m.call.slots5.add(
          new Slot<>(Php5Inputs.make(m, input, InputShapes.forSpecifier(specifier), holder, 0)));
    }
    return m.call.slots5.get(Math.min(position, m.call.slots5.size() - 1));
  }

  static boolean parse(RunState m, int position, String specifier, CallArguments out) {
    char letter = specifier.charAt(0);
    if ("lLdbspaAhHzZ".indexOf(letter) < 0) {
      throw RunAbandoned.lacking("PHP 5 objects, resources and callables");
    }
    Slot<Zval5> slot = slot(m, position, specifier);
    if (specifier.contains("/")) {
      Zend5.SEPARATE_ZVAL_IF_NOT_REF(slot);
    }
    Zval5 zval = slot.get();
    boolean absent = specifier.contains("!") && Zend5.Z_TYPE_P(zval) == Zend5.IS_NULL;
    Object value =
        absent
            ? 0L
            : switch (letter) {
              case 'l', 'L', 'b' -> Zend5.Z_LVAL_P(zval);
              case 'd' -> Zend5.Z_DVAL_P(zval);
              case 's', 'p' -> Zend5.Z_STRVAL_P(zval);
              case 'h', 'H' -> Zend5.Z_ARRVAL_P(zval);
              case 'Z' -> slot;
              default -> zval;
            };
    Php7Arguments.store(m, out.take(), value);
    if (letter == 's' || letter == 'p') {
      Php7Arguments.store(m, out.take(), absent ? 0L : Zend5.Z_STRLEN_P(zval));
    } else if ("lLdb".indexOf(letter) >= 0 && specifier.contains("!")) {
      Php7Arguments.store(m, out.take(), absent);
    }
    if (m.evidence.watches(m.where.site)) {
      m.evidence.note(m.where.site, List.of(zval));
    }
    return true;
  }
}
