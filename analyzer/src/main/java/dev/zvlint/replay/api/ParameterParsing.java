package dev.zvlint.replay.api;

import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.inputs.InputShapes;
import dev.zvlint.replay.inputs.Php7Inputs;
import dev.zvlint.replay.memory.Arithmetic;
import dev.zvlint.replay.memory.CMemory;
import dev.zvlint.replay.memory.TypedPointers;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.ScriptCall;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.Zend5;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.Zval;
import dev.zvlint.runtime.Zval5;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The script's arguments. Each is made when the code first parses it, to fit the specifier. */
public final class ParameterParsing {
  private static final int MOST_VARIADIC = 3;
  private static final long SUCCESS = Zend.SUCCESS;
  private static final long FAILURE = Zend.FAILURE;

  private ParameterParsing() {}

  /** The call's result; null if it is not about parameters. */
  static @Nullable Object call(RunState m, Instruction.Call call, String name, CallArguments a) {
    return switch (name) {
      case "ZEND_NUM_ARGS", "EX_NUM_ARGS", "ZEND_CALL_NUM_ARGS" -> count(m);
      case "getThis", "ZEND_THIS" -> self(m, name);
      case "zend_parse_parameters_none" -> start(m, call, 0, 0);
      case "zend_parse_parameters", "zend_parse_parameters_throw" -> parse(m, call, a, 1, false);
      case "zend_parse_parameters_ex" -> parse(m, call, a, 2, false);
      case "zend_parse_method_parameters" -> parse(m, call, a, 2, !(a.get(1) instanceof Long));
      case "zvlint_parameters_start" ->
          start(m, call, Concretiser.number(m, a.get(0)), Concretiser.number(m, a.get(1)));
      case "zvlint_parameters_optional" -> SUCCESS;
      case "zvlint_named_parameters" -> named(m);
      case "zvlint_previous_parameter" -> previous(m);
      case "zvlint_parameter" -> fast(m, a);
      case "zend_get_parameters_array", "zend_get_parameters_array_ex" ->
          m.goal.php5 ? null : copyAll(m, a.get(a.size() - 2), a.get(a.size() - 1));
      default -> null;
    };
  }

  public static OpenValue count(RunState m) {
    OpenValue count = m.call.count;
    if (count == null) {
      Input input = m.decisions.input("the number of arguments", Input.Origin.SCRIPT, "");
      count = new OpenValue(input, Type.Basic.NUMBER);
      count.assume(Relation.GREATER_OR_EQUAL, 0);
      count.assume(Relation.LESS, 64);
      m.call.count = count;
    }
    return count;
  }

  private static Object previous(RunState m) {
    List<Zval> parsed = m.call.frame.arguments();
    if (m.call.next < 1 || m.call.next > parsed.size()) {
      throw RunAbandoned.unsupported("a parameter that was not parsed");
    }
    return parsed.get(m.call.next - 1);
  }

  /** The named arguments that match no parameter: NULL, or a table that the call frame owns. */
  private static Object named(RunState m) {
    Input input = m.decisions.input("a named argument", Input.Origin.SCRIPT, "");
    if (m.decisions.choose(input, "present", 2) == 0) {
      return 0L;
    }
    m.beyondTests("a named argument");
    HashTable table = Zend.Z_ARR_P(m.script().array());
    Zval value = Php7Inputs.make(m, input, InputShapes.ANY, InputShapes.Holder.ARGUMENT, 0);
    m.decisions.identify(Zend.zend_hash_str_update(table, "name", value), input);
    return table;
  }

  private static Object self(RunState m, String macro) {
    Object self = m.call.self;
    if (self == null) {
      Input input = m.decisions.input("$this", Input.Origin.CALLER, "");
      boolean helper = m.called().role() != Function.Role.SCRIPT_ENTRY;
      // A function that uses ZEND_THIS untested is registered as a method.
      if ((m.called().name().startsWith("zif_") && macro.equals("getThis"))
          || (helper && m.decisions.withholds(input, "present"))) {
        self = 0L;
      } else if (m.goal.life.isPresent()) {
        self = RealObjects.subject(m, m.goal.life.get());
      } else if (m.goal.php5) {
        self = new OpenValue(input, Type.Basic.UNKNOWN);
      } else {
        ZendClass type = new ZendClass(input.name);
        m.decisions.identify(type, input);
        Input object = m.decisions.input(input.name, Input.Origin.SCRIPT, "");
        object.summary = "is an object";
        Zval instance = Php7Inputs.instance(m, type, object);
        m.self = Zend.Z_OBJ_P(instance);
        self = instance;
      }
      m.call.self = self;
    }
    return self;
  }

  /** Settles how many arguments there are. A maximum of -1 means any number. */
  private static long start(RunState m, Instruction.Call call, long fewest, long most) {
    OpenValue count = count(m);
    List<Long> fitting = new ArrayList<>();
    for (long n = most < 0 ? fewest + MOST_VARIADIC : most; n >= fewest; n--) {
      if (count.value instanceof Long fixed ? fixed == n : count.admits(n)) {
        fitting.add(n);
      }
    }
    if (most < 0 && count.value instanceof Long fixed && fixed >= fewest && fitting.isEmpty()) {
      fitting.add(fixed);
    } else if (most < 0 && fitting.size() > 2) {
      Collections.rotate(fitting, 2);
    }
    long misfit = fewest > 0 ? fewest - 1 : most + 1;
    if (count.value == null && count.admits(misfit) && (fewest > 0 || most >= 0)) {
      fitting.add(m.progress.wantsFailure(call.site()) ? 0 : fitting.size(), misfit);
    }
    if (fitting.isEmpty() && count.value == null) {
      throw RunAbandoned.deadEnd("no number of arguments fits");
    }
    long given =
        fitting.isEmpty()
            ? Concretiser.number(m, count)
            : m.decisions.choose(count.input, "at " + m.where.describe(), fitting);
    count.value = given;
    count.input.summary = "is " + given;
    m.call.next = 0;
    m.call.exhausted = false;
    m.call.given = (int) given;
    if (given < fewest || (most >= 0 && given > most)) {
      count.input.notable = true;
      return fail(m);
    }
    return SUCCESS;
  }

  static long fail(RunState m) {
    if (m.shared.program.php().major() >= 8) {
      Zend.zend_type_error("wrong arguments");
    }
    return FAILURE;
  }

  private static Object parse(
      RunState m, Instruction.Call call, CallArguments a, int at, boolean method) {
    String format = TypedPointers.text(m, a.get(at)).toString();
    CallArguments out = a.subList(at + 1, a.size());
    if (method && format.startsWith("O")) {
      CMemory.store(m, out.take(), TypedPointers.ZVAL_POINTER, a.get(1));
      out.take();
      format = format.substring(1);
    }
    List<String> specifiers = new ArrayList<>();
    int required = -1;
    for (int i = 0; i < format.length(); i++) {
      char c = format.charAt(i);
      if (c == '|') {
        required = specifiers.size();
      } else if ((c == '/' || c == '!') && !specifiers.isEmpty()) {
        specifiers.add(specifiers.remove(specifiers.size() - 1) + c);
      } else {
        specifiers.add(String.valueOf(c));
      }
    }
    boolean any = format.contains("*") || format.contains("+");
    int fewest = required >= 0 ? required : specifiers.size() - (format.contains("*") ? 1 : 0);
    long status = start(m, call, fewest, any ? -1 : specifiers.size());
    for (int i = 0; i < specifiers.size() && status == SUCCESS && !m.call.exhausted; i++) {
      status = one(m, specifiers.get(i), false, out, specifiers.size() - i - 1) ? SUCCESS : FAILURE;
    }
    if (status == FAILURE && call.name().endsWith("_ex")) {
      Zend.zend_clear_exception();
    }
    return status;
  }

  private static Object fast(RunState m, CallArguments a) {
    String letters = TypedPointers.text(m, a.get(0)).toString();
    boolean nullable = Concretiser.number(m, a.get(1)) != 0;
    String modifiers = (nullable ? "!" : "") + (Concretiser.number(m, a.get(3)) != 0 ? "/" : "");
    CallArguments out = a.subList(4, a.size());
    if (letters.startsWith("U") && m.call.next < m.call.given) {
      // A union fills one destination. Its first is NULL when the value went to the second.
      Input input = m.decisions.input(name(m, m.call.next) + "'s type", Input.Origin.SCRIPT, "");
      boolean second = m.decisions.choose(input, "side", 2) == 1;
      Object unused = second ? out.take() : a.get(5);
      CMemory.store(m, unused, Type.Basic.UNKNOWN, 0L);
      if (a.size() > 6) {
        CMemory.store(m, a.get(6), Type.Basic.UNKNOWN, 0L);
      }
      letters = letters.substring(second ? 2 : 1, second ? 3 : 2);
      modifiers = "";
    }
    if (!one(m, letters + modifiers, Concretiser.number(m, a.get(2)) != 0, out, 0)) {
      throw RunAbandoned.deadEnd("an argument does not parse");
    }
    return SUCCESS;
  }

  private static boolean one(
      RunState m, String specifier, boolean deref, CallArguments out, int after) {
    ScriptCall state = m.call;
    char letter = specifier.charAt(0);
    if (letter == '*' || letter == '+') {
      int count = Math.max(0, state.given - state.next - after);
      MemoryBlock array = m.statics.block(0);
      for (int i = 0; i < count; i++) {
        int position = state.next++;
        Cell cell = Cell.root(array).plus(i);
        Object slot =
            m.goal.php5
                ? Php5Arguments.slot(m, position, "z")
                : Php7Arguments.slot(m, position, "z", null);
        cell.set(slot);
        m.homes.put(slot, cell);
      }
      CMemory.store(m, out.take(), TypedPointers.ZVAL_POINTER, count == 0 ? 0L : array);
      CMemory.store(m, out.take(), Type.Basic.NUMBER, (long) count);
      return true;
    }
    if (state.next >= state.given) {
      state.exhausted = true;
      return true;
    }
    int position = state.next++;
    boolean parsed =
        m.goal.php5
            ? Php5Arguments.parse(m, position, specifier, out)
            : Php7Arguments.parse(m, position, specifier, deref, out);
    // Leaving this argument out is as near a change as giving it another value.
    m.decisions.use(count(m).input);
    return parsed;
  }

  private static Object copyAll(RunState m, Object count, Object array) {
    long given = Concretiser.number(m, count);
    for (int i = 0; i < given; i++) {
      m.spend(1);
      Object target = Arithmetic.element(m, Concretiser.pointer(m, array), i, TypedPointers.ZVAL);
      CMemory.copyZval(m, target, Php7Arguments.slot(m, i, "z", null));
    }
    return SUCCESS;
  }

  private static Declarations.@Nullable Argument declared(RunState m, int position) {
    List<Declarations.Argument> all = m.shared.program.arguments(m.called()).orElse(List.of());
    if (position < all.size()) {
      return all.get(position);
    }
    return !all.isEmpty() && all.get(all.size() - 1).variadic() ? all.get(all.size() - 1) : null;
  }

  static Input input(RunState m, int position) {
    return m.decisions.input(name(m, position), Input.Origin.SCRIPT, "");
  }

  static InputShapes.Holder holder(RunState m, int position) {
    Declarations.Argument declared = declared(m, position);
    return declared != null && declared.byReference()
        ? InputShapes.Holder.BY_REFERENCE
        : InputShapes.Holder.ARGUMENT;
  }

  private static String name(RunState m, int position) {
    Declarations.Argument declared = declared(m, position);
    return declared == null || declared.name().isEmpty()
        ? "argument " + (position + 1)
        : '$' + declared.name();
  }

  /**
   * What the VM does when the function returns: the arguments go, and the script gets the result.
   */
  public static void leave(RunState m) {
    m.call.frame.leave();
    for (Slot<Zval5> slot : m.call.slots5) {
      Zend5.zval_ptr_dtor(slot);
    }
    if (m.call.result instanceof Zval result) {
      m.call.result = m.script().keep(result);
    } else if (m.call.result instanceof Zval5 result) {
      Zend5.zval_ptr_dtor(new Slot<>(result));
    }
  }
}
