package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Chooses among a function's overloads by what is known of the arguments' types. */
final class Overloads {
  private static final int NO_FIT = -1;
  private static final int POSSIBLE = 1;
  private static final int CONVERTED = 2;
  private static final int EXACT = 4;

  private Overloads() {}

  /** Returns null if none fits, or if several that differ fit equally well. */
  static Symbol.@Nullable Routine choose(
      LoweringState body, Symbol.Routine latest, List<TypedExpr> arguments) {
    List<Symbol.Routine> callable = new ArrayList<>();
    for (Symbol.Routine overload : latest.overloads()) {
      if (takes(overload.signature(), arguments.size())) {
        callable.add(overload);
      }
    }
    if (callable.size() < 2) {
      return callable.isEmpty() ? null : callable.get(0);
    }
    Symbol.Routine best = null;
    int highest = NO_FIT;
    boolean tied = false;
    for (Symbol.Routine overload : callable) {
      int fit = fit(body, parameters(overload), arguments);
      if (fit > highest) {
        best = overload;
        highest = fit;
        tied = false;
      } else if (fit == highest && best != null) {
        tied |= !isAlike(parameters(best), parameters(overload));
      }
    }
    return tied ? null : best;
  }

  static boolean takesReferences(Symbol.Routine latest) {
    for (Symbol.Routine overload : latest.overloads()) {
      for (Symbol.Parameter parameter : parameters(overload)) {
        if (parameter.type().isReference()
            && !(parameter.type().type() instanceof Type.Struct struct && !struct.isZval())) {
          return true;
        }
      }
    }
    return false;
  }

  static List<Symbol.Parameter> parameters(Symbol.Routine routine) {
    return routine.signature() == null ? List.of() : routine.signature().parameters();
  }

  private static boolean takes(Symbol.@Nullable Signature signature, int count) {
    if (signature == null || signature.variadic()) {
      return signature == null || count >= signature.parameters().size() - 1;
    }
    List<Symbol.Parameter> parameters = signature.parameters();
    return count == parameters.size()
        || (count < parameters.size() && parameters.get(count).fallback() != null);
  }

  /** Overloads that differ only in the width of numbers do the same to counted values. */
  private static boolean isAlike(List<Symbol.Parameter> first, List<Symbol.Parameter> second) {
    boolean alike = first.size() == second.size();
    for (int i = 0; alike && i < first.size(); i++) {
      alike = Declared.isSame(first.get(i).type().stored(), second.get(i).type().stored());
    }
    return alike;
  }

  private static int fit(
      LoweringState body, List<Symbol.Parameter> parameters, List<TypedExpr> arguments) {
    int total = 0;
    for (int i = 0; i < Math.min(parameters.size(), arguments.size()); i++) {
      Declared parameter = parameters.get(i).type();
      int fit = fit(body, parameter.type(), arguments.get(i));
      if (fit == NO_FIT) {
        return NO_FIT;
      }
      // What is moved from has been handed over already, so copying it is as good.
      total += 2 * fit - (parameter.form() == Declared.Form.RVALUE_REFERENCE ? 1 : 0);
    }
    return total;
  }

  static int fit(LoweringState body, Type parameter, TypedExpr argument) {
    Type given = argument.storedType();
    if (given == Type.Basic.UNKNOWN || parameter == Type.Basic.UNKNOWN) {
      return given == parameter || given == Type.Basic.UNKNOWN ? POSSIBLE : CONVERTED;
    }
    if (Declared.isSame(parameter, given)) {
      return EXACT;
    }
    if (parameter instanceof Type.Struct || given instanceof Type.Struct) {
      return derives(body, given, parameter)
          ? CONVERTED + 1
          : parameter.isZval() || given.isZval() ? NO_FIT : POSSIBLE;
    }
    if (!(parameter instanceof Type.Pointer)) {
      return given instanceof Type.Pointer ? POSSIBLE : CONVERTED + 1;
    }
    if (!(given instanceof Type.Pointer)) {
      return argument.expr() instanceof Expr.Int number && number.value() == 0 ? EXACT : NO_FIT;
    }
    boolean open =
        parameter.pointee() == Type.Basic.VOID
            || parameter.pointee() == Type.Basic.UNKNOWN
            || given.pointee() == Type.Basic.UNKNOWN;
    return derives(body, given.pointee(), parameter.pointee())
        ? CONVERTED + 1
        : open ? CONVERTED : NO_FIT;
  }

  /** Whether a type is a class, or derives from it. */
  static boolean derives(LoweringState body, Type type, Type base) {
    Composite derived = body.scope.struct(type);
    Composite parent = body.scope.struct(base);
    return Declared.isSame(type, base)
        || (derived != null && parent != null && derived.derivesFrom(parent));
  }
}
