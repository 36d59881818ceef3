package dev.zvlint.java.facts;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithBody;
import com.github.javaparser.ast.nodeTypes.NodeWithCondition;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import com.github.javaparser.ast.stmt.ForStmt;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import dev.zvlint.java.types.Syntax;
import dev.zvlint.java.types.UtilTypes;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What the syntax alone says of calls on collections and on {@code Optional}. */
public final class UtilCalls {
  public static final String FOR_EACH = "forEach";

  /** Any library's methods of these names run their lambdas before they return. */
  private static final Set<String> EAGER =
      Set.of(FOR_EACH, "ifPresent", "ifPresentOrElse", "orElseGet");

  /** An Optional runs the lambdas of these at once, and a stream only when its chain ends. */
  private static final Set<String> STAGES = Set.of("map", "flatMap", "filter", "or");

  private static final Set<String> ENDS =
      Set.of("get", "orElse", "orElseThrow", "isPresent", "isEmpty");

  private static final Set<String> STORES =
      Set.of("add", "addFirst", "addLast", "offer", "offerFirst", "offerLast", "push", "put");

  private UtilCalls() {}

  public static boolean isEager(String method) {
    return EAGER.contains(method);
  }

  public static boolean isStage(String method) {
    return STAGES.contains(method);
  }

  /** Whether the lambdas of a library call have run by the end of its statement. */
  static boolean runsAtOnce(MethodCallExpr call) {
    String name = call.getNameAsString();
    return isEager(name)
        || (isStage(name)
            && chained(call)
                .filter(next -> ENDS.contains(next.getNameAsString()) || runsAtOnce(next))
                .isPresent());
  }

  /** The call that is made on an expression's result. */
  public static Optional<MethodCallExpr> chained(Node receiver) {
    return receiver.getParentNode().orElse(null) instanceof MethodCallExpr next
            && next.getScope().filter(scope -> Syntax.isSame(scope, receiver)).isPresent()
        ? Optional.of(next)
        : Optional.empty();
  }

  static boolean stores(MethodCallExpr call) {
    return STORES.contains(call.getNameAsString());
  }

  /** Whether the receiver is a variable whose type is written as one of the collections. */
  static boolean isOnCollection(MethodCallExpr call) {
    if (!(call.getScope().orElse(null) instanceof NodeWithSimpleName<?> receiver)) {
      return false;
    }
    for (Optional<Node> scope = call.getParentNode();
        scope.isPresent();
        scope = scope.get().getParentNode()) {
      Optional<Node> declaration =
          scope
              .get()
              .findFirst(
                  Node.class,
                  node ->
                      (node instanceof VariableDeclarator || node instanceof Parameter)
                          && ((NodeWithSimpleName<?>) node).getName().equals(receiver.getName()));
      if (declaration.isPresent()) {
        return declaration
            .get()
            .findFirst(ClassOrInterfaceType.class)
            .filter(
                type ->
                    type.getTypeArguments().isPresent()
                        && UtilTypes.isKnown(type.getNameAsString()))
            .isPresent();
      }
    }
    return false;
  }

  /** Whether a call wraps its arguments in a new collection or Optional. */
  static boolean wraps(MethodCallExpr call) {
    return call.getScope().orElse(null) instanceof NameExpr type
        && switch (type.getNameAsString() + "." + call.getNameAsString()) {
          case "Optional.of", "Optional.ofNullable", "List.of", "Arrays.asList" -> true;
          default -> false;
        };
  }

  /**
   * Whether it is known how often a call on a collection is made: once in the collection's life, or
   * for as long as a test of that collection says. A counter is not tied to a collection's size.
   */
  public static boolean isPacedByReceiver(Node where) {
    if (!(where instanceof MethodCallExpr call
        && call.getScope().orElse(null) instanceof NameExpr receiver)) {
      return false;
    }
    Node repeated =
        Syntax.around(
                call,
                node ->
                    node instanceof NodeWithBody
                        || node instanceof LambdaExpr
                        || node instanceof BodyDeclaration)
            .orElse(call);
    return (repeated instanceof NodeWithCondition<?> loop
            && !mentions(loop.getCondition(), receiver).isEmpty())
        || repeated
            .findFirst(
                VariableDeclarator.class, local -> local.getName().equals(receiver.getName()))
            .isPresent();
  }

  /**
   * The {@code list.get(i)} of {@code for (int i = 0; i < list.size(); i++)}, if the body does
   * nothing else with the list and leaves the counter alone.
   */
  public static Optional<MethodCallExpr> indexedElement(ForStmt loop) {
    if (loop.getInitialization().size() != 1
        || loop.getUpdate().size() != 1
        || !(Syntax.assignee(loop.getUpdate().get(0)).orElse(null) instanceof NameExpr index)) {
      return Optional.empty();
    }
    Optional<Expression> receiver =
        loop.getCompare()
            .flatMap(test -> test.findFirst(MethodCallExpr.class))
            .flatMap(MethodCallExpr::getScope);
    if (!(receiver.orElse(null) instanceof NameExpr list)
        || !loop.getInitialization().get(0).toString().equals("int " + index + " = 0")
        || !loop.getCompare().orElseThrow().toString().equals(index + " < " + list + ".size()")
        || !List.of(index + "++", "++" + index).contains(loop.getUpdate().get(0).toString())
        || Syntax.assignedNames(loop.getBody()).contains(index.getNameAsString())) {
      return Optional.empty();
    }
    List<Optional<MethodCallExpr>> reads =
        mentions(loop.getBody(), list).stream()
            .map(use -> chained(use).filter(c -> c.toString().equals(list + ".get(" + index + ")")))
            .toList();
    return !reads.isEmpty() && reads.stream().allMatch(Optional::isPresent)
        ? reads.get(0)
        : Optional.empty();
  }

  static List<NameExpr> mentions(Node code, NameExpr variable) {
    return code.findAll(NameExpr.class, name -> name.getName().equals(variable.getName()));
  }
}
