package dev.zvlint.java.types;

import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.nodeTypes.NodeWithBlockStmt;
import com.github.javaparser.ast.stmt.BlockStmt;
import java.util.List;
import java.util.Optional;

/**
 * A method or constructor of the project.
 *
 * @param name the IR function's, unique in the project
 * @param declaration that of the class for an implicit constructor
 */
public record MethodInfo(
    ClassInfo owner,
    String simpleName,
    String name,
    BodyDeclaration<?> declaration,
    List<Parameter> parameters,
    List<JavaType> parameterTypes,
    JavaType result) {
  public static final String CONSTRUCTOR = "new";

  public boolean isConstructor() {
    return simpleName.equals(CONSTRUCTOR);
  }

  public boolean isStatic() {
    return declaration instanceof MethodDeclaration method && method.isStatic();
  }

  public boolean isPhpFunction() {
    return isStatic() && Syntax.isAnnotated(declaration, "PhpFunction");
  }

  public boolean isVariadic() {
    return !parameters.isEmpty() && parameters.get(parameters.size() - 1).isVarArgs();
  }

  public boolean isAbstract() {
    return !isConstructor() && body().isEmpty();
  }

  public Optional<BlockStmt> body() {
    if (declaration instanceof MethodDeclaration method) {
      return method.getBody();
    }
    return declaration instanceof NodeWithBlockStmt<?> constructor
        ? Optional.of(constructor.getBody())
        : Optional.empty();
  }

  /** How well arguments fit: 0 not at all, and the more the better. */
  public int fit(List<TypedExpr> arguments) {
    boolean spread = spreads(arguments);
    int fixed = parameters.size() - (spread ? 1 : 0);
    if (spread ? arguments.size() < fixed : arguments.size() != fixed) {
      return 0;
    }
    int total = spread ? 1 : 2;
    for (int i = 0; i < fixed; i++) {
      int fit = parameterTypes.get(i).fit(arguments.get(i).type());
      if (fit == 0) {
        return 0;
      }
      total += fit;
    }
    return total;
  }

  /** Whether the last arguments are the elements of a variadic parameter. */
  public boolean spreads(List<TypedExpr> arguments) {
    return isVariadic()
        && !(arguments.size() == parameters.size()
            && arguments.get(arguments.size() - 1).type() instanceof JavaType.ArrayOf);
  }
}
