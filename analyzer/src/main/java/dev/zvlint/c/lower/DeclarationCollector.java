package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.Scope;
import dev.zvlint.c.syntax.Symbol;
import dev.zvlint.c.syntax.Syntax;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.cdt.core.dom.ast.IASTCastExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTInitializerList;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;

/** Collects a file's structs, arginfo, function tables and callbacks. */
public final class DeclarationCollector {
  private final List<Declarations.Struct> structs = new ArrayList<>();
  private final List<Declarations.ArgInfo> argInfos = new ArrayList<>();
  private final List<Declarations.Registration> registrations = new ArrayList<>();
  private final List<Declarations.Callback> callbacks = new ArrayList<>();

  public Declarations declarations() {
    return new Declarations(
        List.copyOf(structs),
        List.copyOf(argInfos),
        List.copyOf(registrations),
        List.copyOf(callbacks));
  }

  void add(Declarations.Struct struct) {
    structs.add(struct);
  }

  /** Reads an initialiser if it is arginfo or a function table, and says whether it was. */
  boolean read(LoweringState body, String name, Type type, IASTInitializerClause initial) {
    if (type instanceof Type.Array && type.pointee().isStruct("zvlint_arg_info")) {
      List<Declarations.Argument> arguments = new ArrayList<>();
      for (IASTInitializerClause[] row : rows(initial)) {
        arguments.add(
            new Declarations.Argument(
                constant(body, row[0]) instanceof Expr.Text text ? text.value() : "",
                isSet(constant(body, row[1])),
                isSet(constant(body, row[2]))));
      }
      argInfos.add(new Declarations.ArgInfo(name, List.copyOf(arguments)));
      return true;
    }
    if (type instanceof Type.Array && type.pointee().isStruct("zend_function_entry")) {
      for (IASTInitializerClause[] row : rows(initial)) {
        String handler = referenced(row[1]);
        String argInfo = referenced(row[2]);
        if (!handler.isEmpty() && !handler.equals("NULL")) {
          registrations.add(
              new Declarations.Registration(handler, argInfo.equals("NULL") ? "" : argInfo));
        }
      }
      return true;
    }
    return false;
  }

  /** Records the project's functions that a static initialiser names. */
  void findCallbacks(Scope scope, IASTInitializerClause initial, String field) {
    if (initial instanceof IASTInitializerList list) {
      for (IASTInitializerClause clause : list.getClauses()) {
        Initializers.Element element = Initializers.Element.of(clause);
        List<IASTNode> path = element.designators();
        String designated = path.isEmpty() ? "" : Initializers.fieldName(path.get(path.size() - 1));
        findCallbacks(scope, element.value(), designated);
      }
    } else if (scope.find(referenced(initial)) instanceof Symbol.Routine routine
        && !routine.api()) {
      callbacks.add(new Declarations.Callback(referenced(initial), field));
    }
  }

  private static List<IASTInitializerClause[]> rows(IASTInitializerClause table) {
    List<IASTInitializerClause[]> rows = new ArrayList<>();
    if (table instanceof IASTInitializerList list) {
      for (IASTInitializerClause clause : list.getClauses()) {
        if (clause instanceof IASTInitializerList row && row.getClauses().length >= 3) {
          rows.add(row.getClauses());
        }
      }
    }
    return rows;
  }

  private static Expr constant(LoweringState body, IASTInitializerClause clause) {
    return clause instanceof IASTExpression expression
        ? Expressions.unevaluated(body, expression).expr()
        : new Expr.Unknown();
  }

  private static boolean isSet(Expr flag) {
    return flag instanceof Expr.Int number && number.value() != 0;
  }

  /** The name under any casts, brackets and ampersands; empty if there is none. */
  private static String referenced(IASTNode node) {
    if (node instanceof IASTCastExpression cast) {
      return referenced(cast.getOperand());
    }
    return node instanceof IASTUnaryExpression unary && unary.getOperand() != null
        ? referenced(unary.getOperand())
        : Syntax.identifier(node);
  }
}
