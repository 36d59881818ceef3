package dev.zvlint.ir;

import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** One step inside a block. */
public sealed interface Instruction {
  Site site();

  /** A named variable comes into being, unset. Runs again on each pass through a loop. */
  record Declare(Local local, Site site) implements Instruction {}

  record Store(Place target, Expr value, Site site) implements Instruction {}

  /**
   * A call of a function, or of a Zend macro that the prelude leaves unexpanded. Arguments keep
   * their form, so a macro's model can take the address of a {@link Expr.Load}.
   *
   * @param result a temporary; null exactly when the use is IGNORED
   * @param callee a {@link Expr.FunctionRef} unless the call is through a pointer
   */
  record Call(@Nullable Local result, Use use, Expr callee, List<Expr> arguments, Site site)
      implements Instruction {
    /** The callee's name; empty for a call through a pointer. */
    public String name() {
      return callee instanceof Expr.FunctionRef function ? function.name() : "";
    }
  }

  /** What the code does with a call's result. */
  enum Use {
    VALUE,
    IGNORED,
    /** The macro is assigned to or has its address taken: the result is that address. */
    ADDRESS
  }
}
