package dev.zvlint.c.parse;

import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Syntax;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.cdt.core.dom.ast.ASTGenericVisitor;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTNamedTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTTranslationUnit;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTCompositeTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTDeleteExpression;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTFunctionWithTryBlock;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTLambdaExpression;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTLinkageSpecification;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTNamespaceDefinition;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTNewExpression;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTQualifiedName;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTRangeBasedForStatement;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTReferenceOperator;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTTemplateDeclaration;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTTemplateId;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTTryBlockStatement;
import org.eclipse.cdt.core.dom.parser.cpp.GPPParserExtensionConfiguration;
import org.eclipse.cdt.core.parser.IScanner;
import org.eclipse.cdt.core.parser.NullLogService;
import org.eclipse.cdt.core.parser.ParserMode;
import org.eclipse.cdt.internal.core.dom.parser.cpp.GNUCPPSourceParser;

/** Parses C++, and tells the functions in C style from those that need more of the language. */
public final class CppSupport {
  /** Classes and templates, whose use runs code that the text does not show. */
  private final Set<String> classes = new HashSet<>();

  private final Set<String> templates = new HashSet<>();

  public static IASTTranslationUnit parse(IScanner scanner) {
    return new GNUCPPSourceParser(
            scanner,
            ParserMode.COMPLETE_PARSE,
            new NullLogService(),
            GPPParserExtensionConfiguration.getInstance())
        .parse();
  }

  /** The declarations inside a namespace, linkage block, template or class; else none. */
  public IASTDeclaration[] enter(IASTDeclaration declaration) {
    if (declaration instanceof ICPPASTLinkageSpecification linkage) {
      return linkage.getDeclarations();
    }
    if (declaration instanceof ICPPASTNamespaceDefinition namespace) {
      return namespace.getDeclarations();
    }
    if (declaration instanceof ICPPASTTemplateDeclaration template) {
      if (template.getDeclaration() instanceof IASTFunctionDefinition function) {
        templates.add(Syntax.nameOf(function.getDeclarator()));
      }
      return new IASTDeclaration[] {template.getDeclaration()};
    }
    if (declaration instanceof IASTSimpleDeclaration simple
        && simple.getDeclSpecifier() instanceof ICPPASTCompositeTypeSpecifier composite
        && runsHiddenCode(composite)) {
      classes.add(composite.getName().toString());
      return composite.getMembers();
    }
    return new IASTDeclaration[0];
  }

  /** Refuses a function that is not in C style. */
  public void check(IASTFunctionDefinition function) {
    if (function.getParent() instanceof ICPPASTTemplateDeclaration) {
      throw new Refusal("C++: it is a template");
    }
    if (function.getParent() instanceof ICPPASTCompositeTypeSpecifier
        || function.getDeclarator().getName() instanceof ICPPASTQualifiedName) {
      throw new Refusal("C++: it is a member function");
    }
    function.accept(
        new ASTGenericVisitor(true) {
          @Override
          protected int genericVisit(IASTNode node) {
            String feature = feature(node);
            if (!feature.isEmpty()) {
              throw new Refusal("C++: it relies on " + feature);
            }
            return PROCESS_CONTINUE;
          }
        });
  }

  private String feature(IASTNode node) {
    if (node instanceof ICPPASTTryBlockStatement
        || node instanceof ICPPASTFunctionWithTryBlock
        || (node instanceof IASTUnaryExpression unary
            && unary.getOperator() == IASTUnaryExpression.op_throw)) {
      return "exceptions";
    }
    if (node instanceof ICPPASTTemplateId || templates.contains(Syntax.identifier(node))) {
      return "templates";
    }
    if (node instanceof ICPPASTNewExpression
        || node instanceof ICPPASTDeleteExpression
        || (node instanceof IASTSimpleDeclaration declaration && declaresObject(declaration))) {
      return "constructors or destructors";
    }
    if (node instanceof ICPPASTLambdaExpression || node instanceof ICPPASTRangeBasedForStatement) {
      return "lambdas or range loops";
    }
    return node instanceof ICPPASTReferenceOperator ? "references" : "";
  }

  private boolean runsHiddenCode(ICPPASTCompositeTypeSpecifier composite) {
    for (IASTDeclaration member : composite.getMembers()) {
      if (!(member instanceof IASTSimpleDeclaration simple)
          || declaresObject(simple)
          || (simple.getDeclarators().length > 0
              && Syntax.declaresFunction(simple.getDeclarators()[0]))) {
        return true;
      }
    }
    return composite.getBaseSpecifiers().length > 0;
  }

  private boolean declaresObject(IASTSimpleDeclaration declaration) {
    if (!(declaration.getDeclSpecifier() instanceof IASTNamedTypeSpecifier named)
        || declaration.getDeclarators().length == 0
        || declaration.getDeclarators()[0].getPointerOperators().length > 0) {
      return false;
    }
    String name = named.getName().toString();
    return classes.contains(name)
        || name.equals("string")
        || (named.getName() instanceof ICPPASTQualifiedName && !name.endsWith("_t"));
  }
}
