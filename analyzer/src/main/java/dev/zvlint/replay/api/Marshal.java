package dev.zvlint.replay.api;

import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.memory.CMemory;
import dev.zvlint.replay.memory.TypedPointers;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.HashTable5;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.SmartStr;
import dev.zvlint.runtime.SmartString;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.ZendResource;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import dev.zvlint.runtime.Zval5;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Converts the arguments of one call into what the runtime's method declares. */
final class Marshal {
  private final RunState m;
  private final String name;

  /** The runtime's stand-ins for the code's variables, and where each is to be copied back to. */
  private final List<Object> standIns = new ArrayList<>();

  private final List<Cell> origins = new ArrayList<>();
  private final List<@Nullable Object> initial = new ArrayList<>();

  Marshal(RunState m, String name) {
    this.m = m;
    this.name = name;
  }

  @Nullable Object[] arguments(RuntimeApi.Form form, List<Object> values) {
    List<Class<?>> types = form.parameters;
    @Nullable Object[] converted = new Object[types.size()];
    for (int i = 0; i < types.size(); i++) {
      converted[i] =
          form.method.isVarArgs() && i == types.size() - 1
              ? formatted(values.subList(i, values.size()))
              : convert(values.get(i), types.get(i));
    }
    return converted;
  }

  private @Nullable Object[] formatted(List<Object> values) {
    @Nullable Object[] converted = new Object[values.size()];
    for (int i = 0; i < converted.length; i++) {
      Object value = OpenValue.valueOf(values.get(i));
      // What is only printed need not be fixed, and so stays free for the branches to come.
      converted[i] =
          value instanceof OpenValue open && !open.isPointer()
              ? open.nearest(1)
              : TypedPointers.concrete(m, value);
    }
    return converted;
  }

  private @Nullable Object convert(Object value, Class<?> type) {
    if (type.isPrimitive()) {
      return primitive(value, type);
    }
    Object known = OpenValue.valueOf(value);
    if (known instanceof Long number && (number == 0 || type != Object.class)) {
      return null;
    }
    Object converted = reference(value, type);
    if (!type.isInstance(converted)) {
      throw RunAbandoned.deadEnd("an argument of " + name + " has the wrong type");
    }
    m.decisions.useValue(converted);
    return converted;
  }

  private Object primitive(Object value, Class<?> type) {
    Object known = Concretiser.scalar(m, value);
    if (type == boolean.class) {
      return !(known instanceof Number number) || number.doubleValue() != 0;
    } else if (type == double.class && known instanceof Number number) {
      return number.doubleValue();
    }
    long number = Concretiser.number(m, known);
    return type == int.class ? (Object) (int) number : (Object) number;
  }

  private Object reference(Object value, Class<?> type) {
    if (type == Zval.class) {
      return TypedPointers.zval(m, value);
    } else if (type == Zval5.class) {
      return TypedPointers.zval5(m, value);
    } else if (type == CharSequence.class || type == CharPtr.class) {
      return TypedPointers.text(m, value);
    } else if (type == ZendString.class) {
      return Concretiser.pointerTo(m, value, new Type.Struct("zend_string"));
    } else if (type == HashTable.class || type == HashTable5.class) {
      return TypedPointers.struct(m, value, "HashTable");
    } else if (type == ZendObject.class) {
      return TypedPointers.object(m, value);
    } else if (type == ZendClass.class) {
      return ClassEntries.of(m, value);
    } else if (type == ZendResource.class) {
      return TypedPointers.struct(m, value, "zend_resource");
    } else if (type == Consumer.class) {
      Consumer<Object> callback = argument -> m.dispatcher.callPointer(m, value, List.of(argument));
      return callback;
    } else if (type == ToIntFunction.class) {
      ToIntFunction<Object> callback =
          argument ->
              (int) Concretiser.number(m, m.dispatcher.callPointer(m, value, List.of(argument)));
      return callback;
    } else if (type == Slot.class || type == SmartStr.class || type == SmartString.class) {
      return standIn(value, type);
    }
    boolean opaque = type == Object.class && !name.contains("free");
    return opaque ? OpenValue.valueOf(value) : Concretiser.pointer(m, value);
  }

  private Object standIn(Object value, Class<?> type) {
    Object pointer = Concretiser.pointerTo(m, value, Type.Basic.VOID);
    if (pointer instanceof Slot<?>) {
      return pointer;
    }
    Cell cell = CMemory.cell(m, pointer);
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
              : Concretiser.number(m, CMemory.load(m, cell.member("len"), Type.Basic.NUMBER));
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
        m.goal.php5
            && !name.contains("find")
            && !name.contains("printf")
            && !name.contains("current");
    Object content =
        OpenValue.valueOf(
            reads
                ? CMemory.load(m, cell, TypedPointers.ZVAL_POINTER)
                : CMemory.load(m, cell, Type.Basic.UNKNOWN));
    if (content instanceof OpenValue open) {
      return reads && open.type.pointee().isZval() ? TypedPointers.zval5(m, open) : null;
    }
    return content == Cell.UNSET ? null : content;
  }

  private Object buffer(Cell cell, Type target) {
    Object content = OpenValue.valueOf(CMemory.load(m, cell, new Type.Pointer(target)));
    if (content == Cell.UNSET) {
      throw RunAbandoned.deadEnd("an unset builder is used");
    }
    return content instanceof OpenValue ? Concretiser.pointerTo(m, content, target) : content;
  }

  void writeBack() {
    for (int i = 0; i < standIns.size(); i++) {
      Cell cell = origins.get(i);
      if (standIns.get(i) instanceof SmartStr builder) {
        cell.member("s").set(TypedPointers.fromJava(m, builder.s));
      } else if (standIns.get(i) instanceof SmartString builder) {
        cell.member("c").set(TypedPointers.fromJava(m, builder.c));
        cell.member("len").set(builder.len);
      } else if (standIns.get(i) instanceof Slot<?> slot) {
        Object now = slot.getOrNull();
        if (now != initial.get(i) || (now == null && cell.get() == null)) {
          cell.set(TypedPointers.fromJava(m, now));
        }
      }
    }
  }
}
