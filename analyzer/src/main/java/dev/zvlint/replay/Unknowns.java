package dev.zvlint.replay;

import dev.zvlint.ir.Type;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import java.util.ArrayList;
import java.util.List;

/** Fixes an {@link Open} at its first use, as whatever that use needs. */
final class Unknowns {
  /** The size of a buffer from outside, which a length from outside has to fit. */
  static final int BUFFER = 4096;

  /** Constants from unread headers get numbers from here on, so that they differ. */
  private static final long FIRST_CONSTANT = 1000;

  private Unknowns() {}

  static long number(Machine m, Object value) {
    Object known = scalar(m, value);
    if (known instanceof Number number) {
      return number.longValue();
    }
    throw Stuck.unsupported("a pointer used as a number");
  }

  /** The value, as a number if nothing has made it a pointer yet. */
  static Object scalar(Machine m, Object value) {
    if (value == Memory.UNSET) {
      throw Stuck.deadEnd("an unset variable is used");
    }
    if (!(value instanceof Open open)) {
      return value;
    }
    m.choices.use(open.input);
    Object known = open.value;
    if (known != null) {
      return known;
    }
    if (open.isPointer()) {
      return pointer(m, open);
    }
    List<Long> options = new ArrayList<>();
    options.add(
        open.nearest(isConstant(open) ? FIRST_CONSTANT + m.choices.inputs.indexOf(open.input) : 1));
    for (long number : m.quest.constants.numbers) {
      if (open.admits(number) && number != options.get(0)) {
        options.add(number);
      }
    }
    long chosen = m.choices.choose(open.input, "value", options);
    open.value = chosen;
    describe(open);
    return chosen;
  }

  /** Whether it is a name from a header that was not read, such as an enumerator. */
  static boolean isConstant(Open open) {
    String name = open.input.name;
    return open.type == Type.Basic.UNKNOWN
        && open.input.origin == Input.Origin.CALLER
        && Character.isUpperCase(name.charAt(0))
        && name.indexOf('>') < 0;
  }

  static void describe(Open open) {
    String verb = open.input.name.endsWith("()") ? "returns " : "is ";
    Object value = open.value;
    if (isConstant(open)) {
      open.input.summary = "";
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
  static Object pointer(Machine m, Object value) {
    return pointerTo(m, value, value instanceof Open open ? open.type.pointee() : Type.Basic.VOID);
  }

  static Object pointerTo(Machine m, Object value, Type target) {
    Object known = Open.valueOf(value);
    if (value instanceof Open open) {
      m.choices.use(open.input);
    }
    if (known instanceof Open open) {
      Type declared = open.type.pointee();
      known = invent(m, open.input, declared instanceof Type.Struct ? declared : target);
      open.value = known;
    }
    if (known instanceof Number || known == Memory.UNSET) {
      throw Stuck.deadEnd("a NULL or unset pointer is followed");
    }
    return known;
  }

  private static Object invent(Machine m, Input input, Type target) {
    input.summary = "";
    String struct = target instanceof Type.Struct named ? named.name() : "";
    Values.Shape shape =
        switch (struct) {
          case "zend_string" -> Values.Shape.STRING;
          case "HashTable" -> Values.Shape.ARRAY;
          case "zend_object" -> m.quest.php5 ? null : Values.Shape.OBJECT;
          case "zend_resource" -> Values.Shape.RESOURCE;
          default -> null;
        };
    if (shape != null) {
      return Values.payload(m, input, shape);
    } else if (struct.equals("zend_class_entry")) {
      ZendClass type = new ZendClass(input.name);
      m.choices.identify(type, input);
      return type;
    } else if (target.isZval() && m.quest.php5) {
      return Values5.make(m, input, Values.forCaller(m), Values.Holder.C, 0);
    }
    boolean persistent = m.choices.choose(input, "allocator", 2) == 1;
    MemoryBlock block = Zend.pemalloc(BUFFER, persistent);
    m.evidence.invent(block, input);
    m.choices.identify(block, input);
    m.outside.add(block);
    Cell.root(block).mark(new Cell.Unknown(input.name, input.origin, input.source));
    if (target == Type.Basic.CHAR) {
      fillText(m, block, input);
    } else if (persistent) {
      input.summary = "is persistent";
    }
    return block;
  }

  static void fillText(Machine m, MemoryBlock buffer, Input input) {
    String text = m.choices.choose(input, "text", m.quest.constants.texts);
    text = text.substring(0, (int) Math.min(text.length(), buffer.size() - 1));
    Zend.memcpy(buffer, text, text.length() + 1L);
    m.choices.identify(buffer, input);
    input.summary = "is " + Wording.quoted(text);
  }
}
