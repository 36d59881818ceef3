package dev.zvlint.replay;

import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.Script5;
import dev.zvlint.runtime.Zend5;
import dev.zvlint.runtime.Zval5;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Builds PHP 5 inputs through the runtime's API, as a script would leave them. */
final class Values5 {
  private static final int DEEPEST = 3;
  private static final List<Values.Shape> SHAPES =
      List.of(
          Values.Shape.STRING,
          Values.Shape.LONG,
          Values.Shape.NULL,
          Values.Shape.TRUE,
          Values.Shape.FALSE,
          Values.Shape.DOUBLE,
          Values.Shape.ARRAY);

  private Values5() {}

  /** An owned zval. Any other holder is a variable of the script. */
  static Zval5 make(
      Machine m, Input input, List<Values.Shape> wanted, Values.Holder holder, int depth) {
    m.spend(2);
    List<Values.Shape> shapes = new ArrayList<>(wanted);
    shapes.retainAll(depth < DEEPEST ? SHAPES : SHAPES.subList(0, SHAPES.size() - 1));
    if (shapes.isEmpty()) {
      throw Stuck.lacking("PHP 5 objects, resources and callables");
    }
    Zval5 zval = Zend5.MAKE_STD_ZVAL();
    build(m, zval, input, m.choices.choose(input, "type", shapes), depth);
    m.evidence.invent(zval, input);
    m.choices.identify(zval, input);
    for (Object content : Inspector.contents(zval)) {
      if (content instanceof Allocation payload) {
        m.evidence.invent(payload, input);
        m.choices.identify(payload, input);
      }
    }
    Script5 script = m.script5;
    Values.Sharing sharing = Values.sharing(m, input, holder);
    if (script != null && sharing != Values.Sharing.ALONE) {
      hold(script, input.id, zval);
      if (sharing != Values.Sharing.SHARED) {
        Zend5.Z_SET_ISREF_P(zval);
      } else if (m.quest.fault == Fault.BROKEN_REFERENCE) {
        hold(script, "a copy of " + input.id, zval);
      }
      Values.describe(
          input, holder, sharing == Values.Sharing.SHARED ? sharing : Values.Sharing.REFERENCE);
    }
    return zval;
  }

  private static void hold(Script5 script, String variable, Zval5 zval) {
    Zend5.Z_ADDREF_P(zval);
    script.keep(variable, zval);
  }

  private static void build(Machine m, Zval5 zval, Input input, Values.Shape shape, int depth) {
    input.summary = "is " + shape.name().toLowerCase(Locale.ROOT);
    switch (shape) {
      case STRING -> {
        String text = Values.text(m, input, "a string");
        Zend5.ZVAL_STRINGL(zval, text, text.length(), true);
      }
      case LONG -> Zend5.ZVAL_LONG(zval, Values.number(m, input));
      case DOUBLE -> Zend5.ZVAL_DOUBLE(zval, (double) Values.number(m, input));
      case TRUE, FALSE -> Zend5.ZVAL_BOOL(zval, shape == Values.Shape.TRUE);
      case ARRAY -> {
        Zend5.array_init(zval);
        for (Map.Entry<Object, Input> entry : Values.layout(m, input, "an array").entrySet()) {
          Zval5 element = make(m, entry.getValue(), Values.ANY, Values.Holder.ELEMENT, depth + 1);
          if (entry.getKey() instanceof String key) {
            Zend5.add_assoc_zval(zval, key, element);
          } else {
            Zend5.add_index_zval(zval, (Long) entry.getKey(), element);
          }
        }
      }
      default -> Zend5.ZVAL_NULL(zval);
    }
  }
}
