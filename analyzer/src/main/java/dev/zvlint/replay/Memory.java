package dev.zvlint.replay;

import dev.zvlint.ir.Type;
import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.Zend5;
import dev.zvlint.runtime.Zval;
import dev.zvlint.runtime.Zval5;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Reads and writes C objects through pointers. */
final class Memory {
  /** What a variable holds before it is set. It may be copied but not used. */
  static final Object UNSET = new Object();

  /** A struct as a value: a zval, or a cell, that nothing else points to. */
  record Whole(Object content) {}

  private Memory() {}

  /** The runtime takes one char for each byte. */
  static String bytesOf(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xff) {
        return new String(
            text.getBytes(java.nio.charset.StandardCharsets.UTF_8),
            java.nio.charset.StandardCharsets.ISO_8859_1);
      }
    }
    return text;
  }

  static MemoryBlock literal(Machine m, String text) {
    MemoryBlock block = m.literals.get(text);
    if (block == null) {
      String bytes = bytesOf(text);
      block = m.statics.block(bytes.length() + 1L);
      Zend.memcpy(block, bytes, bytes.length());
      m.literals.put(text, block);
    }
    return block;
  }

  /** The cell that a pointer points to. */
  static Cell cell(Machine m, Object pointer) {
    if (pointer instanceof Cell cell) {
      return cell;
    } else if (pointer instanceof MemoryBlock block) {
      return Cell.root(block);
    } else if (pointer instanceof CharPtr inside && inside.target() instanceof MemoryBlock block) {
      return inside.offset() == 0
          ? Cell.root(block)
          : Cell.root(block).member("@" + inside.offset());
    }
    Cell home = m.homes.get(pointer);
    if (home == null) {
      throw Stuck.unsupported("a cast of a pointer to " + pointer.getClass().getSimpleName());
    }
    return home;
  }

  static Object load(Machine m, Object pointer, Type type) {
    if (pointer instanceof Accessor accessor) {
      return accessor.load(m);
    } else if (pointer instanceof Slot<?> slot) {
      return Marshal.fromJava(m, slot.getOrNull());
    } else if (type instanceof Type.Struct || pointer instanceof Zval || pointer instanceof Zval5) {
      return whole(m, pointer, type);
    } else if (isByte(pointer, type)) {
      m.choices.useValue(pointer);
      return (long) ((CharPtr) pointer).get(0);
    }
    Cell cell = cell(m, pointer);
    if (cell.key.equals(".executor_globals.exception")) {
      return Marshal.fromJava(m, Zend.EG_exception());
    }
    Object value = cell.get();
    if (value instanceof Zval zval && isEmbedded(m, cell.block, cell.key, zval)) {
      return whole(m, zval, type);
    }
    return value != null ? value : unwritten(m, cell, type);
  }

  /** A char variable has a block too, but keeps its value as a member. */
  private static boolean isByte(Object pointer, Type type) {
    if (pointer instanceof MemoryBlock block) {
      return type == Type.Basic.CHAR && block.field("") == null;
    }
    return pointer instanceof CharPtr && (type == Type.Basic.CHAR || type == Type.Basic.UNKNOWN);
  }

  private static Object unwritten(Machine m, Cell cell, Type type) {
    Cell.Filling filling = cell.filling();
    if (!(filling instanceof Cell.Unknown unknown)) {
      return filling == null ? UNSET : 0L;
    }
    Open input =
        new Open(m.choices.input(unknown.name(), unknown.origin(), unknown.source()), type);
    cell.set(input);
    return input;
  }

  private static Whole whole(Machine m, Object pointer, Type type) {
    if (type.isZval() || pointer instanceof Zval || pointer instanceof Zval5) {
      Object copy = m.quest.php5 ? new Zval5() : new Zval();
      copyZval(m, copy, pointer);
      return new Whole(copy);
    }
    Cell copy = Cell.root(m.statics.block(0));
    copy(m, copy, cell(m, pointer));
    return new Whole(copy);
  }

  static void store(Machine m, Object pointer, Type type, Object value) {
    if (pointer instanceof Accessor accessor) {
      accessor.store(m, value);
    } else if (pointer instanceof Slot<?> slot) {
      Marshal.fill(slot, value instanceof Long ? null : Marshal.zval5(m, value));
    } else if (value instanceof Cell.Zero) {
      zero(m, address(m, pointer, type), false);
    } else if (value instanceof Whole whole) {
      if (whole.content() instanceof Cell source) {
        copy(m, cell(m, pointer), source);
      } else {
        copyZval(m, pointer, whole.content());
      }
    } else if (type instanceof Type.Array || type instanceof Type.Struct) {
      // An initialiser that the IR does not keep, or a struct from a call that was not run.
      Input.Origin origin = value instanceof Open open ? open.input.origin : Input.Origin.CALLER;
      String source = value instanceof Open open ? open.input.source : "";
      cell(m, pointer).mark(new Cell.Unknown(source, origin, source));
    } else if (isByte(pointer, type)) {
      m.choices.useValue(pointer);
      ((CharPtr) pointer).set(0, value == UNSET ? 0 : (int) Unknowns.number(m, value));
    } else {
      cell(m, pointer).set(value);
    }
  }

  /** Applies a type to a pointer: an array decays, and a Zend struct becomes the runtime's. */
  static Object address(Machine m, Object pointer, Type type) {
    if (pointer instanceof Accessor accessor) {
      return accessor.address(m);
    } else if (!(pointer instanceof Cell || pointer instanceof MemoryBlock)) {
      return pointer;
    }
    Cell cell = cell(m, pointer);
    if (type instanceof Type.Array array) {
      return array.element() == Type.Basic.CHAR
          ? characters(m, cell, array.length())
          : cell.member("_");
    } else if (type.isZval()) {
      return m.quest.php5 ? Structs.zval5(m, cell) : Structs.zval(m, cell);
    } else if (type.isStruct("HashTable") && !m.quest.php5) {
      return Structs.table(m, cell);
    } else if (type.isStruct("zend_object") && !m.quest.php5) {
      return Structs.object(m, cell);
    }
    return cell.pointer();
  }

  private static Object characters(Machine m, Cell cell, int length) {
    if (cell.key.isEmpty() && length > 1) {
      return cell.block;
    }
    if (cell.get() instanceof MemoryBlock buffer) {
      return buffer;
    }
    // An array of one, or of no length, may run on to the end of its block.
    MemoryBlock buffer = m.statics.block(length > 1 ? length : Unknowns.BUFFER + cell.block.size());
    if (cell.filling() instanceof Cell.Unknown unknown) {
      Unknowns.fillText(m, buffer, m.choices.input(unknown.name(), unknown.origin(), ""));
    }
    cell.set(buffer);
    return buffer;
  }

  static void copyZval(Machine m, Object to, Object from) {
    if (m.quest.php5) {
      Zval5 source = Marshal.zval5(m, from);
      Zval5 target = Marshal.zval5(m, to);
      Zend5.ZVAL_COPY_VALUE(target, source);
      Zend5.Z_SET_REFCOUNT_P(target, Zend5.Z_REFCOUNT_P(source));
      Zend5.Z_SET_ISREF_TO_P(target, Zend5.Z_ISREF_P(source));
    } else {
      Zend.ZVAL_COPY_VALUE(Marshal.zval(m, to), Marshal.zval(m, from));
    }
  }

  static void copy(Machine m, Cell to, Cell from) {
    Cell.Filling filling = from.filling();
    clear(m, to, false);
    if (filling != null) {
      to.mark(filling);
    }
    for (String name : from.members(false)) {
      Object value = from.block.field(name);
      String target = to.key + name.substring(from.key.length());
      if (!isEmbedded(m, from.block, name, value)) {
        to.block.setField(target, value);
      } else if (value instanceof Zval zval && Inspector.isSet(zval)) {
        Zend.ZVAL_COPY_VALUE(to.block.zval(target), zval);
      }
    }
  }

  private static boolean isEmbedded(
      Machine m, MemoryBlock block, String name, @Nullable Object value) {
    Cell home = value instanceof Zval ? m.homes.get(value) : null;
    return home != null && home.block.equals(block) && home.key.equals(name);
  }

  /** Zeroes the object at a pointer, and with {@code siblings} the rest of its array. */
  static void zero(Machine m, Object pointer, boolean siblings) {
    if (pointer instanceof Zval zval) {
      Zend.ZVAL_UNDEF(zval);
    } else if (pointer instanceof Zval5 zval) {
      Zend5.ZVAL_NULL(zval);
    }
    if (pointer instanceof Cell || pointer instanceof CharPtr || m.homes.containsKey(pointer)) {
      Cell cell = cell(m, pointer);
      clear(m, cell, siblings || cell.key.endsWith("._"));
      cell.mark(Cell.ZERO);
    }
  }

  private static void clear(Machine m, Cell cell, boolean siblings) {
    for (String name : cell.members(siblings)) {
      Object value = cell.block.field(name);
      if (value instanceof Zval zval && isEmbedded(m, cell.block, name, zval)) {
        Zend.ZVAL_UNDEF(zval);
      } else if (!(value instanceof Zval5 && m.homes.containsKey(value))) {
        cell.block.setField(name, null);
      }
    }
  }
}
