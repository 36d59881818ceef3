package dev.zvlint.replay.inputs;

import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.CandidateValues;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.goal.Texts;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.Whole;
import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Fixes an {@link OpenValue} at its first use, as whatever that use needs. */
public final class Concretiser {
  /** The size of a buffer from outside, which a length from outside has to fit. */
  public static final int BUFFER = 4096;

  /** Constants from unread headers get numbers from here on, so that they differ. */
  private static final long FIRST_CONSTANT = 3000;

  private Concretiser() {}

  public static long number(RunState m, Object value) {
    Object known = scalar(m, value);
    if (known instanceof Number number) {
      return number.longValue();
    }
    if (known instanceof Whole) {
      throw RunAbandoned.unsupported("a struct used as a number");
    }
    // Code hashes addresses and keys tables by them. No number leads back to a pointer.
    Object base =
        known instanceof CharPtr text
            ? text.target()
            : known instanceof Cell cell ? cell.block : known;
    Long address = m.addresses.get(base);
    if (address == null) {
      address = (m.addresses.size() + 1L) << 20;
      m.addresses.put(base, address);
    }
    return address
        + (known instanceof CharPtr text
            ? text.offset()
            : known instanceof Cell cell ? 8L * (cell.key.hashCode() & 0xfff) : 0);
  }

  /** The value, as a number if nothing has made it a pointer yet. */
  public static Object scalar(RunState m, Object value) {
    if (value == Cell.UNSET) {
      throw RunAbandoned.deadEnd("an unset variable is used");
    }
    if (!(value instanceof OpenValue open)) {
      return value;
    }
    m.decisions.use(open.input);
    Object known = open.value;
    if (known != null) {
      return known;
    }
    if (open.isPointer()) {
      return pointer(m, open);
    }
    List<Long> options = new ArrayList<>();
    options.add(
        open.nearest(
            isConstant(open) ? FIRST_CONSTANT + m.decisions.inputs.indexOf(open.input) : 1));
    for (long number : m.goal.candidates.numbers) {
      if (open.admits(number) && number != options.get(0)) {
        options.add(number);
      }
    }
    long chosen = m.decisions.choose(open.input, "value", options);
    if (options.size() > 1) {
      // No path is found by guessing what an unread header says.
      m.decisions.latest().precaution = isConstant(open);
    }
    open.value = chosen;
    describe(m, open);
    return chosen;
  }

  private static @Nullable String constantAt(RunState m, long number) {
    long index = number - FIRST_CONSTANT;
    return index >= 0 && index < m.decisions.inputs.size()
        ? m.decisions.inputs.get((int) index).name
        : null;
  }

  /** Whether it is a name from a header that was not read, such as an enumerator. */
  public static boolean isConstant(OpenValue open) {
    String name = open.input.name;
    return open.type == Type.Basic.UNKNOWN
        && open.input.origin == Input.Origin.CALLER
        && Character.isUpperCase(name.charAt(0))
        && name.indexOf('>') < 0;
  }

  public static void describe(RunState m, OpenValue open) {
    String verb = open.input.name.endsWith("()") ? "returns " : "is ";
    Object value = open.value;
    if (isConstant(open)) {
      open.input.summary = "";
    } else if (value instanceof Long number && constantAt(m, number) != null) {
      open.input.summary = verb + constantAt(m, number);
    } else if (open.isPointer()) {
      open.input.summary = value instanceof Long ? verb + "NULL" : "";
    } else if (value == null
        && open.type == Type.Basic.UNKNOWN
        && open.admits(-1)
        && open.admits(1)) {
      // It may yet turn out to be a pointer, and one that is not NULL is nothing to remark on.
      open.input.summary = "";
    } else {
      open.input.summary = verb + (value == null ? open.nearest(1) : value);
    }
  }

  /** A pointer that is about to be followed, made to point to its declared type if it is open. */
  public static Object pointer(RunState m, Object value) {
    return pointerTo(
        m, value, value instanceof OpenValue open ? open.type.pointee() : Type.Basic.VOID);
  }

  public static Object pointerTo(RunState m, Object value, Type target) {
    Object known = OpenValue.valueOf(value);
    if (value instanceof OpenValue open) {
      m.decisions.use(open.input);
    }
    if (known instanceof OpenValue open) {
      Type declared = open.type.pointee();
      known = invent(m, open.input, declared instanceof Type.Struct ? declared : target);
      open.value = known;
    }
    if (known instanceof Number || known == Cell.UNSET) {
      throw RunAbandoned.deadEnd("a NULL or unset pointer is followed");
    }
    return known;
  }

  private static Object invent(RunState m, Input input, Type target) {
    input.summary = "";
    input.notable = false;
    String struct = target instanceof Type.Struct named ? named.name() : "";
    InputShapes.Shape shape =
        switch (struct) {
          case "zend_string" -> InputShapes.Shape.STRING;
          case "HashTable" -> InputShapes.Shape.ARRAY;
          case "zend_object" -> m.goal.php5 ? null : InputShapes.Shape.OBJECT;
          case "zend_resource" -> InputShapes.Shape.RESOURCE;
          default -> null;
        };
    if (shape != null) {
      return InputShapes.payload(m, input, shape);
    } else if (struct.equals("zend_class_entry")) {
      ZendClass type = new ZendClass(input.name);
      m.decisions.identify(type, input);
      return type;
    } else if (target.isZval() && m.goal.php5) {
      return Php5Inputs.make(m, input, InputShapes.forCaller(m), InputShapes.Holder.C, 0);
    }
    MemoryBlock block = Zend.emalloc(BUFFER);
    m.evidence.invent(block, input);
    m.decisions.identify(block, input);
    m.outside.add(block);
    Cell.root(block).mark(new Cell.Unknown(input.name, input.origin, input.source));
    if (target == Type.Basic.CHAR) {
      fillText(m, block, input);
    }
    return block;
  }

  public static void fillText(RunState m, MemoryBlock buffer, Input input) {
    String text = m.decisions.choose(input, "text", m.goal.candidates.texts);
    text = text.substring(0, (int) Math.min(text.length(), buffer.size() - 1));
    Zend.memcpy(buffer, text, text.length() + 1L);
    m.decisions.identify(buffer, input);
    input.summary = text.equals(CandidateValues.TEXT) ? "" : "is " + Texts.string("a string", text);
  }
}
