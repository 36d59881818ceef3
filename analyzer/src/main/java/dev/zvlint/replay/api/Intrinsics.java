package dev.zvlint.replay.api;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.goal.Texts;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.memory.Arithmetic;
import dev.zvlint.replay.memory.CMemory;
import dev.zvlint.replay.memory.ObjectHandlers;
import dev.zvlint.replay.memory.TypedPointers;
import dev.zvlint.replay.memory.VariadicLists;
import dev.zvlint.replay.memory.ZendMember;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The calls that are about C's own memory or the call frame, which the runtime leaves to Java. */
public final class Intrinsics {
  private static final int LONGEST_COPY = 1 << 16;

  private Intrinsics() {}

  /** The call's result; null if it is not one of these. */
  public static @Nullable Object call(
      RunState m, Instruction.Call call, String name, List<Object> arguments) {
    CallArguments a = new CallArguments(name, arguments);
    return switch (name) {
      case "zvlint_hash_next" -> HashIteration.next(m, a);
      case "zvlint_hash_bucket" -> HashIteration.bucket(m, a);
      case "zvlint_hash_key" -> TypedPointers.fromJava(m, HashIteration.bucket(m, a).key());
      case "zvlint_hash_index" -> HashIteration.bucket(m, a).h();
      case "memset" -> memset(m, a.get(0), Concretiser.number(m, a.get(1)), a.get(2));
      case "bzero" -> memset(m, a.get(0), 0, a.get(1));
      case "memcpy", "memmove" -> memcpy(m, call, a);
      case "zvlint_collected" -> collected(m, call, Concretiser.number(m, a.get(0)));
      case "alloca", "do_alloca" -> m.statics.block(Concretiser.number(m, a.get(0)));
      case "malloc", "calloc", "strdup" -> fails(m, call, name) ? 0L : null;
      case "realloc" -> fails(m, call, name) ? 0L : reallocateInput(m, a);
      case "erealloc", "perealloc" -> reallocateInput(m, a);
      case "free", "pefree" -> freeInput(m, a.get(0));
      case "Z_PTR_P" -> m.goal.php5 ? null : pointerIn(m, TypedPointers.zval(m, a.get(0)));
      case "ZSTR_KNOWN" -> a.get(0) instanceof OpenValue constant ? known(constant) : null;
      case "zend_register_internal_class", "zend_register_internal_class_ex" ->
          m.goal.php5 ? null : ClassEntries.register(m, a.get(0));
      case "zend_register_internal_class_with_flags" -> {
        ZendClass type = ClassEntries.register(m, a.get(0));
        ObjectHandlers.noteFlags(m, type, call.arguments().get(call.arguments().size() - 1));
        yield type;
      }
      case "zend_get_gc_buffer_create",
          "zend_get_gc_buffer_add_zval",
          "zend_get_gc_buffer_add_obj",
          "zend_get_gc_buffer_use" ->
          m.goal.life.isEmpty() ? null : ObjectHandlers.buffer(m, name, a);
      case "instanceof_function" ->
          m.goal.php5 ? null : ClassEntries.isInstance(m, a.get(0), a.get(1));
      case "Z_OBJ_HT_P" ->
          m.goal.php5
              ? null
              : CMemory.load(
                  m,
                  ZendMember.member(
                      m, TypedPointers.object(m, TypedPointers.zval(m, a.get(0))), "handlers"),
                  Type.Basic.UNKNOWN);
      case "zend_fetch_resource",
          "zend_fetch_resource_ex",
          "zend_fetch_resource2",
          "zend_fetch_resource2_ex" ->
          m.goal.php5 ? null : Resources.fetch(m, name, a);
      case "php_stream_copy_to_mem" -> m.goal.php5 ? null : streamContent(m, name, a.get(2));
      case "zend_object_properties_size" -> ClassEntries.propertiesSize(m, a.get(0));
      case "vspprintf", "zend_vspprintf" -> withVariadic(m, "spprintf", a);
      case "vstrpprintf", "zend_vstrpprintf" -> withVariadic(m, "strpprintf", a);
      default -> {
        Object parsed = ParameterParsing.call(m, call, name, a);
        yield parsed != null || m.goal.php5 ? parsed : ScriptCallbacks.call(m, name, a);
      }
    };
  }

  /** The system's allocator can fail, but is only tried failing where the path says it does. */
  private static boolean fails(RunState m, Instruction.Call call, String name) {
    if (!m.progress.wantsFailure(call.site())) {
      return false;
    }
    Input input = m.decisions.input(name + "()", Input.Origin.LIBRARY, name);
    boolean fails = m.decisions.choose(input, "outcome", 2) == 0;
    m.decisions.latest().unlikely = fails;
    input.summary = fails ? "fails" : "";
    input.notable = true;
    return fails;
  }

  /** What is left in a stream, in a string that the code owns. It is NULL if nothing is. */
  private static Object streamContent(RunState m, String name, Object persistent) {
    Input input = m.decisions.input(name + "()", Input.Origin.LIBRARY, name);
    String text = m.decisions.choose(input, "text", m.goal.candidates.texts);
    input.summary = "returns " + (text.isEmpty() ? "NULL" : Texts.string("a string", text));
    return text.isEmpty()
        ? 0L
        : Zend.zend_string_init(text, Concretiser.number(m, persistent) != 0);
  }

  /** A block from outside comes from whichever allocator the code takes it to come from. */
  private static @Nullable MemoryBlock inputBlock(RunState m, Object pointer) {
    Object known =
        OpenValue.valueOf(pointer) instanceof OpenValue
            ? Concretiser.pointer(m, pointer)
            : OpenValue.valueOf(pointer);
    return known instanceof MemoryBlock block && m.evidence.isInvented(block) ? block : null;
  }

  private static @Nullable Object freeInput(RunState m, Object pointer) {
    MemoryBlock block = inputBlock(m, pointer);
    if (block == null) {
      return null;
    }
    Zend.efree(block);
    return 0L;
  }

  private static @Nullable Object reallocateInput(RunState m, List<Object> arguments) {
    MemoryBlock block = inputBlock(m, arguments.get(0));
    Input input = m.decisions.inputOf(block);
    if (block == null || input == null) {
      return null;
    }
    MemoryBlock moved = Zend.erealloc(block, Concretiser.number(m, arguments.get(1)));
    m.evidence.invent(moved, input);
    m.decisions.identify(moved, input);
    return moved;
  }

  /** The runtime lets any payload be read as a pointer, but no caller would supply another. */
  private static Object pointerIn(RunState m, Zval zval) {
    m.decisions.latestZval = m.decisions.inputOf(zval);
    if (m.decisions.latestZval != null && Zend.Z_TYPE_P(zval) != Zend.IS_PTR) {
      m.misread = true;
      throw RunAbandoned.deadEnd("an input is no pointer");
    }
    return TypedPointers.fromJava(m, Zend.Z_PTR_P(zval));
  }

  private static Object withVariadic(RunState m, String name, List<Object> arguments) {
    List<Object> all = new ArrayList<>(arguments.subList(0, arguments.size() - 1));
    all.addAll(VariadicLists.rest(arguments.get(arguments.size() - 1)));
    return RuntimeApi.call(m, name, all);
  }

  /** A Java object: it is never freed, and only the API's own structs start unset. */
  private static Object collected(RunState m, Instruction.Call call, long size) {
    MemoryBlock block = m.statics.block(size);
    Local result = call.result();
    Type type = result == null ? Type.Basic.VOID : result.type().pointee();
    if (!type.isZval() && !type.isStruct("HashTable")) {
      Cell.root(block).mark(Cell.ZERO);
    }
    return CMemory.address(m, block, type);
  }

  private static ZendString known(OpenValue constant) {
    return Zend.ZSTR_KNOWN(constant.input.name.replace("ZEND_STR_", "").toLowerCase(Locale.ROOT));
  }

  private static Object memset(RunState m, Object target, long value, Object size) {
    Object pointer = Concretiser.pointer(m, target);
    long length = length(m, size);
    if (pointer instanceof CharPtr bytes) {
      Zend.memset(bytes, (int) value, length);
    }
    if (value == 0 && (pointer instanceof MemoryBlock || !(pointer instanceof CharPtr))) {
      CMemory.zero(m, pointer, length > 16);
    } else if (!(pointer instanceof CharPtr)) {
      throw RunAbandoned.unsupported("a struct or number written as bytes");
    }
    return pointer;
  }

  private static long length(RunState m, Object size) {
    long length = Concretiser.number(m, size);
    if (length < 0 || length > LONGEST_COPY) {
      throw RunAbandoned.deadEnd("too long a copy");
    }
    m.spend((int) (length / 256));
    return length;
  }

  private static Object memcpy(RunState m, Instruction.Call call, List<Object> a) {
    Object size = a.get(2);
    Type element = pointee(call.arguments().get(0));
    element =
        element instanceof Type.Basic && element != Type.Basic.NUMBER
            ? pointee(call.arguments().get(1))
            : element;
    boolean typed = !(element instanceof Type.Basic) || element == Type.Basic.NUMBER;
    Object to = Concretiser.pointerTo(m, a.get(0), typed ? element : Type.Basic.CHAR);
    long length = length(m, size);
    if (length == 0) {
      return to;
    }
    Object from = Concretiser.pointerTo(m, a.get(1), typed ? element : Type.Basic.CHAR);
    boolean opaque =
        element == Type.Basic.UNKNOWN && call.arguments().get(2) instanceof Expr.SizeOf;
    if (opaque) {
      // A struct from a header that was not read.
      CMemory.copy(m, CMemory.cell(m, to), CMemory.cell(m, from));
      return to;
    } else if (!typed) {
      return RuntimeApi.call(m, "memcpy", List.of(to, from, length));
    }
    if (element == Type.Basic.NUMBER
        && (pointee(call.arguments().get(0)) == Type.Basic.CHAR
            || pointee(call.arguments().get(1)) == Type.Basic.CHAR)) {
      throw RunAbandoned.unsupported("a struct or number read as bytes");
    }
    List<Object> values = new ArrayList<>();
    for (long i = 0; i < Math.max(1, length / m.shared.sizeOf(element)); i++) {
      m.spend(1);
      values.add(CMemory.load(m, Arithmetic.element(m, from, i, element), element));
    }
    for (int i = 0; i < values.size(); i++) {
      CMemory.store(m, Arithmetic.element(m, to, i, element), element, values.get(i));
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
