package dev.zvlint.replay.inputs;

import dev.zvlint.event.ScriptCode;
import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.CandidateValues;
import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.goal.Texts;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.Zend5;
import dev.zvlint.runtime.Zval;
import dev.zvlint.runtime.Zval5;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The PHP values that an input can be, in the order they are tried. */
public final class InputShapes {
  public enum Shape {
    STRING,
    ARRAY,
    LONG,
    NULL,
    INTERNED,
    IMMUTABLE,
    OBJECT,
    TRUE,
    FALSE,
    DOUBLE,
    RESOURCE,
    /** These two are never a script's. */
    UNDEF,
    POINTER,
    /** An object that holds itself. */
    CYCLE
  }

  /** Who else may hold a value. */
  public enum Sharing {
    ALONE,
    SHARED,
    REFERENCE,
    /** The referenced value is shared too. */
    SHARED_REFERENCE
  }

  /** Where the value is put, which decides how it can be shared. */
  public enum Holder {
    ARGUMENT,
    BY_REFERENCE,
    ELEMENT,
    RESULT,
    /** A parameter, field or global of the C code. */
    C,
    NOBODY
  }

  public static final List<Shape> ANY = List.copyOf(EnumSet.range(Shape.STRING, Shape.RESOURCE));
  static final List<Shape> CONSTANT =
      List.of(
          Shape.INTERNED,
          Shape.LONG,
          Shape.NULL,
          Shape.IMMUTABLE,
          Shape.TRUE,
          Shape.FALSE,
          Shape.DOUBLE);

  private InputShapes() {}

  public static List<Shape> forSpecifier(String specifier) {
    List<Shape> shapes =
        switch (specifier.charAt(0)) {
          case 'l', 'L' -> List.of(Shape.LONG);
          case 'd' -> List.of(Shape.DOUBLE);
          case 'n' -> List.of(Shape.LONG, Shape.DOUBLE);
          case 'b' -> List.of(Shape.FALSE, Shape.TRUE);
          case 's', 'p', 'S', 'P', 'C' -> List.of(Shape.STRING, Shape.INTERNED);
          case 'a', 'h' -> List.of(Shape.ARRAY, Shape.IMMUTABLE);
          case 'A', 'H' -> List.of(Shape.ARRAY, Shape.IMMUTABLE, Shape.OBJECT);
          case 'o', 'O', 'G' -> List.of(Shape.OBJECT);
          case 'r' -> List.of(Shape.RESOURCE);
          case 'z', 'Z' -> ANY;
          default -> throw RunAbandoned.lacking("the specifier " + specifier);
        };
    return specifier.contains("!") && !shapes.contains(Shape.NULL)
        ? with(shapes, Shape.NULL, false)
        : shapes;
  }

  private static List<Shape> with(List<Shape> shapes, Shape shape, boolean first) {
    List<Shape> more = new ArrayList<>(shapes);
    more.remove(shape);
    more.add(first ? 0 : more.size(), shape);
    return more;
  }

  /** For a zval of the C code's, starting with what the call that first uses it expects. */
  public static List<Shape> forCaller(RunState m) {
    Shape first = m.goal.fault == ExpectedFault.CYCLE_LEAK ? Shape.CYCLE : expectedBy(m.need);
    return with(with(results(m), Shape.UNDEF, false), first, true);
  }

  /** The type that an API call is likely to need of its zval. */
  public static Shape expectedBy(String need) {
    Shape likely = Shape.STRING;
    if (need.startsWith("Z_ARR")
        || (need.contains("add_") && !need.contains("property"))
        || need.equals("HASH_OF")
        || need.equals("SEPARATE_ARRAY")) {
      likely = Shape.ARRAY;
    } else if (need.startsWith("Z_OBJ") || need.contains("property")) {
      likely = Shape.OBJECT;
    } else if (need.startsWith("Z_LVAL")) {
      likely = Shape.LONG;
    } else if (need.startsWith("Z_DVAL")) {
      likely = Shape.DOUBLE;
    } else if (need.startsWith("Z_PTR")) {
      likely = Shape.POINTER;
    } else if (need.startsWith("Z_RES")) {
      likely = Shape.RESOURCE;
    }
    return likely;
  }

  /** Some faults need an object of the script's, so that is tried first. */
  static List<Shape> inOrder(RunState m, List<Shape> shapes) {
    boolean wanted =
        m.goal.fault == ExpectedFault.CYCLE_KEPT
            || (m.goal.fault.isReentry()
                && m.goal
                    .scriptCode()
                    .filter(code -> code == ScriptCode.CONVERSION || code == ScriptCode.DESTRUCTOR)
                    .isPresent());
    return wanted && shapes.contains(Shape.OBJECT) ? with(shapes, Shape.OBJECT, true) : shapes;
  }

  public static List<Shape> results(RunState m) {
    return m.goal.fault == ExpectedFault.CYCLE_LEAK ? with(ANY, Shape.CYCLE, true) : ANY;
  }

  /** Only the C code's own tables hold raw pointers. */
  public static List<Shape> elements(RunState m, Input table) {
    return table.origin == Input.Origin.SCRIPT
        ? ANY
        : with(ANY, Shape.POINTER, m.need.endsWith("_ptr"));
  }

  static Sharing sharing(RunState m, Input input, Holder holder) {
    boolean share =
        m.goal.fault.needsSharing()
            || (m.goal.php5 && m.goal.fault == ExpectedFault.BROKEN_REFERENCE);
    List<Sharing> plain =
        share ? List.of(Sharing.SHARED, Sharing.ALONE) : List.of(Sharing.ALONE, Sharing.SHARED);
    List<Sharing> options =
        switch (holder) {
          case NOBODY -> List.of(Sharing.ALONE);
          case ARGUMENT ->
              m.goal.fault.isReentry() ? plain : List.of(Sharing.SHARED, Sharing.ALONE);
          case BY_REFERENCE ->
              share && !m.goal.php5
                  ? List.of(Sharing.SHARED_REFERENCE, Sharing.REFERENCE)
                  : List.of(Sharing.REFERENCE, Sharing.SHARED_REFERENCE);
          case RESULT, ELEMENT ->
              m.goal.fault == ExpectedFault.REENTRY && m.goal.life.isEmpty()
                  ? List.of(Sharing.REFERENCE, Sharing.ALONE, Sharing.SHARED)
                  : List.of(plain.get(0), Sharing.REFERENCE, plain.get(1));
          case C -> plain;
        };
    return m.decisions.choose(input, "sharing", options);
  }

  /** Adds to an input's summary how it is shared, unless that goes without saying. */
  static void describe(Input input, Holder holder, Sharing sharing) {
    if (sharing == Sharing.REFERENCE && holder != Holder.BY_REFERENCE) {
      input.summary = "is a reference to " + input.summary.substring("is ".length());
    } else if (sharing == Sharing.ALONE && holder == Holder.ARGUMENT) {
      input.summary += " that nothing else holds";
    } else if (sharing != Sharing.ALONE
        && sharing != Sharing.REFERENCE
        && holder != Holder.ARGUMENT) {
      input.summary += " that is shared";
    }
  }

  static String text(RunState m, Input input, String kind) {
    String text = m.decisions.choose(input, "text", m.goal.candidates.texts);
    input.summary = "is " + (text.equals(CandidateValues.TEXT) ? kind : Texts.string(kind, text));
    return text;
  }

  static long number(RunState m, Input input) {
    long number = m.decisions.choose(input, "number", m.goal.candidates.numbers);
    input.summary = "is " + number;
    return number;
  }

  /** The elements that an input array is to have, by key. */
  static Map<Object, Input> layout(RunState m, Input array, String kind) {
    List<Object> keys = m.decisions.choose(array, "layout", m.goal.candidates.layouts);
    array.summary =
        "is "
            + kind
            + (keys.isEmpty()
                ? " with no elements"
                : keys.size() > 1
                    ? " of " + keys.size() + " elements"
                    : keys.get(0) instanceof String key
                        ? " with the key " + Texts.quoted(key)
                        : "");
    Map<Object, Input> elements = new LinkedHashMap<>();
    for (Object key : keys) {
      elements.put(key, m.decisions.part(array, "/" + elements.size(), subscript(key)));
    }
    for (Object key : m.goal.keys.getOrDefault(array.id, Set.of())) {
      Input element = elements.containsKey(key) ? null : hasKey(m, array, key);
      if (element != null) {
        elements.put(key, element);
      }
    }
    return elements;
  }

  /** The element under a key that the code asks for; null if this run goes without it. */
  public static @Nullable Input hasKey(RunState m, Input array, Object key) {
    Input element = m.decisions.part(array, subscript(key));
    return m.decisions.choose(element, "present", 2) == 1 ? element : null;
  }

  public static String subscript(Object key) {
    return "[" + (key instanceof String text ? Texts.quoted(text) : key) + "]";
  }

  /** A fixed number that still counts as a use of its input whenever the code looks at it. */
  public static OpenValue tracked(Input input, Object value) {
    OpenValue number = new OpenValue(input, Type.Basic.NUMBER);
    number.value = value;
    return number;
  }

  /** A null zval for the function's result. */
  public static Object result(RunState m) {
    Object result = m.goal.php5 ? Zend5.ALLOC_INIT_ZVAL() : new Zval();
    if (result instanceof Zval zval) {
      Zend.ZVAL_NULL(zval);
    }
    m.call.result = result;
    return result;
  }

  /** A string, table, object or resource that the C code is given by pointer. */
  static Object payload(RunState m, Input input, Shape shape) {
    List<Shape> shapes = shape == Shape.STRING ? List.of(shape, Shape.INTERNED) : List.of(shape);
    if (m.goal.php5) {
      Zval5 array = Php5Inputs.make(m, input, shapes, Holder.C, 0);
      m.lend(array);
      return Zend5.Z_ARRVAL_P(array);
    }
    Object payload = Zend.Z_COUNTED_P(Php7Inputs.make(m, input, shapes, Holder.C, 0));
    if (payload instanceof HashTable table && m.decisions.withholds(input, "destructor")) {
      table.setDestructor(null);
    }
    return payload;
  }
}
