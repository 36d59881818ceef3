package dev.zvlint.java.lower;

import com.github.javaparser.ast.ArrayCreationLevel;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.ArrayCreationExpr;
import com.github.javaparser.ast.expr.ArrayInitializerExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.library.Elements;
import dev.zvlint.java.library.OptionalCalls;
import dev.zvlint.java.types.Invocation;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.MethodInfo;
import dev.zvlint.java.types.RuntimeSignatures;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.UtilTypes;
import java.util.List;
import java.util.Optional;

/** Lowers {@code new}: as a C local if the object stays in the method, else as collected memory. */
final class Creations {
  /** Gives zeroed memory that nobody has to free. */
  private static final String ALLOCATE = "zvlint_collected";

  private Creations() {}

  static boolean isCreation(Expression expression) {
    return expression instanceof ObjectCreationExpr
        || expression instanceof ArrayCreationExpr
        || expression instanceof ArrayInitializerExpr;
  }

  /**
   * Makes an object or array.
   *
   * @param expected the type of the variable that receives it
   * @param name that variable's, or empty
   */
  static TypedExpr lower(LoweringState body, Expression creation, JavaType expected, String name) {
    if (creation instanceof ObjectCreationExpr object) {
      return object(body, object, expected, name);
    }
    if (creation instanceof ArrayInitializerExpr elements) {
      return listed(body, elements, expected, name);
    }
    ArrayCreationExpr array = creation.asArrayCreationExpr();
    JavaType type = body.resolve(array.getElementType());
    int length = -1;
    for (ArrayCreationLevel level : array.getLevels()) {
      type = new JavaType.ArrayOf(type, -1);
      Optional<Expr> size =
          level.getDimension().map(dimension -> Expressions.value(body, dimension).expr());
      length =
          array.getLevels().size() == 1 && size.orElse(null) instanceof Expr.Int constant
              ? (int) constant.value()
              : -1;
    }
    if (array.getInitializer().isPresent()) {
      return listed(body, array.getInitializer().get(), type, name);
    }
    JavaType sized = new JavaType.ArrayOf(((JavaType.ArrayOf) type).element(), length);
    return allocate(
        body, sized, name, length < 0 || body.project.escapes().escapes(array, sized), array);
  }

  private static TypedExpr listed(
      LoweringState body, ArrayInitializerExpr elements, JavaType type, String name) {
    JavaType element =
        type instanceof JavaType.ArrayOf array ? array.element() : JavaType.Basic.OTHER;
    List<TypedExpr> values = Expressions.values(body, elements.getValues());
    return array(
        body, element, values, name, body.project.escapes().escapes(elements, type), elements);
  }

  static TypedExpr array(
      LoweringState body,
      JavaType element,
      List<TypedExpr> values,
      String name,
      boolean escapes,
      Node where) {
    TypedExpr array =
        allocate(body, new JavaType.ArrayOf(element, values.size()), name, escapes, where);
    for (int i = 0; i < values.size(); i++) {
      body.store(
          Variables.element(array, TypedExpr.of(i, JavaType.Basic.INT)).place(),
          values.get(i).expr(),
          where);
    }
    return array;
  }

  private static TypedExpr object(
      LoweringState body, ObjectCreationExpr creation, JavaType expected, String name) {
    JavaType type = body.resolve(creation.getType());
    creation.getScope().ifPresent(outer -> Expressions.value(body, outer));
    List<TypedExpr> arguments = Expressions.values(body, creation.getArguments());
    Invocation invocation = new Invocation(MethodInfo.CONSTRUCTOR, arguments, false, creation);
    int exception = body.project.throwables().numberOf(type);
    if (creation.getAnonymousClassBody().isPresent()) {
      Closures.releaseCaptures(body, creation);
    } else if (type instanceof JavaType.SlotOf slot) {
      return slot(
          body,
          creation,
          expected instanceof JavaType.SlotOf && slot.target() == JavaType.Basic.OTHER
              ? expected
              : type,
          arguments,
          name);
    } else if (collection(type, expected).isPresent()
        && arguments.stream().allMatch(capacity -> capacity.type().isNumber())) {
      return collection(body, collection(type, expected).get(), name, List.of(), creation);
    } else if (exception < 0
        && (RuntimeSignatures.isStorage(type) || type instanceof JavaType.Declared)) {
      TypedExpr object =
          allocate(body, type, name, body.project.escapes().escapes(creation, type), creation);
      if (type instanceof JavaType.Declared declared) {
        Calls.construct(body, declared.info(), object, invocation);
      }
      return object;
    }
    Calls.foreign(body, creation.getType().getNameAsString(), invocation, JavaType.Basic.VOID);
    if (exception >= 0) {
      return TypedExpr.of(exception, JavaType.Basic.OTHER);
    }
    // Any number but 0 stands for an object that is not followed.
    return TypedExpr.of(1, type instanceof JavaType.Declared ? JavaType.Basic.OTHER : type);
  }

  /** The type of a new collection, whose element type a diamond takes from its variable. */
  private static Optional<JavaType.CollectionOf> collection(JavaType written, JavaType expected) {
    return (written instanceof JavaType.CollectionOf ? written : expected)
            instanceof JavaType.CollectionOf typed
        ? UtilTypes.shapeOf(written).map(shape -> new JavaType.CollectionOf(typed.element(), shape))
        : Optional.empty();
  }

  private static TypedExpr collection(
      LoweringState body,
      JavaType.CollectionOf type,
      String name,
      List<TypedExpr> contents,
      Expression creation) {
    if (!body.project.escapes().escapes(creation, type)) {
      return Elements.create(
          body, type, name.isEmpty() ? nameOf(creation) : name, contents, creation);
    }
    Calls.foreign(
        body, "Collection", new Invocation("of", contents, false, creation), JavaType.Basic.VOID);
    return Elements.unfollowed(body, type, creation);
  }

  /** The result of {@code Optional.of}, {@code List.of} and their kin; empty for any other call. */
  static Optional<TypedExpr> byFactory(LoweringState body, JavaType owner, Invocation call) {
    if (UtilTypes.nameOf(owner).equals("Optional")) {
      return OptionalCalls.create(body, call);
    }
    List<TypedExpr> contents = call.arguments();
    if (!List.of("List.of", "Arrays.asList").contains(UtilTypes.nameOf(owner) + "." + call.name())
        || contents.isEmpty()
        || !contents.stream().allMatch(value -> UtilTypes.isFollowed(value.type()))
        || !(call.where() instanceof Expression creation)) {
      return Optional.empty();
    }
    JavaType.CollectionOf type =
        new JavaType.CollectionOf(contents.get(0).type(), UtilTypes.Shape.SEQUENCE);
    return Optional.of(collection(body, type, "", contents, creation));
  }

  private static TypedExpr slot(
      LoweringState body,
      ObjectCreationExpr creation,
      JavaType declared,
      List<TypedExpr> arguments,
      String name) {
    TypedExpr content =
        arguments.isEmpty() ? TypedExpr.of(0, JavaType.Basic.OTHER) : arguments.get(0);
    JavaType type =
        declared.equals(new JavaType.SlotOf(JavaType.Basic.OTHER))
            ? new JavaType.SlotOf(content.type())
            : declared;
    boolean wrapsName =
        name.isEmpty()
            && creation.getArguments().getFirst().filter(Expression::isNameExpr).isPresent();
    TypedExpr slot =
        allocate(
            body,
            type,
            wrapsName ? creation.getArgument(0).toString() : name,
            body.project.escapes().escapes(creation, type),
            creation);
    body.store(slot.target(), content.expr(), creation);
    return slot;
  }

  static TypedExpr allocate(
      LoweringState body, JavaType type, String name, boolean escapes, Node where) {
    Type layout =
        type instanceof JavaType.ArrayOf array
            ? new Type.Array(type.object(), array.length())
            : type.object();
    if (escapes) {
      return body.call(ALLOCATE, type, where, new Expr.SizeOf(layout));
    }
    Place place = body.storage(name.isEmpty() ? nameOf(where) : name, layout, where);
    boolean unset =
        type instanceof JavaType.SlotOf || layout.isZval() || layout.isStruct("HashTable");
    if (!unset) {
      body.store(place, new Expr.Zeroed(), where);
    }
    return new TypedExpr(new Expr.Address(place), type);
  }

  private static String nameOf(Node creation) {
    if (creation.getParentNode().orElse(creation) instanceof AssignExpr assignment
        && assignment.getTarget() instanceof NameExpr target) {
      return target.getNameAsString();
    }
    if (creation instanceof MethodCallExpr factory) {
      return factory.getParentNode().orElse(null) instanceof VariableDeclarator variable
          ? variable.getNameAsString()
          : "new list";
    }
    return creation instanceof ObjectCreationExpr object
        ? "new " + object.getType().getNameAsString() + "()"
        : "new array";
  }
}
