package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.IntegerKind;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Limits;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.tree.Body;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The state of lowering one function, or the declarations outside any. */
final class LoweringState {
  static final Site NOWHERE = new Site(new Span("", 1, 1, 1, 1), "", Site.Source.PRELUDE);

  final String name;
  final Harvest harvest;
  final FileScope.Nesting nesting;
  final boolean cpp;
  final Graph graph;
  final JumpTargets jumps = new JumpTargets();
  final List<Local> locals = new ArrayList<>();

  /** By slot. */
  final Map<Integer, IntegerKind> integers = new HashMap<>();

  /** By slot: how a unique pointer deletes what it holds. */
  final Map<Integer, Consumer<Site>> deleters = new HashMap<>();

  /** The variables that lambdas passed on by the current statement refer to. */
  final List<Place> lent = new ArrayList<>();

  Declared result = Declared.UNKNOWN;
  Scope scope;

  /** The function's tokens, while one is lowered. */
  @Nullable Body text;

  /** The last of the cleanups that leaving would run. */
  Cleanups.@Nullable Entry cleanups;

  /** The parameters of the templates that the current declaration stands in. */
  Map<String, Symbol> templateParameters = Map.of();

  /** Whether this is in a template whose parameters are unknown. */
  boolean generic;

  /** Whether this is an instance of a template, whose text is accounted for already. */
  boolean instance;

  /** Whether a constructor is being called to convert a value. */
  boolean converting;

  int lambdas;
  private int depth;

  LoweringState(String name, Site start, Scope scope, Harvest harvest, FileScope.Nesting nesting) {
    this.name = name;
    this.scope = scope;
    this.harvest = harvest;
    this.nesting = nesting;
    cpp = scope.isCpp();
    graph = new Graph(start);
  }

  /** A state for declarations in another scope, whose instructions go nowhere. */
  LoweringState aside(Scope other) {
    LoweringState state = new LoweringState(name, NOWHERE, other, harvest, nesting);
    state.instance = instance;
    state.generic = generic;
    state.depth = depth;
    return state;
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
    scope = outer.block();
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
}
