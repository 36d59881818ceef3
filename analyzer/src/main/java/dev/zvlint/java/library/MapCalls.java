package dev.zvlint.java.library;

import dev.zvlint.ir.Expr;
import dev.zvlint.java.types.Invocation;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.TypedExpr;
import java.util.function.IntFunction;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Lowers a map's methods. A look-up that has to compare a key that is no constant loses the map.
 */
final class MapCalls {
  private static final long UNKNOWN_KEY = 0;
  private static final long HASH_PRIME = 1_099_511_628_211L;
  private static final int DROPPED_BITS = 16;

  private MapCalls() {}

  static @Nullable TypedExpr lower(Elements map, String method, Invocation call) {
    return switch (method) {
      case "put/2" -> put(map, call);
      case "get/1" -> find(map, call, map::read, free -> map.none());
      case "remove/1" -> find(map, call, index -> remove(map, index), free -> map.none());
      case "containsKey/1" ->
          find(map, call, index -> truth(1), free -> truth(0)).as(JavaType.Basic.BOOLEAN);
      default -> null;
    };
  }

  private static TypedExpr truth(int value) {
    return TypedExpr.of(value, JavaType.Basic.BOOLEAN);
  }

  private static TypedExpr put(Elements map, Invocation call) {
    TypedExpr value = call.arguments().get(1);
    IntFunction<TypedExpr> store =
        index -> {
          if (index == Elements.MOST) {
            map.lose(value);
            return map.none();
          }
          TypedExpr old = map.read(index);
          map.set(index, value.expr());
          map.setKey(index, new Expr.Int(code(call.argument(0))));
          return old;
        };
    Cases.lose(map.body, call.arguments().get(0), call.where());
    return Cases.hidden(map.body, call.where())
        .ifEqual(value.expr(), 0, map::lose)
        .otherwise(() -> find(map, call, store, store));
  }

  private static TypedExpr remove(Elements map, int index) {
    for (int i = index; i + 1 < Elements.MOST; i++) {
      map.setKey(i, map.key(i + 1));
    }
    return map.take(index);
  }

  /** Goes on with the position of the call's key, or else with the first free one. */
  private static TypedExpr find(
      Elements map, Invocation call, IntFunction<TypedExpr> found, IntFunction<TypedExpr> missing) {
    TypedExpr[] added = call.arguments().stream().skip(1).toArray(TypedExpr[]::new);
    long key = code(call.argument(0));
    Cases cases = map.cases(() -> map.lose(added));
    for (int i = 0; i < Elements.MOST; i++) {
      int index = i;
      cases.ifEqual(map.at(index), 0, () -> missing.apply(index));
      if (key == UNKNOWN_KEY) {
        return cases.otherwise(() -> map.lose(added));
      }
      cases
          .ifEqual(map.key(index), key, () -> found.apply(index))
          .ifEqual(map.key(index), UNKNOWN_KEY, () -> map.lose(added));
    }
    return cases.otherwise(() -> missing.apply(Elements.MOST));
  }

  /** A positive number that stands for a constant key in every method that uses it. */
  private static long code(Expr key) {
    String text =
        key instanceof Expr.Text literal
            ? "'" + literal.value()
            : key instanceof Expr.Int number ? "#" + number.value() : "";
    long hash = 0;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * HASH_PRIME * HASH_PRIME;
    }
    return text.isEmpty() ? UNKNOWN_KEY : (hash >>> DROPPED_BITS) + 1;
  }
}
