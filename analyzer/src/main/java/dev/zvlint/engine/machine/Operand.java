package dev.zvlint.engine.machine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.ir.Expr;

/** An argument of a call or of a model effect. It is evaluated when first needed. */
public final class Operand {
  private static final Expr COMPUTED = new Expr.Unknown();

  public final Expr source;
  public final int kinds;
  private int value;

  private Operand(Expr source, int value, int kinds) {
    this.source = source;
    this.value = value;
    this.kinds = kinds;
  }

  public static Operand written(Expr source) {
    return new Operand(source, NONE, 0);
  }

  public static Operand of(int value) {
    return new Operand(COMPUTED, value, 0);
  }

  public static Operand kindSet(int kinds) {
    return new Operand(COMPUTED, NONE, kinds);
  }

  public static Operand unknown() {
    return written(COMPUTED);
  }

  /** The value, or NONE if nothing has asked for it. */
  public int evaluated() {
    return value;
  }

  /** The text of a string literal, else empty. */
  public String text() {
    return source instanceof Expr.Text text ? text.value() : "";
  }

  public void remember(int evaluated) {
    value = evaluated;
  }
}
