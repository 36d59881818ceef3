package dev.zvlint.c.syntax;

import org.checkerframework.checker.nullness.qual.Nullable;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTEqualsInitializer;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTInitializer;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTConstructorInitializer;
import org.eclipse.cdt.internal.core.dom.parser.ASTNode;

/** Small questions about syntax trees. */
public final class Syntax {
  private Syntax() {}

  public static IASTExpression unbracketed(IASTExpression expression) {
    IASTExpression inner = expression;
    while (inner instanceof IASTUnaryExpression unary
        && unary.getOperator() == IASTUnaryExpression.op_bracketedPrimary) {
      inner = unary.getOperand();
    }
    return inner;
  }

  /** The name that a node consists of; empty if it is anything else. */
  public static String identifier(IASTNode node) {
    return node instanceof IASTExpression expression
            && unbracketed(expression) instanceof IASTIdExpression id
        ? id.getName().toString()
        : "";
  }

  /** Whether a specifier names no type at all, as before the first C standard. */
  public static boolean isTypeless(IASTDeclSpecifier specifier) {
    return specifier instanceof IASTSimpleDeclSpecifier simple
        && simple.getType() == IASTSimpleDeclSpecifier.t_unspecified
        && !(simple.isLong() || simple.isLongLong() || simple.isShort())
        && !(simple.isUnsigned() || simple.isSigned());
  }

  public static IASTDeclarator innermost(IASTDeclarator declarator) {
    IASTDeclarator inner = declarator;
    while (inner.getNestedDeclarator() != null) {
      inner = inner.getNestedDeclarator();
    }
    return inner;
  }

  public static String nameOf(IASTDeclarator declarator) {
    IASTNode name = innermost(declarator).getName();
    return name == null ? "" : name.toString();
  }

  /** The declarator that holds the parameters, if a function and not a pointer is declared. */
  public static @Nullable IASTDeclarator functionPart(IASTDeclarator declarator) {
    IASTDeclarator part = innermost(declarator);
    while (!(part instanceof IASTFunctionDeclarator)) {
      if (part.getPointerOperators().length > 0
          || !(part.getParent() instanceof IASTDeclarator outer)) {
        return null;
      }
      part = outer;
    }
    return part;
  }

  public static boolean declaresFunction(IASTDeclarator declarator) {
    return functionPart(declarator) != null;
  }

  public static @Nullable IASTInitializerClause initialValue(IASTDeclarator declarator) {
    IASTInitializer initializer = declarator.getInitializer();
    if (initializer instanceof IASTEqualsInitializer equals) {
      return equals.getInitializerClause();
    }
    if (initializer instanceof ICPPASTConstructorInitializer call) {
      return call.getArguments().length == 1 ? call.getArguments()[0] : null;
    }
    return initializer instanceof IASTInitializerClause list ? list : null;
  }

  /** Where a node starts in the preprocessor's numbering, which runs through all files. */
  public static int start(IASTNode node) {
    return ((ASTNode) node).getOffset();
  }

  /** Where a node's last character or macro-made token is. */
  public static int last(IASTNode node) {
    return start(node) + Math.max(0, ((ASTNode) node).getLength() - 1);
  }
}
