package dev.zvlint.java.lower;

import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.LiteralExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import dev.zvlint.java.emit.Operators;
import dev.zvlint.java.facts.ProjectIndex;
import dev.zvlint.java.types.ClassInfo;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.RuntimeSignatures;
import dev.zvlint.java.types.Syntax;
import dev.zvlint.java.types.TypedExpr;
import java.util.List;
import java.util.Optional;

/** Folds the fields that never change from a constant. */
final class Constants {
  /** Ends a definition that refers to itself. */
  private static final int MAX_DEPTH = 20;

  private Constants() {}

  static Optional<TypedExpr> of(ProjectIndex project, ClassInfo.FieldInfo field) {
    return of(project, field, 0);
  }

  private static Optional<TypedExpr> of(
      ProjectIndex project, ClassInfo.FieldInfo field, int depth) {
    if (!field.isFixed() || !field.type().isPlain() || depth > MAX_DEPTH) {
      return Optional.empty();
    }
    return field
        .initializer()
        .flatMap(value -> fold(project, field.owner(), value, depth + 1))
        .filter(TypedExpr::isConstant)
        .map(value -> value.as(field.type()));
  }

  private static Optional<TypedExpr> fold(
      ProjectIndex project, ClassInfo owner, Expression written, int depth) {
    Expression expression = Syntax.unbracketed(written);
    if (expression instanceof LiteralExpr literal) {
      return Optional.of(Operators.literal(literal));
    } else if (Conditions.isCondition(expression) || Syntax.assignee(expression).isPresent()) {
      return Optional.empty();
    } else if (expression instanceof UnaryExpr unary) {
      return fold(project, owner, unary.getExpression(), depth)
          .map(operand -> Operators.unary(unary.getOperator(), operand));
    } else if (expression instanceof BinaryExpr binary) {
      return fold(project, owner, binary.getLeft(), depth)
          .flatMap(
              left ->
                  fold(project, owner, binary.getRight(), depth)
                      .map(right -> Operators.apply(binary.getOperator(), left, right)));
    } else if (expression instanceof NameExpr name) {
      return among(
          project,
          project.classes().ownersOf(owner, name.getNameAsString()),
          name.getNameAsString(),
          depth);
    } else if (expression instanceof FieldAccessExpr access
        && access.getScope() instanceof NameExpr type) {
      return among(
          project,
          List.of(project.classes().simple(owner, type.getNameAsString())),
          access.getNameAsString(),
          depth);
    }
    return Optional.empty();
  }

  private static Optional<TypedExpr> among(
      ProjectIndex project, List<JavaType> owners, String name, int depth) {
    for (JavaType owner : owners) {
      if (owner instanceof JavaType.Declared declared && declared.info().field(name).isPresent()) {
        return declared.info().field(name).flatMap(field -> of(project, field, depth));
      }
      if (owner instanceof JavaType.Zend zend
          && RuntimeSignatures.field(zend.type(), name).isPresent()) {
        return RuntimeSignatures.field(zend.type(), name)
            .map(field -> RuntimeSignatures.constant(field, project.php()));
      }
    }
    return Optional.empty();
  }
}
