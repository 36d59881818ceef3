package dev.zvlint.java.lower;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.ArrayAccessExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.NameExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.types.ClassInfo;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.Refusal;
import dev.zvlint.java.types.RuntimeSignatures;
import dev.zvlint.java.types.Syntax;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.Variable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;

/** Declares, finds, reads and assigns locals, fields and array elements. */
final class Variables {
  /** What a name stands for: something that can be assigned to, or else just a value. */
  private record Meaning(TypedExpr value, Optional<Variable> variable) {
    static Meaning of(Variable variable) {
      return new Meaning(variable.value(), Optional.of(variable));
    }

    static Meaning of(TypedExpr value) {
      return new Meaning(value, Optional.empty());
    }
  }

  private Variables() {}

  static Variable declare(LoweringState body, VariableDeclarator declarator) {
    String name = declarator.getNameAsString();
    JavaType type = body.resolve(declarator.getType());
    if (declarator.getInitializer().isEmpty()) {
      return body.declare(name, type, declarator);
    }
    Expression initializer = Syntax.unbracketed(declarator.getInitializer().get());
    boolean inferred = declarator.getType().isVarType();
    if (ApiCalls.assignsArgument(initializer) && !inferred) {
      Variable variable = body.declare(name, type, declarator);
      assign(body, variable, initializer, declarator);
      return variable;
    }
    int firstNew = body.locals.size();
    boolean fixed = !body.reassigned.contains(name);
    TypedExpr value =
        Creations.isCreation(initializer)
            ? Creations.lower(body, initializer, type, name)
            : Expressions.value(body, initializer);
    boolean exact =
        inferred
            || (fixed
                && (value.type() instanceof JavaType.Declared
                    || value.type() instanceof JavaType.ArrayOf));
    JavaType known = exact ? value.type() : type;
    if (!fixed && known instanceof JavaType.ArrayOf array) {
      known = new JavaType.ArrayOf(array.element(), -1);
    }
    if (fixed
        && value.expr() instanceof Expr.Address address
        && address.place() instanceof Place.Variable storage
        && storage.local().slot() >= firstNew) {
      return body.bind(name, new Variable(storage, known, true));
    }
    Variable variable = body.declare(name, known, declarator);
    body.store(variable.place(), value.expr(), declarator);
    return variable;
  }

  static void assign(LoweringState body, Variable target, Expression written, Node where) {
    Expression source = Syntax.unbracketed(written);
    if (ApiCalls.assignsArgument(source)
        && target.place() instanceof Place.Variable
        && Calls.isApi(body, source.asMethodCallExpr())) {
      ApiCalls.assignBy(body, source.asMethodCallExpr(), target);
      return;
    }
    TypedExpr value =
        Creations.isCreation(source)
            ? Creations.lower(body, source, target.type(), "")
            : Expressions.value(body, source);
    boolean zvals =
        target.place() instanceof Place.Field field
            && field.struct().equals("zend_fcall_info")
            && field.name().equals("params");
    // C's parameters lie side by side and Java's do not, so they are not followed.
    body.store(target.place(), zvals ? new Expr.Unknown() : value.expr(), where);
  }

  static TypedExpr read(LoweringState body, Expression expression) {
    return meaning(body, expression, List.of()).value();
  }

  /** The variable that is assigned to once the later operands have been evaluated. */
  static Variable locate(LoweringState body, Expression target, List<Expression> later) {
    return meaning(body, Syntax.unbracketed(target), later)
        .variable()
        .orElseThrow(() -> new Refusal("an assignment to what is not a variable", target));
  }

  static Variable element(TypedExpr array, TypedExpr index) {
    JavaType type =
        array.type() instanceof JavaType.ArrayOf known ? known.element() : JavaType.Basic.OTHER;
    return new Variable(new Place.Index(array.expr(), index.expr(), type.lowered()), type);
  }

  private static Meaning meaning(
      LoweringState body, Expression expression, List<Expression> later) {
    if (expression instanceof NameExpr name) {
      return named(body, name.getNameAsString()).orElseGet(() -> foreign(name.getNameAsString()));
    }
    if (expression instanceof ArrayAccessExpr access) {
      List<TypedExpr> parts =
          Expressions.values(body, List.of(access.getName(), access.getIndex()));
      return Meaning.of(
          element(
              Expressions.before(body, parts.get(0), access.getName(), later),
              Expressions.before(body, parts.get(1), access.getIndex(), later)));
    }
    if (!(expression instanceof FieldAccessExpr access)) {
      return Meaning.of(Expressions.value(body, expression));
    }
    String name = access.getNameAsString();
    Optional<JavaType> type = typeNamed(body, access.getScope());
    if (type.isPresent()) {
      return member(body, TypedExpr.unknown(type.get()), name)
          .orElseGet(() -> foreign(access.toString()));
    }
    TypedExpr object = Expressions.value(body, access.getScope());
    TypedExpr steady =
        access.getScope().isThisExpr()
            ? object
            : Expressions.before(body, object, access.getScope(), later);
    return member(body, steady, name)
        .orElseGet(
            () ->
                Meaning.of(
                    new Variable(
                        new Place.Deref(new Expr.Unknown(), Type.Basic.UNKNOWN),
                        JavaType.Basic.OTHER)));
  }

  /** A static field of a class that was not read. */
  private static Meaning foreign(String name) {
    return Meaning.of(
        new Variable(
            new Place.Global(name, Type.Basic.UNKNOWN, Place.Lifetime.MODULE),
            JavaType.Basic.OTHER));
  }

  private static Optional<Meaning> named(LoweringState body, String name) {
    Optional<Variable> local = body.find(name);
    if (local.isPresent()) {
      return Optional.of(Meaning.of(local.get()));
    }
    for (JavaType owner : body.project.classes().ownersOf(body.owner, name)) {
      Optional<Meaning> found =
          member(
              body,
              owner instanceof JavaType.Declared declared
                  ? body.self(declared.info())
                  : TypedExpr.unknown(owner),
              name);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** The class or package that an expression names; empty if it is a value. */
  static Optional<JavaType> typeNamed(LoweringState body, Expression expression) {
    if (expression instanceof NameExpr name) {
      return named(body, name.getNameAsString()).isPresent()
          ? Optional.empty()
          : Optional.of(body.project.classes().simple(body.owner, name.getNameAsString()));
    }
    if (expression instanceof FieldAccessExpr access) {
      return typeNamed(body, access.getScope())
          .flatMap(
              container ->
                  body.project.classes().member(body.owner, container, access.getNameAsString()));
    }
    return Optional.empty();
  }

  private static Optional<Meaning> member(LoweringState body, TypedExpr object, String name) {
    if (object.type() instanceof JavaType.Declared declared) {
      int constant = declared.info().enumConstant(name);
      if (constant > 0) {
        return Optional.of(Meaning.of(TypedExpr.of(constant, declared)));
      }
      return declared
          .info()
          .field(name)
          .map(
              field ->
                  Constants.of(body.project, field)
                      .map(Meaning::of)
                      .orElseGet(() -> Meaning.of(field(object, field))));
    }
    if (object.type() instanceof JavaType.Zend zend) {
      return RuntimeSignatures.field(zend.type(), name)
          .map(field -> runtimeField(body, object, field));
    }
    return object.type() instanceof JavaType.ArrayOf
        ? Optional.of(Meaning.of(Members.length(object)))
        : Optional.empty();
  }

  static Variable field(TypedExpr object, ClassInfo.FieldInfo field) {
    String owner = field.owner().name;
    Place place =
        field.isStatic()
            ? new Place.Global(owner + "." + field.name(), field.lowered(), Place.Lifetime.PROCESS)
            : object.field(owner, field.name(), field.lowered());
    return new Variable(place, field.type(), field.inline());
  }

  private static Meaning runtimeField(LoweringState body, TypedExpr object, Field field) {
    if (Modifier.isStatic(field.getModifiers())) {
      return Meaning.of(RuntimeSignatures.constant(field, body.project.php()));
    }
    JavaType type = RuntimeSignatures.typeOf(field.getType());
    boolean inline = Modifier.isFinal(field.getModifiers());
    String struct = object.type().object() instanceof Type.Struct known ? known.name() : "";
    return Meaning.of(
        new Variable(
            object.field(struct, field.getName(), inline ? type.object() : type.lowered()),
            type,
            inline));
  }
}
