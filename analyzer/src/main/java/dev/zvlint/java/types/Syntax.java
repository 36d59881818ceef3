package dev.zvlint.java.types;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithAnnotations;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import dev.zvlint.ir.Contract;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Questions about the syntax tree alone. */
public final class Syntax {
  private Syntax() {}

  public static Expression unbracketed(Expression expression) {
    return expression instanceof EnclosedExpr enclosed
        ? unbracketed(enclosed.getInner())
        : expression;
  }

  public static boolean isAnnotated(NodeWithAnnotations<?> node, String simpleName) {
    for (AnnotationExpr annotation : node.getAnnotations()) {
      if (annotation.getName().getIdentifier().equals(simpleName)) {
        return true;
      }
    }
    return false;
  }

  public static Contract contract(NodeWithAnnotations<?> node) {
    if (isAnnotated(node, "Owning")) {
      return Contract.OWNING;
    }
    return isAnnotated(node, "NotOwning") ? Contract.NOT_OWNING : Contract.INFERRED;
  }

  /** What a node assigns to or steps, if it does. */
  public static Optional<Expression> assignee(Node node) {
    if (node instanceof AssignExpr assignment) {
      return Optional.of(unbracketed(assignment.getTarget()));
    }
    return node instanceof UnaryExpr unary && step(unary) != 0
        ? Optional.of(unbracketed(unary.getExpression()))
        : Optional.empty();
  }

  /** 1 for an increment, -1 for a decrement, else 0. */
  public static int step(UnaryExpr unary) {
    return switch (unary.getOperator()) {
      case PREFIX_INCREMENT, POSTFIX_INCREMENT -> 1;
      case PREFIX_DECREMENT, POSTFIX_DECREMENT -> -1;
      default -> 0;
    };
  }

  /** The names of the variables and fields that are assigned anywhere in a node. */
  public static Set<String> assignedNames(Node root) {
    Set<String> names = new HashSet<>();
    root.walk(
        node -> {
          if (assignee(node).orElse(null) instanceof NodeWithSimpleName<?> named) {
            names.add(named.getNameAsString());
          }
        });
    return names;
  }

  /** The nearest node around another that passes a test. */
  public static Optional<Node> around(Node start, Predicate<Node> test) {
    Optional<Node> at = start.getParentNode();
    while (at.isPresent() && !test.test(at.get())) {
      at = at.get().getParentNode();
    }
    return at;
  }

  /** Nodes equal each other by their text; this compares them as places in the tree. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean isSame(Node first, Node second) {
    return first == second;
  }

  /** The position of a node among others, or -1. */
  public static int position(List<? extends Node> nodes, Node node) {
    for (int i = 0; i < nodes.size(); i++) {
      if (isSame(nodes.get(i), node)) {
        return i;
      }
    }
    return -1;
  }
}
