package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Operators;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.values.Arithmetic;
import dev.zvlint.c.values.Literals;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Expr.Operator;
import dev.zvlint.ir.Instruction.Use;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Lowers expressions: side effects become instructions, and what is left is a {@link TypedExpr}.
 */
final class Expressions {
  private Expressions() {}

  static TypedExpr value(LoweringState body, Expression expression) {
    return lower(body, expression, true);
  }

  /** A value that must be a number or a pointer, to which an object may convert itself. */
  static TypedExpr scalar(LoweringState body, Expression expression) {
    TypedExpr value = value(body, expression);
    return body.cpp ? Conversions.scalar(body, value, Type.Basic.UNKNOWN, expression) : value;
  }

  static void effects(LoweringState body, Expression expression) {
    lower(body, expression, false);
  }

  /** For the type or constant value alone: the instructions go to a block that nothing reaches. */
  static TypedExpr unevaluated(LoweringState body, Expression expression) {
    if (expression instanceof Expression.Literal literal) {
      return Literals.of(literal);
    }
    int block = body.graph.current();
    int handler = body.graph.handler();
    Cleanups.Entry cleanups = body.cleanups;
    body.graph.start(body.graph.newBlock());
    TypedExpr value = value(body, expression);
    body.cleanups = cleanups;
    body.graph.setHandler(handler);
    body.graph.resume(block);
    return value;
  }

  /** The value of an initialiser that stands outside any function; unknown unless constant. */
  static Expr constant(LoweringState body, Expression initial, Type type) {
    if (initial instanceof Expression.Elements elements
        && (elements.list().isEmpty()
            || (elements.list().size() == 1
                && constant(body, elements.list().get(0).value(), Type.Basic.NUMBER)
                    instanceof Expr.Int first
                && first.value() == 0))) {
      return type instanceof Type.Struct || type instanceof Type.Array
          ? new Expr.Zeroed()
          : new Expr.Int(0);
    }
    Expr value = unevaluated(body, Initializers.only(initial)).expr();
    return (value instanceof Expr.Int
                || value instanceof Expr.Text
                || value instanceof Expr.FunctionRef)
            && !(type instanceof Type.Struct)
        ? value
        : new Expr.Unknown();
  }

  static TypedExpr lower(LoweringState body, Expression written, boolean used) {
    body.descend();
    TypedExpr value = dispatch(body, written.unbracketed(), used);
    body.ascend();
    return value;
  }

  private static TypedExpr dispatch(LoweringState body, Expression expression, boolean used) {
    if (expression instanceof Expression.Identifier id) {
      return identifier(body, id);
    } else if (expression instanceof Expression.Call call) {
      return Calls.lower(body, call, used ? Use.VALUE : Use.IGNORED);
    } else if (expression instanceof Expression.Literal literal) {
      return Literals.of(literal);
    } else if (expression instanceof Expression.Member member) {
      return Places.member(body, member);
    } else if (expression instanceof Expression.Subscript) {
      return TypedExpr.in(Places.of(body, expression));
    } else if (Conditions.yieldsTruth(expression)) {
      return Conditions.truthValue(body, expression, used);
    } else if (expression instanceof Expression.Assignment assignment) {
      return assign(body, assignment);
    } else if (expression instanceof Expression.Binary binary) {
      return binary(body, binary, used);
    } else if (expression instanceof Expression.Unary unary) {
      return unary(body, unary, used);
    } else if (expression instanceof Expression.Cast cast) {
      return Conversions.cast(body, cast, used);
    } else if (expression instanceof Expression.Choice choice) {
      return Conditions.choice(body, choice, used);
    } else if (expression instanceof Expression.Block block) {
      return Statements.blockValue(body, block.block(), used);
    }
    return rarer(body, expression);
  }

  private static TypedExpr rarer(LoweringState body, Expression expression) {
    if (expression instanceof Expression.Construction construction) {
      return ClassObjects.temporary(
          body,
          Types.of(body, construction.type()),
          construction.elements(),
          Sites.of(construction));
    } else if (expression instanceof Expression.New allocation) {
      return FreeStore.allocate(body, allocation);
    } else if (expression instanceof Expression.Delete deletion) {
      FreeStore.delete(
          body,
          scalar(body, deletion.operand()),
          deletion.array(),
          Sites.ofCall(deletion, "delete"));
    } else if (expression instanceof Expression.Throw raise) {
      return Exceptions.raise(body, raise);
    } else if (expression instanceof Expression.Lambda lambda) {
      return Lambdas.escaping(body, Lambdas.close(body, lambda), Sites.at(lambda.first()));
    } else if (expression instanceof Expression.Declaring declaring) {
      Declarators.declare(body, declaring.declaration(), true);
      return TypedExpr.in(
          Places.named(body, declaring.declaration().declarators().get(0).name().word()));
    } else if (expression instanceof Expression.Elements elements) {
      return Calls.unknown(
          body, Initializers.values(body, elements), Use.VALUE, Sites.of(elements));
    }
    return TypedExpr.UNKNOWN;
  }

  private static TypedExpr identifier(LoweringState body, Expression.Identifier id) {
    Symbol symbol = Lookup.find(body, id.name());
    if (symbol == null
        && id.name().word().equals("_p")
        && body.scope.find("__ht") instanceof Symbol.Variable table
        && body.scope.find("_z") instanceof Symbol.Variable element) {
      // The bucket of a ZEND_HASH_FOREACH is fetched only where the code asks for it.
      List<Expr> arguments = List.of(new Expr.Load(table.place()), new Expr.Load(element.place()));
      return Calls.emit(
          body,
          new Expr.FunctionRef("zvlint_hash_bucket"),
          arguments,
          Calls.resultOf(body, "zvlint_hash_bucket"),
          Use.VALUE,
          Sites.of(id));
    }
    if (symbol instanceof Symbol.Closure closure) {
      return Lambdas.escaping(body, closure, Sites.of(id));
    }
    return symbol == null
        ? TypedExpr.in(Places.named(body, id.name().spelled()))
        : meaning(body, symbol, null);
  }

  /** The value of a symbol; a field is one of the given object, or else of {@code this}. */
  static TypedExpr meaning(LoweringState body, Symbol symbol, @Nullable Place object) {
    if (symbol instanceof Symbol.Variable variable) {
      return TypedExpr.in(variable.place());
    } else if (symbol instanceof Symbol.Constant constant) {
      return TypedExpr.of(constant.value());
    } else if (symbol instanceof Symbol.Routine routine) {
      return new TypedExpr(
          new Expr.FunctionRef(routine.name()), new Type.Pointer(Type.Basic.FUNCTION));
    } else if (symbol instanceof Symbol.Field field) {
      return TypedExpr.in(
          Places.field(object != null ? object : Places.target(Places.self(body)), field));
    }
    return TypedExpr.UNKNOWN;
  }

  private static TypedExpr assign(LoweringState body, Expression.Assignment assignment) {
    Site site = Sites.of(assignment);
    if (assignment.value() instanceof Expression.Elements elements) {
      Place target = Places.of(body, assignment.target());
      TypedExpr made = ClassObjects.temporary(body, Declared.of(target.type()), elements, site);
      return ClassObjects.assign(body, target, made, assignment, site);
    }
    TypedExpr right = value(body, assignment.value());
    Place target = Places.of(body, assignment.target());
    return body.cpp
        ? ClassObjects.assign(body, target, right, assignment, site)
        : store(body, target, right, assignment, site);
  }

  static TypedExpr store(
      LoweringState body,
      Place target,
      TypedExpr right,
      Expression.Assignment assignment,
      Site site) {
    Operator operator = Operators.updating(assignment.operator());
    TypedExpr stored =
        operator == null ? right : Arithmetic.apply(operator, TypedExpr.in(target), right);
    body.store(
        target,
        Integers.converted(body, assignment.value(), stored.expr(), Integers.of(body, target)),
        site);
    return TypedExpr.in(target);
  }

  private static TypedExpr binary(LoweringState body, Expression.Binary binary, boolean used) {
    if (binary.operator() == Kind.COMMA) {
      effects(body, binary.left());
      return lower(body, binary.right(), used);
    }
    TypedExpr left = value(body, binary.left());
    TypedExpr right = value(body, binary.right());
    if (body.cpp) {
      TypedExpr overloaded = Methods.binary(body, left, right, binary);
      if (overloaded != null) {
        return overloaded;
      }
      left = Conversions.scalar(body, left, Type.Basic.UNKNOWN, binary.left());
      right = Conversions.scalar(body, right, Type.Basic.UNKNOWN, binary.right());
    }
    Operator operator = Operators.arithmetic(binary.operator());
    return operator == null ? TypedExpr.UNKNOWN : Arithmetic.apply(operator, left, right);
  }

  private static TypedExpr unary(LoweringState body, Expression.Unary unary, boolean used) {
    Expression operand = unary.operand();
    return switch (unary.operator()) {
      case STAR -> TypedExpr.in(Places.of(body, unary));
      case AMPERSAND -> address(body, unary);
      case MINUS -> Arithmetic.negated(scalar(body, operand));
      case TILDE -> Arithmetic.apply(Operator.XOR, scalar(body, operand), TypedExpr.of(-1));
      case INCREMENT -> step(body, unary, Operator.ADD, used && unary.postfix());
      case DECREMENT -> step(body, unary, Operator.SUBTRACT, used && unary.postfix());
      case SIZEOF -> sizeOf(Types.ofOperand(body, operand));
      default -> scalar(body, operand);
    };
  }

  private static TypedExpr address(LoweringState body, Expression.Unary unary) {
    if (unary.operand().unbracketed() instanceof Expression.Identifier id
        && Lookup.find(body, id.name()) instanceof Symbol.Routine) {
      return value(body, id);
    }
    Place place = Places.of(body, unary.operand());
    TypedExpr overloaded =
        body.cpp && !Library.isOpaque(body, place.type())
            ? Methods.operator(body, TypedExpr.in(place), "&", List.of(), unary)
            : null;
    return overloaded != null ? overloaded : Places.address(place);
  }

  private static TypedExpr step(
      LoweringState body, Expression.Unary unary, Operator operator, boolean old) {
    Place target = Places.of(body, unary.operand());
    Site site = Sites.of(unary);
    if (target.type() instanceof Type.Struct) {
      return Calls.unknown(body, List.of(TypedExpr.in(target)), Use.VALUE, site);
    }
    Place result = old ? body.snapshot(TypedExpr.in(target), site) : target;
    body.store(
        target, Arithmetic.apply(operator, TypedExpr.in(target), TypedExpr.of(1)).expr(), site);
    return TypedExpr.in(result);
  }

  private static TypedExpr sizeOf(Type type) {
    if (type instanceof Type.Array array
        && array.element() == Type.Basic.CHAR
        && array.length() >= 0) {
      return TypedExpr.of(array.length());
    }
    return type == Type.Basic.CHAR
        ? TypedExpr.of(1)
        : new TypedExpr(new Expr.SizeOf(type), Type.Basic.NUMBER);
  }
}
