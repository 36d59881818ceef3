package dev.zvlint.replay;

import dev.zvlint.ir.Type;
import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.HashTable5;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.SmartStr;
import dev.zvlint.runtime.SmartString;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.ZendResource;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import dev.zvlint.runtime.Zval5;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Converts the arguments of one call into what the runtime's method declares. */
final class Marshal {
  static final Type ZVAL = new Type.Struct("zval");
  static final Type ZVAL_POINTER = new Type.Pointer(ZVAL);

  private final Machine m;
  private final String name;

  /** The runtime's stand-ins for the code's variables, and where each is to be copied back to. */
  private final List<Object> standIns = new ArrayList<>();

  private final List<Cell> origins = new ArrayList<>();
  private final List<@Nullable Object> initial = new ArrayList<>();

  Marshal(Machine m, String name) {
    this.m = m;
    this.name = name;
  }

  @Nullable Object[] arguments(Method method, List<Object> values) {
    Class<?>[] types = method.getParameterTypes();
    @Nullable Object[] converted = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      converted[i] =
          method.isVarArgs() && i == types.length - 1
              ? formatted(values.subList(i, values.size()))
              : convert(values.get(i), types[i]);
    }
    return converted;
  }

  private @Nullable Object[] formatted(List<Object> values) {
    @Nullable Object[] converted = new Object[values.size()];
    for (int i = 0; i < converted.length; i++) {
      Object value = Open.valueOf(values.get(i));
      // What is only printed need not be fixed, and so stays free for the branches to come.
      converted[i] =
          value instanceof Open open && !open.isPointer() ? open.nearest(1) : concrete(m, value);
    }
    return converted;
  }

  private @Nullable Object convert(Object value, Class<?> type) {
    if (type.isPrimitive()) {
      return primitive(value, type);
    }
    Object known = Open.valueOf(value);
    if (known instanceof Long number && (number == 0 || type != Object.class)) {
      return null;
    }
    Object converted = reference(value, type);
    if (!type.isInstance(converted)) {
      throw Stuck.deadEnd("an argument of " + name + " has the wrong type");
    }
    m.choices.useValue(converted);
    return converted;
  }

  private Object primitive(Object value, Class<?> type) {
    Object known = Unknowns.scalar(m, value);
    if (type == boolean.class) {
      return !(known instanceof Number number) || number.doubleValue() != 0;
    } else if (type == double.class && known instanceof Number number) {
      return number.doubleValue();
    }
    long number = Unknowns.number(m, known);
    return type == int.class ? (Object) (int) number : (Object) number;
  }

  private Object reference(Object value, Class<?> type) {
    if (type == Zval.class) {
      return zval(m, value);
    } else if (type == Zval5.class) {
      return zval5(m, value);
    } else if (type == CharSequence.class || type == CharPtr.class) {
      return text(m, value);
    } else if (type == ZendString.class) {
      return Unknowns.pointerTo(m, value, new Type.Struct("zend_string"));
    } else if (type == HashTable.class || type == HashTable5.class) {
      return struct(m, value, "HashTable");
    } else if (type == ZendObject.class) {
      return object(m, value);
    } else if (type == ZendClass.class) {
      return Classes.of(m, value);
    } else if (type == ZendResource.class) {
      return struct(m, value, "zend_resource");
    } else if (type == Consumer.class) {
      Consumer<Object> callback = argument -> Calls.back(m, value, List.of(argument));
      return callback;
    } else if (type == ToIntFunction.class) {
      ToIntFunction<Object> callback =
          argument -> (int) Unknowns.number(m, Calls.back(m, value, List.of(argument)));
      return callback;
    } else if (type == Slot.class || type == SmartStr.class || type == SmartString.class) {
      return standIn(value, type);
    }
    boolean opaque = type == Object.class && !name.contains("free");
    return opaque ? Open.valueOf(value) : Unknowns.pointer(m, value);
  }

  private Object standIn(Object value, Class<?> type) {
    Object pointer = Unknowns.pointerTo(m, value, Type.Basic.VOID);
    if (pointer instanceof Slot<?>) {
      return pointer;
    }
    Cell cell = Memory.cell(m, pointer);
    Object content;
    Object standIn;
    if (type == Slot.class) {
      content = slotContent(cell);
      standIn = new Slot<>(content);
    } else if (type == SmartStr.class) {
      SmartStr builder = new SmartStr();
      builder.s =
          buffer(cell.member("s"), new Type.Struct("zend_string")) instanceof ZendString s
              ? s
              : null;
      content = builder.s;
      standIn = builder;
    } else {
      SmartString builder = new SmartString();
      builder.c = buffer(cell.member("c"), Type.Basic.CHAR) instanceof MemoryBlock c ? c : null;
      builder.len =
          builder.c == null
              ? 0
              : Unknowns.number(m, Memory.load(m, cell.member("len"), Type.Basic.NUMBER));
      content = builder.c;
      standIn = builder;
    }
    standIns.add(standIn);
    origins.add(cell);
    initial.add(content);
    return standIn;
  }

  private @Nullable Object slotContent(Cell cell) {
    boolean reads =
        m.quest.php5
            && !name.contains("find")
            && !name.contains("printf")
            && !name.contains("current");
    Object content =
        Open.valueOf(
            reads ? Memory.load(m, cell, ZVAL_POINTER) : Memory.load(m, cell, Type.Basic.UNKNOWN));
    if (content instanceof Open open) {
      return reads && open.type.pointee().isZval() ? zval5(m, open) : null;
    }
    return content == Memory.UNSET ? null : content;
  }

  private Object buffer(Cell cell, Type target) {
    Object content = Open.valueOf(Memory.load(m, cell, new Type.Pointer(target)));
    if (content == Memory.UNSET) {
      throw Stuck.deadEnd("an unset builder is used");
    }
    return content instanceof Open ? Unknowns.pointerTo(m, content, target) : content;
  }

  void writeBack() {
    for (int i = 0; i < standIns.size(); i++) {
      Cell cell = origins.get(i);
      if (standIns.get(i) instanceof SmartStr builder) {
        cell.member("s").set(fromJava(m, builder.s));
      } else if (standIns.get(i) instanceof SmartString builder) {
        cell.member("c").set(fromJava(m, builder.c));
        cell.member("len").set(builder.len);
      } else if (standIns.get(i) instanceof Slot<?> slot) {
        Object now = slot.getOrNull();
        if (now != initial.get(i) || (now == null && cell.get() == null)) {
          cell.set(fromJava(m, now));
        }
      }
    }
  }

  static Object fromJava(Machine m, @Nullable Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1L : 0L;
    } else if (value instanceof Integer number) {
      return number.longValue();
    } else if (value instanceof String text) {
      return Memory.literal(m, text);
    }
    return value == null ? 0L : value;
  }

  // As in C, only the code knows what a slot holds.
  @SuppressWarnings("unchecked")
  static void fill(Slot<?> slot, @Nullable Object value) {
    ((Slot<Object>) slot).set(value);
  }

  /** A value that is not open, and is a zval if its declared type points to one. */
  static Object concrete(Machine m, Object value) {
    if (value instanceof Open open
        && open.type.pointee().isZval()
        && !(open.value instanceof Long)) {
      return m.quest.php5 ? zval5(m, open) : zval(m, open);
    }
    return value == Memory.UNSET ? 0L : Unknowns.scalar(m, value);
  }

  private static Object struct(Machine m, Object value, String name) {
    Type type = new Type.Struct(name);
    return Memory.address(m, Unknowns.pointerTo(m, value, type), type);
  }

  private static <T> T expect(Object value, Class<T> type) {
    if (!type.isInstance(value)) {
      throw Stuck.deadEnd("a pointer has the wrong type");
    }
    return type.cast(value);
  }

  static Zval zval(Machine m, Object value) {
    return expect(
        value instanceof Memory.Whole whole ? whole.content() : struct(m, value, "zval"),
        Zval.class);
  }

  static Zval5 zval5(Machine m, Object value) {
    return expect(
        value instanceof Memory.Whole whole ? whole.content() : struct(m, value, "zval"),
        Zval5.class);
  }

  static HashTable table(Machine m, Object value) {
    return expect(struct(m, value, "HashTable"), HashTable.class);
  }

  static CharPtr text(Machine m, Object value) {
    Object pointer = Unknowns.pointerTo(m, value, Type.Basic.CHAR);
    if (pointer instanceof CharPtr text) {
      return text;
    }
    throw Stuck.unsupported("a struct or number read as bytes");
  }

  /** Where PHP 8 takes an object, PHP 7 takes its zval. */
  static ZendObject object(Machine m, Object value) {
    boolean boxed = value instanceof Open open && open.type.pointee().isZval();
    Object pointer = boxed ? zval(m, value) : struct(m, value, "zend_object");
    return pointer instanceof Zval zval ? Zend.Z_OBJ_P(zval) : expect(pointer, ZendObject.class);
  }
}
