package dev.zvlint.replay.api;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Entry;
import dev.zvlint.replay.goal.CallChain;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.inputs.InputShapes;
import dev.zvlint.replay.inputs.Php7Inputs;
import dev.zvlint.replay.memory.CMemory;
import dev.zvlint.replay.memory.TypedPointers;
import dev.zvlint.replay.memory.ZendMember;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Evidence;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.Whole;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.Zval;
import dev.zvlint.runtime.Zval5;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Calls that neither the runtime nor the project has. Their results are inputs. Zend values that
 * come from them or pass through them prove nothing.
 */
public final class UnknownCalls {
  private static final Set<String> NO_RETURN =
      Set.of("zvlint_unreachable", "exit", "_exit", "abort", "longjmp", "siglongjmp");

  /** Zend's functions that only look at the values they are given. */
  private static final Set<String> READING =
      Set.of(
          "zend_lookup_class",
          "zend_lookup_class_ex",
          "zend_zval_type_name",
          "zend_zval_value_name",
          "zend_is_auto_global",
          "zend_is_iterable",
          "zend_is_identical",
          "zend_compare",
          "zend_hash_real_init",
          "zend_hash_extend",
          "zend_get_constant",
          "Z_OBJ_HANDLE",
          "Z_OBJ_HANDLE_P",
          "Z_IS_RECURSIVE_P",
          "Z_PROTECT_RECURSION_P",
          "Z_UNPROTECT_RECURSION_P",
          "GC_IS_RECURSIVE",
          "GC_PROTECT_RECURSION",
          "GC_UNPROTECT_RECURSION");

  private UnknownCalls() {}

  public static Object call(
      RunState m, Instruction.Call call, String callee, List<Object> arguments) {
    if (NO_RETURN.contains(callee)) {
      throw RunAbandoned.impossible(callee + " is reached");
    }
    String name = callee.isEmpty() ? "the function called at " + m.where.describe() : callee;
    Entry entry = m.shared.model().entry(callee).orElse(null);
    boolean counts = entry != null && handlesOwnership(m, call, entry, arguments);
    boolean reads = READING.contains(callee) || (entry != null && ModelTraits.onlyReads(entry));
    List<Object> passed = new ArrayList<>();
    List<Zval> results = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      if (entry != null && entry.fills(i) && isZendValue(arguments.get(i))) {
        results.add(TypedPointers.zval(m, arguments.get(i)));
      } else {
        passed.add(arguments.get(i));
      }
    }
    if (!reads) {
      distrust(m, passed, name);
    }
    for (Zval filled : results) {
      fill(m, filled, name);
    }
    boolean unread = !reads && (entry == null || counts || ModelTraits.mayKeep(entry));
    for (int i = 0; i < arguments.size(); i++) {
      Object pointer = OpenValue.valueOf(arguments.get(i));
      boolean filled = entry != null && entry.fills(i);
      if (unread) {
        m.beliefs.onlyBorrows(name, pointer);
        if (!(pointer instanceof Zval zval && results.contains(zval))) {
          m.beliefs.expose(pointer, name);
        }
      }
      if (filled
          || (unread && isOwnMemory(m, pointer))
          || (i < call.arguments().size() && call.arguments().get(i) instanceof Expr.Address)) {
        overwrite(m, pointer, name, label(call, i), filled || (unread && isBlank(m, pointer)));
      }
    }
    Local result = call.result();
    if (result == null) {
      if (entry == null && !reads) {
        m.beliefs.returns(name, m.evidence.released());
      }
      return 0L;
    }
    OpenValue value =
        new OpenValue(m.decisions.input(name + "()", Input.Origin.LIBRARY, name), result.type());
    m.lend(value);
    return value;
  }

  /**
   * Whether a call acquires, releases or fills a value. That ends the run if the value may be the
   * finding's, or if the code's own memory would have to be released.
   */
  private static boolean handlesOwnership(
      RunState m, Instruction.Call call, Entry entry, List<Object> arguments) {
    boolean handles = entry.acquires() || entry.releases(arguments.size());
    boolean beyond = false;
    for (int i = 0; i < arguments.size(); i++) {
      Object argument = OpenValue.valueOf(arguments.get(i));
      boolean fills = entry.fills(i) && isZendValue(argument);
      Allocation held = Evidence.target(argument);
      handles |= fills || entry.releases(i);
      beyond |=
          (fills && !(argument instanceof Zval))
              || (entry.releases(i) && held != null && !m.evidence.isTainted(held));
    }
    if (handles && (beyond || m.evidence.watches(call.site()))) {
      m.siteIsBeyondReach =
          CallChain.same(call.site(), m.goal.hazard.site())
              && call.site().source() == Site.Source.WRITTEN;
      throw RunAbandoned.lacking(call.name());
    }
    return handles;
  }

  /** What the zval held before is distrusted too, since the call may keep or release it. */
  private static void fill(RunState m, Zval zval, String name) {
    m.evidence.taint(zval, name);
    Input input = m.decisions.input("the output of " + name + "()", Input.Origin.LIBRARY, name);
    List<InputShapes.Shape> shapes = InputShapes.forCaller(m);
    Zend.ZVAL_COPY_VALUE(zval, Php7Inputs.make(m, input, shapes, InputShapes.Holder.NOBODY, 0));
    m.decisions.identify(zval, input);
  }

  /** A call from the runtime through a pointer to no known function. */
  public static Object callPointer(RunState m, List<Object> arguments) {
    String name = "a function that " + m.where.site.spelling() + " calls";
    distrust(m, arguments, name);
    for (Object argument : arguments) {
      m.beliefs.onlyBorrows(name, argument);
    }
    Input result = m.decisions.input("the result of " + name, Input.Origin.LIBRARY, name);
    return new OpenValue(result, Type.Basic.UNKNOWN);
  }

  /** What is invented can be anything already, and a literal cannot be written to. */
  private static boolean isOwnMemory(RunState m, Object pointer) {
    return Evidence.target(pointer) instanceof MemoryBlock block
        && !m.evidence.isInvented(block)
        && !m.literals.containsValue(block);
  }

  /** A buffer with no text and no members yet is there for the callee to fill. */
  private static boolean isBlank(RunState m, Object pointer) {
    return pointer instanceof MemoryBlock block
        && isOwnMemory(m, block)
        && block.size() > 0
        && block.get(0) == 0
        && Inspector.members(block).isEmpty();
  }

  private static String label(Instruction.Call call, int position) {
    Expr argument = call.arguments().get(Math.min(position, call.arguments().size() - 1));
    Place place =
        argument instanceof Expr.Address address
            ? address.place()
            : argument instanceof Expr.Load load ? load.place() : null;
    if (place instanceof Place.Variable variable && !variable.local().isTemporary()) {
      return (argument instanceof Expr.Address ? "&" : "") + variable.local().name();
    }
    return place instanceof Place.Field field
        ? '&' + field.name()
        : "the output of " + call.name() + "()";
  }

  static OpenValue truth(Input input) {
    OpenValue truth = new OpenValue(input, Type.Basic.NUMBER);
    truth.assume(Relation.GREATER_OR_EQUAL, 0);
    truth.assume(Relation.LESS_OR_EQUAL, 1);
    return truth;
  }

  private static boolean isZendValue(Object value) {
    Object known = OpenValue.valueOf(value);
    if (known instanceof OpenValue open && open.type.pointee() instanceof Type.Struct struct) {
      return struct.isZval()
          || struct.name().equals("HashTable")
          || struct.name().equals("zend_string");
    }
    return known instanceof Whole || (ZendMember.isOwner(known) && !(known instanceof ZendClass));
  }

  public static void distrust(RunState m, List<Object> arguments, String name) {
    for (Object argument : arguments) {
      if (isZendValue(argument)) {
        Object value =
            argument instanceof Whole whole ? whole.content() : TypedPointers.concrete(m, argument);
        boolean unset =
            value instanceof Zval zval
                ? !Inspector.isSet(zval)
                : value instanceof Zval5 old && !Inspector.isSet(old);
        if (unset) {
          throw RunAbandoned.lacking(name);
        }
        m.evidence.taint(value, name);
      }
    }
  }

  /**
   * An out-parameter holds new unknowns after the call, except where it holds the code's memory.
   */
  private static void overwrite(
      RunState m, Object pointer, String name, String label, boolean filled) {
    if (!(pointer instanceof Cell || pointer instanceof MemoryBlock)) {
      return;
    }
    Cell cell = CMemory.cell(m, pointer);

    for (String member : cell.members(false)) {
      Object held = cell.block.field(member);
      if (held instanceof Number
          || (held instanceof OpenValue old && old.input.origin == Input.Origin.LIBRARY)) {
        cell.block.setField(member, null);
      }
    }
    cell.mark(new Cell.Unknown(label, Input.Origin.LIBRARY, name));
    if (filled && pointer instanceof MemoryBlock buffer && buffer.size() > 8) {
      Concretiser.fillText(m, buffer, m.decisions.input(label, Input.Origin.LIBRARY, name));
    }
  }
}
