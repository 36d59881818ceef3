package dev.zvlint.replay;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Type;
import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendString;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The calls that are about C's own memory or the call frame, which the runtime leaves to Java. */
final class Intrinsics {
  private static final int LONGEST_COPY = 1 << 16;

  private Intrinsics() {}

  /** The call's result; null if it is not one of these. */
  static @Nullable Object call(Machine m, Instruction.Call call, String name, List<Object> a) {
    return switch (name) {
      case "zvlint_hash_next" -> Iteration.next(m, a);
      case "zvlint_hash_bucket" -> Iteration.bucket(m, a);
      case "zvlint_hash_key" -> Marshal.fromJava(m, Iteration.bucket(m, a).key());
      case "zvlint_hash_index" -> Iteration.bucket(m, a).h();
      case "memset" -> memset(m, a.get(0), Unknowns.number(m, a.get(1)), a.get(2));
      case "bzero" -> memset(m, a.get(0), 0, a.get(1));
      case "memcpy", "memmove" -> memcpy(m, call, a);
      case "alloca", "do_alloca" -> m.statics.block(Unknowns.number(m, a.get(0)));
      case "malloc", "calloc", "realloc", "strdup" -> fails(m, call, name) ? 0L : null;
      case "ZSTR_KNOWN" -> a.get(0) instanceof Open constant ? known(constant) : null;
      case "zend_register_internal_class", "zend_register_internal_class_ex" ->
          m.quest.php5 ? null : Classes.register(m, a.get(0));
      case "instanceof_function" -> m.quest.php5 ? null : Classes.isInstance(m, a.get(0), a.get(1));
      case "zend_object_properties_size" -> 0L;
      default -> {
        Object parsed = Parameters.call(m, call, name, a);
        yield parsed != null || m.quest.php5 ? parsed : Callbacks.call(m, name, a);
      }
    };
  }

  /** The system's allocator can fail, but is only tried failing where the path says it does. */
  private static boolean fails(Machine m, Instruction.Call call, String name) {
    if (!m.progress.wantsFailure(call.site())) {
      return false;
    }
    Input input = m.choices.input(name + "()", Input.Origin.LIBRARY, name);
    boolean fails = m.choices.choose(input, "outcome", 2) == 0;
    input.summary = fails ? "fails" : "";
    input.notable = true;
    return fails;
  }

  private static ZendString known(Open constant) {
    return Zend.ZSTR_KNOWN(constant.input.name.replace("ZEND_STR_", "").toLowerCase(Locale.ROOT));
  }

  private static Object memset(Machine m, Object target, long value, Object size) {
    Object pointer = Unknowns.pointer(m, target);
    long length = length(m, size);
    if (pointer instanceof CharPtr bytes) {
      Zend.memset(bytes, (int) value, length);
    }
    if (value == 0 && (pointer instanceof MemoryBlock || !(pointer instanceof CharPtr))) {
      Memory.zero(m, pointer, length > 16);
    } else if (!(pointer instanceof CharPtr)) {
      throw Stuck.unsupported("a struct or number written as bytes");
    }
    return pointer;
  }

  private static long length(Machine m, Object size) {
    long length = Unknowns.number(m, size);
    if (length < 0 || length > LONGEST_COPY) {
      throw Stuck.deadEnd("too long a copy");
    }
    m.spend((int) (length / 256));
    return length;
  }

  private static Object memcpy(Machine m, Instruction.Call call, List<Object> a) {
    Type element = pointee(call.arguments().get(0));
    element =
        element instanceof Type.Basic && element != Type.Basic.NUMBER
            ? pointee(call.arguments().get(1))
            : element;
    boolean typed = !(element instanceof Type.Basic) || element == Type.Basic.NUMBER;
    Object to = Unknowns.pointerTo(m, a.get(0), typed ? element : Type.Basic.CHAR);
    long length = length(m, a.get(2));
    if (length == 0) {
      return to;
    }
    Object from = Unknowns.pointerTo(m, a.get(1), typed ? element : Type.Basic.CHAR);
    if (!typed) {
      return Api.call(m, "memcpy", List.of(to, from, length));
    }
    if (element == Type.Basic.NUMBER
        && (pointee(call.arguments().get(0)) == Type.Basic.CHAR
            || pointee(call.arguments().get(1)) == Type.Basic.CHAR)) {
      throw Stuck.unsupported("a struct or number read as bytes");
    }
    List<Object> values = new ArrayList<>();
    for (long i = 0; i < Math.max(1, length / m.library.sizeOf(element)); i++) {
      m.spend(1);
      values.add(Memory.load(m, Arithmetic.element(m, from, i, element), element));
    }
    for (int i = 0; i < values.size(); i++) {
      Memory.store(m, Arithmetic.element(m, to, i, element), element, values.get(i));
    }
    return to;
  }

  private static Type pointee(Expr pointer) {
    if (pointer instanceof Expr.Address address) {
      Type type = address.place().type();
      return type instanceof Type.Array array ? array.element() : type;
    } else if (pointer instanceof Expr.Binary binary) {
      return binary.type().pointee();
    }
    return pointer instanceof Expr.Load load ? load.place().type().pointee() : Type.Basic.UNKNOWN;
  }
}
