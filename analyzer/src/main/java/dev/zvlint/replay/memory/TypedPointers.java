package dev.zvlint.replay.memory;

import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.Whole;
import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.Zval;
import dev.zvlint.runtime.Zval5;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Sees a C value as the runtime's zval, table, object or text, and the other way round. */
public final class TypedPointers {
  public static final Type ZVAL = new Type.Struct("zval");
  public static final Type ZVAL_POINTER = new Type.Pointer(ZVAL);

  private TypedPointers() {}

  public static Object fromJava(RunState m, @Nullable Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1L : 0L;
    } else if (value instanceof Integer number) {
      return number.longValue();
    } else if (value instanceof String text) {
      return CMemory.literal(m, text);
    }
    return value == null ? 0L : value;
  }

  // As in C, only the code knows what a slot holds.
  @SuppressWarnings("unchecked")
  static void fill(Slot<?> slot, @Nullable Object value) {
    ((Slot<Object>) slot).set(value);
  }

  /** A value that is not open, and is a zval if its declared type points to one. */
  public static Object concrete(RunState m, Object value) {
    if (value instanceof OpenValue open
        && open.type.pointee().isZval()
        && !(open.value instanceof Long)) {
      return m.goal.php5 ? zval5(m, open) : zval(m, open);
    }
    return value == Cell.UNSET ? 0L : Concretiser.scalar(m, value);
  }

  public static Object struct(RunState m, Object value, String name) {
    Type type = new Type.Struct(name);
    return CMemory.address(m, Concretiser.pointerTo(m, value, type), type);
  }

  private static <T> T expect(Object value, Class<T> type) {
    if (!type.isInstance(value)) {
      throw RunAbandoned.deadEnd("a pointer has the wrong type");
    }
    return type.cast(value);
  }

  public static Zval zval(RunState m, Object value) {
    return expect(
        value instanceof Whole whole ? whole.content() : struct(m, value, "zval"), Zval.class);
  }

  public static Zval5 zval5(RunState m, Object value) {
    return expect(
        value instanceof Whole whole ? whole.content() : struct(m, value, "zval"), Zval5.class);
  }

  public static HashTable table(RunState m, Object value) {
    return expect(struct(m, value, "HashTable"), HashTable.class);
  }

  public static CharPtr text(RunState m, Object value) {
    Object pointer = Concretiser.pointerTo(m, value, Type.Basic.CHAR);
    if (pointer instanceof CharPtr text) {
      return text;
    }
    throw RunAbandoned.unsupported("a struct or number read as bytes");
  }

  /** Where PHP 8 takes an object, PHP 7 takes its zval. */
  public static ZendObject object(RunState m, Object value) {
    boolean boxed = value instanceof OpenValue open && open.type.pointee().isZval();
    Object pointer = boxed ? zval(m, value) : struct(m, value, "zend_object");
    return pointer instanceof Zval zval ? Zend.Z_OBJ_P(zval) : expect(pointer, ZendObject.class);
  }
}
