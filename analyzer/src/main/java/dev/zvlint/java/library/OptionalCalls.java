package dev.zvlint.java.library;

import com.github.javaparser.ast.Node;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.types.Invocation;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.UtilTypes;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Lowers an {@code Optional} as the pointer that it holds, or NULL. Of any other content, only
 * whether it is there is known.
 */
public final class OptionalCalls {
  private static final TypedExpr EMPTY =
      TypedExpr.of(0, new JavaType.OptionalOf(JavaType.Basic.OTHER));

  private final LoweringState body;
  private final TypedExpr optional;
  private final Node where;

  public OptionalCalls(LoweringState body, TypedExpr optional, Node where) {
    this.body = body;
    this.optional = body.held(optional, where);
    this.where = where;
  }

  /** The result of a static method; empty if it is not known. */
  public static Optional<TypedExpr> create(LoweringState body, Invocation call) {
    return switch (call.name() + "/" + call.arguments().size()) {
      case "empty/0" -> Optional.of(EMPTY);
      case "of/1", "ofNullable/1" -> Optional.of(wrap(body, call.arguments().get(0), call.where()));
      default -> Optional.empty();
    };
  }

  private static TypedExpr wrap(LoweringState body, TypedExpr value, Node where) {
    JavaType type = new JavaType.OptionalOf(value.type());
    if (value.type().isNumber() || value.type() == JavaType.Basic.BOOLEAN) {
      return TypedExpr.of(1, type);
    }
    if (isPointer(value.type())) {
      return value.as(type);
    }
    Cases.lose(body, value, where);
    return TypedExpr.unknown(type);
  }

  private static boolean isPointer(JavaType type) {
    return UtilTypes.isFollowed(type)
        || type == JavaType.Basic.TEXT
        || type == JavaType.Basic.OTHER;
  }

  private TypedExpr content() {
    if (optional.type() instanceof JavaType.OptionalOf type && isPointer(type.element())) {
      return optional.as(type.element());
    }
    Cases.lose(body, optional, where);
    return TypedExpr.unknown(JavaType.Basic.OTHER);
  }

  private TypedExpr either(Supplier<TypedExpr> ifPresent, Supplier<TypedExpr> ifEmpty) {
    return Cases.shown(body, where).unlessEqual(optional.expr(), 0, ifPresent).otherwise(ifEmpty);
  }

  /** The result of a method that runs no lambda; null if it is not known. */
  public @Nullable TypedExpr call(Invocation call) {
    TypedExpr yes = TypedExpr.of(1, JavaType.Basic.BOOLEAN);
    TypedExpr no = TypedExpr.of(0, JavaType.Basic.BOOLEAN);
    return switch (call.name() + "/" + call.arguments().size()) {
      case "isPresent/0" -> either(() -> yes, () -> no);
      case "isEmpty/0" -> either(() -> no, () -> yes);
      case "orElse/1" -> either(this::content, () -> call.arguments().get(0));
      case "get/0", "orElseThrow/0", "orElseThrow/1" ->
          either(this::content, () -> Cases.thrown(body, where));
      default -> null;
    };
  }

  /** The result of a method whose arguments are all actions. */
  public TypedExpr run(String method, List<Action> actions) {
    Action first = actions.get(0);
    Supplier<TypedExpr> applied = () -> first.run(List.of(content()), true);
    Supplier<TypedExpr> supplied = () -> first.run(List.of(), true);
    return switch (method) {
      case "map" -> either(() -> wrap(body, applied.get(), where), () -> EMPTY);
      case "flatMap" -> either(applied, () -> EMPTY);
      case "filter" ->
          either(
              () ->
                  Cases.shown(body, where)
                      .unlessEqual(applied.get().expr(), 0, () -> optional)
                      .otherwise(() -> EMPTY),
              () -> EMPTY);
      case "or" -> either(() -> optional, supplied);
      case "orElseGet" -> either(this::content, supplied);
      default ->
          either(
              () -> perform(first, List.of(content())),
              () -> actions.size() > 1 ? perform(actions.get(1), List.of()) : TypedExpr.NOTHING);
    };
  }

  private static TypedExpr perform(Action action, List<TypedExpr> arguments) {
    action.run(arguments, false);
    return TypedExpr.NOTHING;
  }
}
