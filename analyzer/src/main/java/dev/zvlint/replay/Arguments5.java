package dev.zvlint.replay;

import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.Zend5;
import dev.zvlint.runtime.Zval5;
import java.util.Deque;
import java.util.List;

/** Makes and parses a PHP 5 argument. Each is made with the type that its specifier asks for. */
final class Arguments5 {
  private Arguments5() {}

  static Slot<Zval5> slot(Machine m, int position, String specifier) {
    if (position >= m.call.slots5.size()) {
      Input input = Parameters.input(m, position);
      Values.Holder holder = Parameters.holder(m, position);
      m.call.slots5.add(
          new Slot<>(Values5.make(m, input, Values.forSpecifier(specifier), holder, 0)));
    }
    return m.call.slots5.get(Math.min(position, m.call.slots5.size() - 1));
  }

  static boolean parse(Machine m, int position, String specifier, Deque<Object> out) {
    char letter = specifier.charAt(0);
    if ("lLdbspaAhHzZ".indexOf(letter) < 0) {
      throw Stuck.lacking("PHP 5 objects, resources and callables");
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
    Arguments7.store(m, out.remove(), value);
    if (letter == 's' || letter == 'p') {
      Arguments7.store(m, out.remove(), absent ? 0L : Zend5.Z_STRLEN_P(zval));
    } else if ("lLdb".indexOf(letter) >= 0 && specifier.contains("!")) {
      Arguments7.store(m, out.remove(), absent);
    }
    if (m.evidence.watches(m.where.site)) {
      m.evidence.note(m.where.site, List.of(zval));
    }
    return true;
  }
}
