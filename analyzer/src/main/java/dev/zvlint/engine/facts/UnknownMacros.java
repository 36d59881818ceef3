package dev.zvlint.engine.facts;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Type;
import dev.zvlint.state.Heuristic;

/** Tells the calls that are probably of macros from a header that was not read. */
public final class UnknownMacros {
  private UnknownMacros() {}

  public static boolean isMacroName(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (Character.isLowerCase(name.charAt(i))) {
        return false;
      }
    }
    return !name.isEmpty();
  }

  static boolean isUnknown(Instruction.Call call, Function caller, Environment environment) {
    return isMacroName(call.name())
        && environment.entry(call).isEmpty()
        && environment.callee(caller, call).isEmpty();
  }

  /** Whether an unknown macro is asked about values that are not known to be pointers. */
  public static boolean isQuestion(Instruction.Call call) {
    for (Expr argument : call.arguments()) {
      boolean scalar =
          argument instanceof Expr.Load load
              ? load.place().type() instanceof Type.Basic
              : argument instanceof Expr.Binary binary
                  ? binary.type() instanceof Type.Basic
                  : argument instanceof Expr.Int;
      if (!scalar) {
        return false;
      }
    }
    return call.use() == Instruction.Use.VALUE
        && !call.arguments().isEmpty()
        && Heuristic.UNKNOWN_MACRO_ON_NUMBERS_IS_PURE.applies();
  }
}
