package dev.zvlint.replay.memory;

import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.goal.Texts;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.Whole;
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
public final class CMemory {
  private CMemory() {}

  public static MemoryBlock literal(RunState m, String text) {
    MemoryBlock block = m.literals.get(text);
    if (block == null) {
      String bytes = Texts.bytesOf(text);
      block = m.statics.block(bytes.length() + 1L);
      Zend.memcpy(block, bytes, bytes.length());
      m.literals.put(text, block);
    }
    return block;
  }

  /** The cell that a pointer points to. */
  public static Cell cell(RunState m, Object pointer) {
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
      throw RunAbandoned.unsupported(
          "a cast of a pointer to " + pointer.getClass().getSimpleName());
    }
    return home;
  }

  public static Object load(RunState m, Object pointer, Type type) {
    if (pointer instanceof ZendMember accessor) {
      return accessor.load(m);
    } else if (pointer instanceof Slot<?> slot) {
      return TypedPointers.fromJava(m, slot.getOrNull());
    } else if (type instanceof Type.Struct || pointer instanceof Zval || pointer instanceof Zval5) {
      return whole(m, pointer, type);
    } else if (isByte(pointer, type)) {
      m.decisions.useValue(pointer);
      return (long) ((CharPtr) pointer).get(0);
    }
    Cell cell = cell(m, pointer);
    if (cell.key.equals(".executor_globals.exception")) {
      return TypedPointers.fromJava(m, Zend.EG_exception());
    }
    Object value = cell.get();
    if (value instanceof Zval zval && isEmbedded(m, cell.block, cell.key, zval)) {
      return whole(m, zval, type);
    }
    if (value == null && type == Type.Basic.UNKNOWN && cell.hasMembers()) {
      return whole(m, cell, type);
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

  private static Object unwritten(RunState m, Cell cell, Type type) {
    Cell.Filling filling = cell.filling();
    if (!(filling instanceof Cell.Unknown unknown)) {
      return filling == null ? Cell.UNSET : 0L;
    }
    OpenValue input =
        new OpenValue(m.decisions.input(unknown.name(), unknown.origin(), unknown.source()), type);
    cell.set(input);
    return input;
  }

  private static Whole whole(RunState m, Object pointer, Type type) {
    if (type.isZval() || pointer instanceof Zval || pointer instanceof Zval5) {
      Object copy = m.goal.php5 ? new Zval5() : new Zval();
      copyZval(m, copy, pointer);
      return new Whole(copy);
    }
    Cell copy = Cell.root(m.statics.block(0));
    copy(m, copy, cell(m, pointer));
    return new Whole(copy);
  }

  public static void store(RunState m, Object pointer, Type type, Object value) {
    if (pointer instanceof ZendMember accessor) {
      accessor.store(m, value);
    } else if (pointer instanceof Slot<?> slot) {
      TypedPointers.fill(slot, value instanceof Long ? null : TypedPointers.zval5(m, value));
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
      Input.Origin origin =
          value instanceof OpenValue open ? open.input.origin : Input.Origin.CALLER;
      String source = value instanceof OpenValue open ? open.input.source : "";
      cell(m, pointer).mark(new Cell.Unknown(source, origin, source));
    } else if (isByte(pointer, type)) {
      m.decisions.useValue(pointer);
      ((CharPtr) pointer).set(0, value == Cell.UNSET ? 0 : (int) Concretiser.number(m, value));
    } else {
      Cell cell = cell(m, pointer);
      noteFirstUse(m, cell, value);
      cell.set(value);
    }
  }

  /** A global pointer that the code finds NULL and then fills is NULL the first time round. */
  private static void noteFirstUse(RunState m, Cell cell, Object value) {
    if ((cell.block.equals(m.processGlobals) || cell.block.equals(m.moduleGlobals))
        && cell.get() instanceof OpenValue old
        && old.isPointer()
        && old.value instanceof Long
        && old.input.origin == Input.Origin.CALLER
        && !(OpenValue.valueOf(value) instanceof Number)) {
      old.input.established = true;
    }
  }

  /** Applies a type to a pointer: an array decays, and a Zend struct becomes the runtime's. */
  public static Object address(RunState m, Object pointer, Type type) {
    if (pointer instanceof ZendMember accessor) {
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
      return m.goal.php5 ? StructMembers.zval5(m, cell) : StructMembers.zval(m, cell);
    } else if (type.isStruct("HashTable") && !m.goal.php5) {
      return StructMembers.table(m, cell);
    } else if (type.isStruct("zend_object") && !m.goal.php5) {
      return StructMembers.object(m, cell);
    }
    return cell.pointer();
  }

  private static Object characters(RunState m, Cell cell, int length) {
    if (cell.key.isEmpty() && length > 1) {
      return cell.block;
    }
    if (cell.get() instanceof MemoryBlock buffer) {
      return buffer;
    }
    // An array of one, or of no length, may run on to the end of its block.
    MemoryBlock buffer =
        m.statics.block(length > 1 ? length : Concretiser.BUFFER + cell.block.size());
    if (cell.filling() instanceof Cell.Unknown unknown) {
      Concretiser.fillText(m, buffer, m.decisions.input(unknown.name(), unknown.origin(), ""));
    }
    cell.set(buffer);
    return buffer;
  }

  public static void copyZval(RunState m, Object to, Object from) {
    if (m.goal.php5) {
      Zval5 source = TypedPointers.zval5(m, from);
      Zval5 target = TypedPointers.zval5(m, to);
      Zend5.ZVAL_COPY_VALUE(target, source);
      Zend5.Z_SET_REFCOUNT_P(target, Zend5.Z_REFCOUNT_P(source));
      Zend5.Z_SET_ISREF_TO_P(target, Zend5.Z_ISREF_P(source));
    } else {
      Zend.ZVAL_COPY_VALUE(TypedPointers.zval(m, to), TypedPointers.zval(m, from));
    }
  }

  public static void copy(RunState m, Cell to, Cell from) {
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
      RunState m, MemoryBlock block, String name, @Nullable Object value) {
    Cell home = value instanceof Zval ? m.homes.get(value) : null;
    return home != null && home.block.equals(block) && home.key.equals(name);
  }

  /** Zeroes the object at a pointer, and with {@code siblings} the rest of its array. */
  public static void zero(RunState m, Object pointer, boolean siblings) {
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

  private static void clear(RunState m, Cell cell, boolean siblings) {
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
