package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.IntegerKind;
import dev.zvlint.c.syntax.Limits;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Scope;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.Syntax;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.cdt.core.dom.ast.IASTNode;

/** The state of lowering one function, or the declarations outside any. */
public final class LoweringState {
  private static final int QUOTED_LENGTH = 60;

  final String name;
  final Sites sites;
  final DeclarationCollector tables;
  final Graph graph;
  final JumpTargets jumps = new JumpTargets();
  final List<Local> locals = new ArrayList<>();

  /** By slot. */
  final Map<Integer, IntegerKind> integers = new HashMap<>();

  IntegerKind result = IntegerKind.OTHER;
  Scope scope;
  private int depth;

  public LoweringState(
      String name, Site start, Scope scope, Sites sites, DeclarationCollector tables) {
    this.name = name;
    this.scope = scope;
    this.sites = sites;
    this.tables = tables;
    this.graph = new Graph(start);
  }

  Local newLocal(String localName, Type type) {
    Local local = new Local(locals.size(), localName, type, Contract.INFERRED);
    locals.add(local);
    return local;
  }

  Place newTemporary(Type type) {
    return new Place.Variable(newLocal("", type));
  }

  void store(Place target, Expr value, Site site) {
    graph.add(new Instruction.Store(target, value, site));
  }

  /** Copies a value now, for use after its place has changed. */
  Place snapshot(TypedExpr value, Site site) {
    Place copy = newTemporary(value.storedType());
    store(copy, value.expr(), site);
    return copy;
  }

  /** Opens a scope, and returns the one to restore. */
  Scope openScope() {
    Scope outer = scope;
    scope = new Scope(outer);
    return outer;
  }

  void descend() {
    if (++depth > Limits.SYNTAX_DEPTH) {
      throw new Refusal("code nests deeper than the limit of " + Limits.SYNTAX_DEPTH);
    }
  }

  void ascend() {
    depth--;
  }

  /** A refusal that names and quotes the line of a node. */
  Refusal refusal(String what, IASTNode node) {
    int offset = Syntax.start(node);
    String line = sites.lineAt(offset);
    String quoted = line.length() > QUOTED_LENGTH ? line.substring(0, QUOTED_LENGTH) + "..." : line;
    return new Refusal(what + " at line " + sites.spanAt(offset).line() + ": " + quoted);
  }

  Refusal unparsed(IASTNode node) {
    return refusal("syntax error or unknown macro", node);
  }
}
