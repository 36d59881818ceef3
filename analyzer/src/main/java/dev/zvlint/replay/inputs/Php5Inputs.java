package dev.zvlint.replay.inputs;

import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.RunState;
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
public final class Php5Inputs {
  private static final int DEEPEST = 3;
  private static final List<InputShapes.Shape> SHAPES =
      List.of(
          InputShapes.Shape.STRING,
          InputShapes.Shape.LONG,
          InputShapes.Shape.NULL,
          InputShapes.Shape.TRUE,
          InputShapes.Shape.FALSE,
          InputShapes.Shape.DOUBLE,
          InputShapes.Shape.ARRAY);

  private Php5Inputs() {}

  /** An owned zval. Any other holder is a variable of the script. */
  public static Zval5 make(
      RunState m,
      Input input,
      List<InputShapes.Shape> wanted,
      InputShapes.Holder holder,
      int depth) {
    m.spend(2);
    List<InputShapes.Shape> shapes = new ArrayList<>(wanted);
    shapes.retainAll(depth < DEEPEST ? SHAPES : SHAPES.subList(0, SHAPES.size() - 1));
    if (shapes.isEmpty()) {
      throw RunAbandoned.lacking("PHP 5 objects, resources and callables");
    }
    Zval5 zval = Zend5.MAKE_STD_ZVAL();
    build(m, zval, input, m.decisions.choose(input, "type", shapes), depth);
    m.evidence.invent(zval, input);
    m.decisions.identify(zval, input);
    for (Object content : Inspector.contents(zval)) {
      if (content instanceof Allocation payload) {
        m.evidence.invent(payload, input);
        m.decisions.identify(payload, input);
      }
    }
    Script5 script = m.script5;
    InputShapes.Sharing sharing = InputShapes.sharing(m, input, holder);
    if (script != null && sharing != InputShapes.Sharing.ALONE) {
      hold(script, input.id, zval);
      if (sharing != InputShapes.Sharing.SHARED) {
        Zend5.Z_SET_ISREF_P(zval);
      } else if (m.goal.fault == ExpectedFault.BROKEN_REFERENCE) {
        hold(script, "a copy of " + input.id, zval);
      }
      InputShapes.describe(
          input,
          holder,
          sharing == InputShapes.Sharing.SHARED ? sharing : InputShapes.Sharing.REFERENCE);
    }
    return zval;
  }

  private static void hold(Script5 script, String variable, Zval5 zval) {
    Zend5.Z_ADDREF_P(zval);
    script.keep(variable, zval);
  }

  private static void build(
      RunState m, Zval5 zval, Input input, InputShapes.Shape shape, int depth) {
    input.summary = "is " + shape.name().toLowerCase(Locale.ROOT);
    switch (shape) {
      case STRING -> {
        String text = InputShapes.text(m, input, "a string");
        Zend5.ZVAL_STRINGL(zval, text, text.length(), true);
      }
      case LONG -> Zend5.ZVAL_LONG(zval, InputShapes.number(m, input));
      case DOUBLE -> Zend5.ZVAL_DOUBLE(zval, (double) InputShapes.number(m, input));
      case TRUE, FALSE -> Zend5.ZVAL_BOOL(zval, shape == InputShapes.Shape.TRUE);
      case ARRAY -> {
        Zend5.array_init(zval);
        for (Map.Entry<Object, Input> entry : InputShapes.layout(m, input, "an array").entrySet()) {
          Zval5 element =
              make(m, entry.getValue(), InputShapes.ANY, InputShapes.Holder.ELEMENT, depth + 1);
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
