package dev.zvlint.java.lower;

import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.InitializerDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ExplicitConstructorInvocationStmt;
import com.github.javaparser.ast.stmt.Statement;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.facts.ProjectIndex;
import dev.zvlint.java.types.ClassInfo;
import dev.zvlint.java.types.Invocation;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.MethodInfo;
import dev.zvlint.java.types.Syntax;
import dev.zvlint.java.types.TypedExpr;
import java.util.List;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Lowers what makes an object or a class ready: constructors, initialiser blocks and fields. */
public final class Constructors {
  private Constructors() {}

  /** Field initialisers see only the names in {@code members}, and not the parameters. */
  static void lower(
      LoweringState body, MethodInfo constructor, LoweringState.@Nullable Binding members) {
    List<Statement> statements =
        constructor.body().<List<Statement>>map(BlockStmt::getStatements).orElse(List.of());
    Optional<ExplicitConstructorInvocationStmt> first =
        statements.stream().findFirst().flatMap(Statement::toExplicitConstructorInvocationStmt);
    boolean delegates = first.isPresent() && first.get().isThis();
    List<TypedExpr> arguments =
        first.map(call -> Expressions.values(body, call.getArguments())).orElse(List.of());
    Invocation invocation =
        new Invocation(
            MethodInfo.CONSTRUCTOR,
            arguments,
            false,
            first.isPresent() ? first.get() : constructor.declaration());
    TypedExpr self = body.self(body.owner);
    if (delegates) {
      Calls.construct(body, body.owner, self, invocation);
    } else {
      if (!body.owner.supertypes.isEmpty()
          && body.owner.supertypes.get(0) instanceof JavaType.Declared parent) {
        Calls.construct(body, parent.info(), self, invocation);
      } else {
        Calls.foreign(body, "super", invocation, JavaType.Basic.VOID);
      }
      LoweringState.Binding parameters = body.scope;
      body.scope = members;
      initialise(body, false);
      body.scope = parameters;
    }
    statements
        .subList(first.isPresent() ? 1 : 0, statements.size())
        .forEach(statement -> Statements.lower(body, statement));
    if (!constructor.declaration().isConstructorDeclaration()) {
      for (ClassInfo.FieldInfo component : body.owner.fields.values()) {
        body.find(component.name())
            .ifPresent(
                given ->
                    body.store(
                        Variables.field(self, component).place(),
                        given.value().expr(),
                        component.declaration()));
      }
    }
  }

  public static boolean hasStaticCode(ProjectIndex project, ClassInfo info) {
    return info.fields.values().stream()
            .anyMatch(
                field ->
                    field.isStatic()
                        && needsStore(project, field)
                        && !field.initializer().orElseThrow().isLiteralExpr())
        || info.declaration.getMembers().stream()
            .anyMatch(member -> member instanceof InitializerDeclaration block && block.isStatic());
  }

  private static boolean needsStore(ProjectIndex project, ClassInfo.FieldInfo field) {
    return field.initializer().isPresent()
        && !field.inline()
        && Constants.of(project, field).isEmpty();
  }

  static void initialise(LoweringState body, boolean statics) {
    for (BodyDeclaration<?> member : body.owner.declaration.getMembers()) {
      if (member instanceof InitializerDeclaration block && block.isStatic() == statics) {
        body.reassigned.addAll(Syntax.assignedNames(block));
        Statements.lower(body, block.getBody());
      } else if (member instanceof FieldDeclaration declaration
          && declaration.isStatic() == statics) {
        for (VariableDeclarator variable : declaration.getVariables()) {
          ClassInfo.FieldInfo field = body.owner.fields.get(variable.getNameAsString());
          if (field != null && needsStore(body.project, field)) {
            Variables.assign(
                body,
                Variables.field(body.self(body.owner), field),
                field.initializer().orElseThrow(),
                variable);
          }
        }
      }
    }
  }
}
