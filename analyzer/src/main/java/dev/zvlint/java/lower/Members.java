package dev.zvlint.java.lower;

import com.github.javaparser.ast.body.VariableDeclarator;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.types.Invocation;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.Refusal;
import dev.zvlint.java.types.RuntimeSignatures;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.Variable;
import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Scope;
import dev.zvlint.runtime.SmartStr;
import dev.zvlint.runtime.SmartString;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import java.util.Map;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Lowers the runtime's methods that stand for C's operators: {@code *p}, {@code p[i]}, {@code
 * p->f}.
 */
final class Members {
  private static final Map<String, Class<?>> EMBEDDED =
      Map.of(
          "zval",
          Zval.class,
          "table",
          HashTable.class,
          "object",
          ZendObject.class,
          "smartStr",
          SmartStr.class,
          "smartString",
          SmartString.class);

  private Members() {}

  static TypedExpr length(TypedExpr array) {
    return array.type() instanceof JavaType.ArrayOf known && known.length() >= 0
        ? TypedExpr.of(known.length(), JavaType.Basic.INT)
        : TypedExpr.unknown(JavaType.Basic.INT);
  }

  /** The result of a call; empty if the method is not one of these. */
  static Optional<TypedExpr> call(LoweringState body, TypedExpr receiver, Invocation call) {
    JavaType type = receiver.type();
    if (type instanceof JavaType.SlotOf slot) {
      return Optional.ofNullable(slot(body, new Variable(receiver.target(), slot.target()), call));
    } else if (type.is(Scope.class)) {
      return Optional.of(scope(body, call));
    } else if (type.is(CharPtr.class) || type == JavaType.Basic.TEXT) {
      TypedExpr part = type.is(MemoryBlock.class) ? block(body, receiver, call) : null;
      return Optional.ofNullable(part != null ? part : characters(body, receiver, call));
    }
    return Optional.ofNullable(
        type instanceof JavaType.Zend zend
            ? accessor(receiver, zend.type().getSimpleName() + "." + call.name())
            : null);
  }

  private static @Nullable TypedExpr slot(LoweringState body, Variable target, Invocation call) {
    return switch (call.name()) {
      case "get", "getOrNull" -> target.value();
      case "isNull" -> Conditions.equal(body, target.value().expr(), TypedExpr.ZERO, call.where());
      case "set" -> store(body, target.place(), call.argument(0), call);
      default -> null;
    };
  }

  private static TypedExpr store(LoweringState body, Place place, Expr value, Invocation call) {
    body.store(place, value, call.where());
    return TypedExpr.NOTHING;
  }

  private static TypedExpr scope(LoweringState body, Invocation call) {
    String name =
        call.where().getParentNode().orElse(null) instanceof VariableDeclarator variable
            ? variable.getNameAsString()
            : call.where().toString();
    if (call.name().equals("zval")) {
      return Creations.allocate(body, RuntimeSignatures.ZVAL, name, false, call.where());
    }
    if (call.name().equals("block")) {
      Place block =
          body.storage(name, new Type.Struct(RuntimeSignatures.BLOCK_STRUCT), call.where());
      return new TypedExpr(new Expr.Address(block), new JavaType.Zend(MemoryBlock.class));
    }
    return TypedExpr.NOTHING;
  }

  private static @Nullable TypedExpr block(LoweringState body, TypedExpr block, Invocation call) {
    Class<?> embedded = EMBEDDED.get(call.name());
    if (embedded != null) {
      JavaType type = new JavaType.Zend(embedded);
      return new Variable(blockField(block, call, type.object()), type, true).value();
    }
    return switch (call.name()) {
      case "field" ->
          new Variable(blockField(block, call, Type.Basic.UNKNOWN), JavaType.Basic.OTHER).value();
      case "setField" ->
          store(body, blockField(block, call, Type.Basic.UNKNOWN), call.argument(1), call);
      case "size" -> TypedExpr.unknown(JavaType.Basic.LONG);
      default -> null;
    };
  }

  private static Place blockField(TypedExpr block, Invocation call, Type type) {
    if (call.argument(0) instanceof Expr.Text name) {
      return block.field(RuntimeSignatures.BLOCK_STRUCT, name.value(), type);
    }
    throw new Refusal("a field whose name is not a constant", call.where());
  }

  private static @Nullable TypedExpr characters(
      LoweringState body, TypedExpr text, Invocation call) {
    return switch (call.name()) {
      case "get", "charAt" -> new Variable(character(text, call), JavaType.Basic.CHAR).value();
      case "set" -> store(body, character(text, call), call.argument(1), call);
      case "plus" ->
          new TypedExpr(
              new Expr.Binary(
                  Expr.Operator.ADD,
                  text.expr(),
                  call.argument(0),
                  RuntimeSignatures.CHARS.lowered()),
              RuntimeSignatures.CHARS);
      case "length" -> ApiCalls.length(body, text.expr(), call.where());
      case "equals", "contentEquals" ->
          Conditions.equal(
              body,
              body.call("strcmp", JavaType.Basic.INT, call.where(), text.expr(), call.argument(0))
                  .expr(),
              TypedExpr.ZERO,
              call.where());
      case "toString" -> {
        // The copy reads the buffer, and then has nothing to do with it.
        ApiCalls.length(body, text.expr(), call.where());
        yield text.isConstant() ? text : TypedExpr.unknown(JavaType.Basic.TEXT);
      }
      default -> null;
    };
  }

  private static Place character(TypedExpr text, Invocation call) {
    return new Place.Index(text.expr(), call.argument(0), Type.Basic.CHAR);
  }

  private static @Nullable TypedExpr accessor(TypedExpr object, String method) {
    return switch (method) {
      case "Bucket.val" -> field(object, "Bucket", "val", RuntimeSignatures.ZVAL);
      case "Bucket.key" -> field(object, "Bucket", "key", new JavaType.Zend(ZendString.class));
      case "Bucket.h" -> field(object, "Bucket", "h", JavaType.Basic.LONG);
      case "ZendReference.value" -> field(object, "zend_reference", "val", RuntimeSignatures.ZVAL);
      case "ZendObject.ce" ->
          field(object, "zend_object", "ce", new JavaType.Zend(ZendClass.class));
      default -> null;
    };
  }

  private static TypedExpr field(TypedExpr object, String struct, String name, JavaType type) {
    boolean inline = type.equals(RuntimeSignatures.ZVAL);
    return new Variable(
            object.field(struct, name, inline ? type.object() : type.lowered()), type, inline)
        .value();
  }
}
