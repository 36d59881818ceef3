package dev.zvlint.java.library;

import dev.zvlint.ir.Expr;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.facts.UtilCalls;
import dev.zvlint.java.types.Invocation;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.UtilTypes.Shape;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Lowers the methods of lists, queues, stacks and sets. */
public final class CollectionCalls {
  private final Elements elements;
  private final Invocation call;

  private CollectionCalls(Elements elements, Invocation call) {
    this.elements = elements;
    this.call = call;
  }

  /** The result of a call; empty if what it does is not known. */
  public static Optional<TypedExpr> lower(LoweringState body, TypedExpr receiver, Invocation call) {
    if (!(receiver.type() instanceof JavaType.CollectionOf type)
        || !Elements.mayBeFollowed(receiver)) {
      return Optional.empty();
    }
    Elements elements = new Elements(body, receiver, type.element(), call.where());
    String method = call.name() + "/" + call.arguments().size();
    return Optional.ofNullable(
        switch (method) {
          case "size/0" -> elements.size();
          case "isEmpty/0", "empty/0" -> elements.isEmpty();
          case "clear/0" -> elements.clear();
          case "values/0" -> receiver.as(new JavaType.CollectionOf(type.element(), Shape.SEQUENCE));
          case "stream/0" ->
              UtilCalls.chained(call.where())
                      .filter(next -> next.getNameAsString().equals(UtilCalls.FOR_EACH))
                      .isPresent()
                  ? receiver
                  : null;
          default ->
              type.shape() == Shape.MAP
                  ? MapCalls.lower(elements, method, call)
                  : new CollectionCalls(elements, call).lower(method, type.shape() == Shape.STACK);
        });
  }

  private @Nullable TypedExpr lower(String method, boolean topIsLast) {
    return switch (method) {
      case "add/1", "addLast/1", "offer/1", "offerLast/1" -> add(true);
      case "addFirst/1", "offerFirst/1" -> add(false);
      case "push/1" -> add(topIsLast);
      case "peek/0" -> topIsLast ? last(elements::read, this::thrown) : first(elements::read);
      case "peekFirst/0" -> first(elements::read);
      case "peekLast/0" -> last(elements::read, elements::none);
      case "getFirst/0", "element/0" -> existing(0, elements::read);
      case "getLast/0" -> last(elements::read, this::thrown);
      case "get/1" -> indexed(elements::read);
      case "set/2" -> indexed(this::replace);
      default -> UtilCalls.isPacedByReceiver(call.where()) ? removal(method, topIsLast) : null;
    };
  }

  private @Nullable TypedExpr removal(String method, boolean topIsLast) {
    return switch (method) {
      case "pop/0" -> topIsLast ? last(elements::take, this::thrown) : existing(0, elements::take);
      case "poll/0", "pollFirst/0" -> first(elements::take);
      case "pollLast/0" -> last(elements::take, elements::none);
      case "remove/0", "removeFirst/0" -> existing(0, elements::take);
      case "removeLast/0" -> last(elements::take, this::thrown);
      case "remove/1" -> indexed(elements::take);
      default -> null;
    };
  }

  /** Only a set refuses an element, and it is lost by the time that it could. */
  private TypedExpr add(boolean atEnd) {
    TypedExpr value = call.arguments().get(0);
    if (atEnd) {
      elements.append(value);
    } else {
      elements.prepend(value);
    }
    if (!call.resultUsed() || call.name().equals("push")) {
      return value;
    }
    return elements
        .cases(() -> TypedExpr.unknown(JavaType.Basic.BOOLEAN))
        .otherwise(() -> TypedExpr.of(1, JavaType.Basic.BOOLEAN));
  }

  private TypedExpr replace(int index) {
    TypedExpr value = call.arguments().get(1);
    return elements
        .storing(value)
        .otherwise(
            () -> {
              TypedExpr old = elements.read(index);
              elements.set(index, value.expr());
              return old;
            });
  }

  private @Nullable TypedExpr indexed(IntFunction<TypedExpr> access) {
    return call.arguments().get(0).type() == JavaType.Basic.INT
            && call.argument(0) instanceof Expr.Int index
            && index.value() >= 0
            && index.value() < Elements.MOST
        ? existing((int) index.value(), access)
        : null;
  }

  private Cases cases() {
    return elements.cases(() -> elements.lose(call.arguments().toArray(TypedExpr[]::new)));
  }

  /** The first element, which is null if there is none. */
  private TypedExpr first(IntFunction<TypedExpr> access) {
    return cases().otherwise(() -> access.apply(0));
  }

  private TypedExpr existing(int index, IntFunction<TypedExpr> access) {
    return cases()
        .ifEqual(elements.at(index), 0, this::thrown)
        .otherwise(() -> access.apply(index));
  }

  private TypedExpr last(IntFunction<TypedExpr> access, Supplier<TypedExpr> ifEmpty) {
    Cases cases = cases();
    for (int i = Elements.MOST - 1; i >= 0; i--) {
      int index = i;
      cases.unlessEqual(elements.at(index), 0, () -> access.apply(index));
    }
    return cases.otherwise(ifEmpty);
  }

  private TypedExpr thrown() {
    return Cases.thrown(elements.body, call.where());
  }
}
