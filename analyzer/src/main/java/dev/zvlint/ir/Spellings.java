package dev.zvlint.ir;

/** Compares expressions as they are written. A record's own comparison is slow to start. */
public final class Spellings {
  private Spellings() {}

  /** Whether both read the same variables and fields, and compute the same from them. */
  public static boolean same(Expr first, Expr second) {
    if (first instanceof Expr.Int a && second instanceof Expr.Int b) {
      return a.value() == b.value();
    }
    if (first instanceof Expr.Load a && second instanceof Expr.Load b) {
      return same(a.place(), b.place());
    }
    if (first instanceof Expr.Address a && second instanceof Expr.Address b) {
      return same(a.place(), b.place());
    }
    return first instanceof Expr.Binary a
        && second instanceof Expr.Binary b
        && a.operator() == b.operator()
        && same(a.left(), b.left())
        && same(a.right(), b.right());
  }

  public static boolean same(Place first, Place second) {
    if (first instanceof Place.Variable a && second instanceof Place.Variable b) {
      return a.local().slot() == b.local().slot();
    }
    if (first instanceof Place.Global a && second instanceof Place.Global b) {
      return a.name().equals(b.name());
    }
    if (first instanceof Place.Deref a && second instanceof Place.Deref b) {
      return same(a.pointer(), b.pointer());
    }
    if (first instanceof Place.Field a && second instanceof Place.Field b) {
      return a.name().equals(b.name()) && same(a.base(), b.base());
    }
    return first instanceof Place.Index a
        && second instanceof Place.Index b
        && same(a.pointer(), b.pointer())
        && same(a.index(), b.index());
  }
}
