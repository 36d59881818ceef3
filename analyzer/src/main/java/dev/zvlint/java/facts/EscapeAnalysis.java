package dev.zvlint.java.facts;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.ArrayAccessExpr;
import com.github.javaparser.ast.expr.ArrayCreationExpr;
import com.github.javaparser.ast.expr.ArrayInitializerExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.CastExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.ThisExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithBody;
import com.github.javaparser.ast.nodeTypes.NodeWithTraversableScope;
import com.github.javaparser.ast.nodeTypes.SwitchNode;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.ForEachStmt;
import com.github.javaparser.ast.stmt.LocalClassDeclarationStmt;
import com.github.javaparser.ast.stmt.TryStmt;
import dev.zvlint.java.types.ClassInfo;
import dev.zvlint.java.types.ClassTable;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.MethodInfo;
import dev.zvlint.java.types.RuntimeSignatures;
import dev.zvlint.java.types.Syntax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Tells whether an object may outlive the code that makes it. If not, it is lowered as a C local,
 * so that what it still owns at the end is a leak. Most calls are matched by name alone, which errs
 * towards escaping.
 */
public final class EscapeAnalysis {
  private static final Set<String> ACCESSORS = Set.of("get", "getOrNull", "isNull", "set");

  private final Map<String, List<MethodInfo>> methods = new HashMap<>();

  EscapeAnalysis(ClassTable classes) {
    for (ClassInfo info : classes.all) {
      for (MethodInfo method : info.methods) {
        methods.computeIfAbsent(method.simpleName(), name -> new ArrayList<>()).add(method);
      }
    }
  }

  /** Whether a call runs neither the API nor the project's code. */
  public boolean isLibraryCall(MethodCallExpr call) {
    String name = call.getNameAsString();
    return !RuntimeSignatures.isFunction(name)
        && !methods.containsKey(name)
        && !ACCESSORS.contains(name);
  }

  /** A class's own static methods hide every namesake that it does not inherit. */
  private List<MethodInfo> candidates(MethodCallExpr call) {
    List<MethodInfo> namesakes = methods.getOrDefault(call.getNameAsString(), List.of());
    Optional<Node> caller = Syntax.around(call, TypeDeclaration.class::isInstance);
    List<MethodInfo> own =
        namesakes.stream()
            .filter(
                method ->
                    caller.isPresent() && Syntax.isSame(method.owner().declaration, caller.get()))
            .toList();
    boolean hidden =
        call.getScope().isEmpty()
            && !own.isEmpty()
            && own.stream()
                .allMatch(method -> method.isStatic() && method.owner().supertypes.isEmpty());
    return hidden ? own : namesakes;
  }

  public boolean escapes(Expression creation, JavaType type) {
    if (type instanceof JavaType.Declared declared
        && declared.info().lineage().stream().anyMatch(this::givesThisAway)) {
      return true;
    }
    return new Search(creation, false).flowsOut(creation);
  }

  private boolean givesThisAway(ClassInfo info) {
    return info.declaration.findFirst(Node.class, this::handsOnThis).isPresent()
        || info.nested.values().stream()
            .anyMatch(
                inner ->
                    inner.declaration.isClassOrInterfaceDeclaration()
                        && !inner.declaration.isStatic());
  }

  private boolean handsOnThis(Node node) {
    if (node instanceof ThisExpr) {
      return !(node.getParentNode().orElse(node) instanceof NodeWithTraversableScope user
          && user.traverseScope().filter(scope -> Syntax.isSame(scope, node)).isPresent());
    }
    return isClosure(node);
  }

  /** A lambda or anonymous class, which may run at any later time. */
  private boolean isClosure(Node node) {
    return (node instanceof LambdaExpr lambda && !runsInPlace(lambda))
        || (node instanceof ObjectCreationExpr creation
            && creation.getAnonymousClassBody().isPresent())
        || node instanceof LocalClassDeclarationStmt;
  }

  private boolean runsInPlace(LambdaExpr lambda) {
    return HashLoops.isLoopBody(lambda)
        || (lambda.getParentNode().orElse(null) instanceof MethodCallExpr call
            && isLibraryCall(call)
            && UtilCalls.runsAtOnce(call));
  }

  private static boolean repeats(Node node) {
    return node instanceof NodeWithBody || node instanceof LambdaExpr;
  }

  /** Follows one object through variables and parameters. */
  private final class Search {
    private final Set<Node> followed = Collections.newSetFromMap(new IdentityHashMap<>());
    private final boolean inLoop;

    private final Expression creation;

    /** What is followed may be a collection or an Optional that has the object in it. */
    private final boolean wrapped;

    private @Nullable Search wrapper;

    Search(Expression creation, boolean wrapped) {
      this.creation = creation;
      this.wrapped = wrapped;
      inLoop = Syntax.around(creation, EscapeAnalysis::repeats).isPresent();
    }

    private Search wrapper() {
      Search known = wrapped ? this : wrapper != null ? wrapper : new Search(creation, true);
      wrapper = known;
      return known;
    }

    boolean flowsOut(Node use) {
      Node parent = use.getParentNode().orElse(use);
      if (parent instanceof EnclosedExpr
          || parent instanceof CastExpr
          || parent instanceof ConditionalExpr
          || parent instanceof ArrayInitializerExpr
          || parent instanceof ArrayCreationExpr) {
        return flowsOut(parent);
      } else if (parent instanceof VariableDeclarator variable) {
        return variable.getParentNode().orElse(variable) instanceof FieldDeclaration
            || variableFlowsOut(variable, variable.getNameAsString(), scopeOf(variable));
      } else if (parent instanceof AssignExpr assignment) {
        return Syntax.isSame(assignment.getValue(), use)
            && (assignedOut(assignment) || flowsOut(assignment));
      } else if (parent instanceof MethodCallExpr call) {
        int position = Syntax.position(call.getArguments(), use);
        return position >= 0 ? passedOut(call, position) : yieldedOut(call);
      } else if (parent instanceof ObjectCreationExpr outer) {
        return !outer.getType().getNameAsString().equals("Slot") || flowsOut(outer);
      } else if (parent instanceof ForEachStmt loop) {
        VariableDeclarator item = loop.getVariableDeclarator();
        return wrapped && variableFlowsOut(item, item.getNameAsString(), loop);
      } else if (parent instanceof ExpressionStmt) {
        // The body of a lambda is its result.
        return parent.getParentNode().orElse(null) instanceof LambdaExpr lambda
            && !HashLoops.isLoopBody(lambda)
            && !(runsInPlace(lambda) && !wrapper().resultFlowsOut(lambda));
      } else if (parent instanceof ArrayAccessExpr) {
        return holdsObjects(use) && flowsOut(parent);
      }
      return !(parent instanceof FieldAccessExpr
          || parent instanceof BinaryExpr
          || parent instanceof UnaryExpr
          || parent instanceof TryStmt);
    }

    private boolean resultFlowsOut(LambdaExpr lambda) {
      return flowsOut(lambda.getParentNode().orElseThrow());
    }

    /** Whether it gets out through a call that is made on it: as the result, or to a lambda. */
    private boolean yieldedOut(MethodCallExpr call) {
      String name = call.getNameAsString();
      if (!wrapped) {
        return name.equals("values") && flowsOut(call);
      }
      if (UtilCalls.stores(call) || name.equals("size") || name.startsWith("is")) {
        return (name.equals("put") || name.equals("push")) && flowsOut(call);
      }
      for (Expression argument : call.getArguments()) {
        if (argument instanceof LambdaExpr lambda) {
          for (Parameter item : lambda.getParameters()) {
            if (variableFlowsOut(item, item.getNameAsString(), lambda)) {
              return true;
            }
          }
        } else if (argument instanceof MethodReferenceExpr reference
            && !RuntimeSignatures.isFunction(reference.getIdentifier())) {
          return true;
        }
      }
      return flowsOut(call);
    }

    /**
     * Whether an object that is put in a collection gets out of it. The collection may be lost, and
     * then what is done to the object afterwards could not be tied to it.
     */
    private boolean storedOut(MethodCallExpr call, Expression stored) {
      Node member = Syntax.around(call, node -> node instanceof BodyDeclaration).orElse(call);
      if (!(call.getScope().orElse(null) instanceof NameExpr receiver)
          || (stored instanceof NameExpr name
              && UtilCalls.mentions(member, name).stream().anyMatch(use -> isAfter(use, name)))) {
        return true;
      }
      List<VariableDeclarator> locals =
          member.findAll(
              VariableDeclarator.class, local -> local.getName().equals(receiver.getName()));
      return locals.size() != 1
          || !(locals.get(0).getInitializer().orElse(null) instanceof ObjectCreationExpr)
          || Syntax.assignedNames(member).contains(receiver.getNameAsString())
          || wrapper().variableFlowsOut(locals.get(0), receiver.getNameAsString(), member);
    }

    private boolean isAfter(Node later, Node earlier) {
      return later.getBegin().orElseThrow().isAfter(earlier.getBegin().orElseThrow());
    }

    /** An element of an array is followed only if it may be the object, and not a number. */
    private boolean holdsObjects(Node array) {
      return followed.stream()
          .noneMatch(
              node ->
                  node instanceof VariableDeclarator variable
                      && variable.getType().getElementType().isPrimitiveType()
                      && array instanceof NameExpr name
                      && name.getName().equals(variable.getName()));
    }

    private Node scopeOf(Node declaration) {
      return Syntax.around(
              declaration, node -> node instanceof BlockStmt || node instanceof SwitchNode)
          .orElse(declaration);
    }

    /** Assigned in a loop, the object may still be in use when the next one is made. */
    private boolean assignedOut(AssignExpr assignment) {
      Expression target =
          assignment.getTarget() instanceof ArrayAccessExpr element
              ? element.getName()
              : assignment.getTarget();
      if (inLoop || !(target instanceof NameExpr name)) {
        return true;
      }
      Node member =
          Syntax.around(assignment, node -> node instanceof BodyDeclaration).orElse(assignment);
      Optional<VariableDeclarator> local =
          member.findFirst(
              VariableDeclarator.class, variable -> variable.getName().equals(name.getName()));
      if (local.isPresent()) {
        return variableFlowsOut(assignment, name.getNameAsString(), member);
      }
      boolean parameter =
          member
              .findFirst(Parameter.class, given -> given.getName().equals(name.getName()))
              .isPresent();
      return !parameter
          || !Syntax.isSame(target, assignment.getTarget())
          || variableFlowsOut(assignment, name.getNameAsString(), member);
    }

    private boolean variableFlowsOut(Node definition, String name, Node scope) {
      if (!followed.add(definition)) {
        return false;
      }
      for (NameExpr use :
          scope.findAll(NameExpr.class, mention -> mention.getNameAsString().equals(name))) {
        boolean captured =
            Syntax.around(use, EscapeAnalysis.this::isClosure)
                .filter(scope::isAncestorOf)
                .isPresent();
        if (captured || flowsOut(use)) {
          return true;
        }
      }
      return false;
    }

    private boolean passedOut(MethodCallExpr call, int position) {
      String name = call.getNameAsString();
      List<MethodInfo> callees = candidates(call);
      if (UtilCalls.wraps(call)) {
        return wrapper().flowsOut(call);
      }
      if (UtilCalls.stores(call) && (callees.isEmpty() || UtilCalls.isOnCollection(call))) {
        return storedOut(call, call.getArgument(position));
      }
      if (callees.isEmpty()) {
        boolean handsBack =
            name.equals("ZVAL_DEREF")
                || (name.startsWith("zend_read_property")
                    && position == call.getArguments().size() - 1);
        return !RuntimeSignatures.isFunction(name)
            || name.endsWith("_ptr")
            || name.equals("zend_register_resource")
            || (name.equals("ZVAL_PTR") && position == 1)
            || (handsBack && flowsOut(call));
      }
      for (MethodInfo callee : callees) {
        if (callee.isVariadic() || callee.parameters().size() == call.getArguments().size()) {
          Parameter parameter =
              callee.parameters().get(Math.min(position, callee.parameters().size() - 1));
          if (callee.body().isEmpty()
              || variableFlowsOut(parameter, parameter.getNameAsString(), callee.declaration())) {
            return true;
          }
        }
      }
      return false;
    }
  }
}
