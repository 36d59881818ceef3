package dev.zvlint.replay;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Entry;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.Zval;
import dev.zvlint.runtime.Zval5;
import java.util.List;
import java.util.Set;

/**
 * Calls that neither the runtime nor the project has. Their results are inputs. One that is known
 * to acquire or release ends the run, and Zend values that pass through the others prove nothing.
 */
final class Foreign {
  private static final Set<String> NO_RETURN =
      Set.of("zvlint_unreachable", "exit", "_exit", "abort", "longjmp", "siglongjmp");

  private Foreign() {}

  static Object call(Machine m, Instruction.Call call, String callee, List<Object> arguments) {
    if (NO_RETURN.contains(callee)) {
      throw Stuck.deadEnd(callee + " is reached");
    }
    String name = callee.isEmpty() ? "the function called at " + m.where.describe() : callee;
    Entry entry = m.library.model().entry(callee).orElse(null);
    for (int i = 0; entry != null && i <= arguments.size(); i++) {
      boolean fillsZval = i < arguments.size() && entry.fills(i) && isZendValue(arguments.get(i));
      if (entry.acquires() || entry.releases(i) || fillsZval) {
        throw Stuck.lacking(name);
      }
    }
    distrust(m, arguments, name);
    for (int i = 0; i < arguments.size(); i++) {
      boolean filled = entry != null && entry.fills(i);
      if (filled
          || (i < call.arguments().size() && call.arguments().get(i) instanceof Expr.Address)) {
        overwrite(m, Open.valueOf(arguments.get(i)), name, i, filled);
      }
    }
    Local result = call.result();
    if (result == null) {
      return 0L;
    }
    Open value = new Open(m.choices.input(name + "()", Input.Origin.LIBRARY, name), result.type());
    m.lend(value);
    return value;
  }

  static Open truth(Input input) {
    Open truth = new Open(input, Type.Basic.NUMBER);
    truth.assume(Relation.GREATER_OR_EQUAL, 0);
    truth.assume(Relation.LESS_OR_EQUAL, 1);
    return truth;
  }

  private static boolean isZendValue(Object value) {
    Object known = Open.valueOf(value);
    if (known instanceof Open open && open.type.pointee() instanceof Type.Struct struct) {
      return struct.isZval()
          || struct.name().equals("HashTable")
          || struct.name().equals("zend_string");
    }
    return known instanceof Memory.Whole
        || (Accessor.isOwner(known) && !(known instanceof ZendClass));
  }

  static void distrust(Machine m, List<Object> arguments, String name) {
    for (Object argument : arguments) {
      if (isZendValue(argument)) {
        Object value =
            argument instanceof Memory.Whole whole
                ? whole.content()
                : Marshal.concrete(m, argument);
        boolean unset =
            value instanceof Zval zval
                ? !Inspector.isSet(zval)
                : value instanceof Zval5 old && !Inspector.isSet(old);
        if (unset) {
          throw Stuck.lacking(name);
        }
        m.evidence.taint(value, name);
      }
    }
  }

  /**
   * An out-parameter holds new unknowns after the call, except where it holds the code's memory.
   */
  private static void overwrite(
      Machine m, Object pointer, String name, int position, boolean filled) {
    if (!(pointer instanceof Cell || pointer instanceof MemoryBlock)) {
      return;
    }
    Cell cell = Memory.cell(m, pointer);
    String label = "argument " + (position + 1) + " of " + name + "()";
    for (String member : cell.members(false)) {
      if (cell.block.field(member) instanceof Number) {
        cell.block.setField(member, null);
      }
    }
    cell.mark(new Cell.Unknown(label, Input.Origin.LIBRARY, name));
    if (filled && pointer instanceof MemoryBlock buffer && buffer.size() > 8) {
      Unknowns.fillText(m, buffer, m.choices.input(label, Input.Origin.LIBRARY, name));
    }
  }
}
