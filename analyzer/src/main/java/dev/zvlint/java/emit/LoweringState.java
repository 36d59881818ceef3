package dev.zvlint.java.emit;

import com.github.javaparser.ast.Node;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import dev.zvlint.java.facts.ProjectIndex;
import dev.zvlint.java.types.ClassInfo;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.Refusal;
import dev.zvlint.java.types.Syntax;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.Variable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A function under construction: its graph, its locals and the names in scope. */
public final class LoweringState {
  public static final String THIS = "this";

  /** Copies of finally blocks multiply when nested. */
  private static final int MAX_STEPS = 500_000;

  /** A name in scope and those declared before it. */
  public record Binding(String name, Variable variable, @Nullable Binding earlier) {}

  public final ProjectIndex project;
  public final ClassInfo owner;
  public final String name;
  public final Graph graph;
  public final List<Local> locals = new ArrayList<>();
  public final JumpTargets exits = new JumpTargets();

  /** The names that the source assigns to after declaring them. */
  public final Set<String> reassigned;

  /** The lambdas met so far that become functions of their own. */
  public final List<Closure> closures = new ArrayList<>();

  /** Library calls that a catch clause is taken to be for, with the block of that clause. */
  public final IdentityHashMap<Node, Runnable> mayThrow = new IdentityHashMap<>();

  public @Nullable Binding scope;
  private int steps;

  public LoweringState(ProjectIndex project, ClassInfo owner, String name, Node source) {
    this.project = project;
    this.owner = owner;
    this.name = name;
    this.graph = new Graph(owner.file.site(source));
    this.reassigned = Syntax.assignedNames(source);
  }

  /** Counts a statement towards the limit. */
  public void step(Node statement) {
    if (++steps > MAX_STEPS) {
      throw new Refusal("too large once its finally blocks are copied,", statement);
    }
  }

  public Site site(Node node) {
    return owner.file.site(node);
  }

  public JavaType resolve(com.github.javaparser.ast.type.Type written) {
    return project.classes().resolve(owner, written);
  }

  Local newLocal(String localName, Type type, Contract contract) {
    Local local = new Local(locals.size(), localName, type, contract);
    locals.add(local);
    return local;
  }

  public Variable temporary(JavaType type) {
    return new Variable(new Place.Variable(newLocal("", type.lowered(), Contract.INFERRED)), type);
  }

  /** Brings unset storage into being. */
  public Place storage(String localName, Type type, Node where) {
    Local local = newLocal(localName, type, Contract.INFERRED);
    graph.add(new Instruction.Declare(local, site(where)));
    return new Place.Variable(local);
  }

  public Variable declare(String localName, JavaType type, Node where) {
    return bind(localName, new Variable(storage(localName, type.lowered(), where), type));
  }

  public Variable parameter(String localName, JavaType type, Contract contract) {
    return bind(
        localName,
        new Variable(new Place.Variable(newLocal(localName, type.lowered(), contract)), type));
  }

  public Variable bind(String localName, Variable variable) {
    scope = new Binding(localName, variable, scope);
    return variable;
  }

  public Optional<Variable> find(String localName) {
    for (Binding at = scope; at != null; at = at.earlier()) {
      if (at.name().equals(localName)) {
        return Optional.of(at.variable());
      }
    }
    return Optional.empty();
  }

  /** The object whose member a bare name means. That of an outer class is not followed. */
  public TypedExpr self(ClassInfo wanted) {
    JavaType type = new JavaType.Declared(wanted);
    Optional<Variable> self = find(THIS);
    return self.isPresent() && owner.lineage().contains(wanted)
        ? self.get().value().as(type)
        : TypedExpr.unknown(type);
  }

  public void store(Place target, Expr value, Node where) {
    graph.add(new Instruction.Store(target, value, site(where)));
  }

  /** A value that later stores cannot change. */
  public TypedExpr held(TypedExpr value, Node where) {
    boolean steady =
        value.isConstant()
            || (value.expr() instanceof Expr.Address address
                && address.place() instanceof Place.Variable)
            || (value.expr() instanceof Expr.Load load
                && load.place() instanceof Place.Variable variable
                && variable.local().isTemporary());
    if (steady) {
      return value;
    }
    Variable copy = temporary(value.type());
    store(copy.place(), value.expr(), where);
    return copy.value();
  }

  /** Emits a call, whose result is ignored if its type is void. */
  public TypedExpr call(Expr callee, List<Expr> arguments, JavaType result, Site site) {
    if (result == JavaType.Basic.VOID) {
      graph.add(
          new Instruction.Call(
              null, Instruction.Use.IGNORED, callee, List.copyOf(arguments), site));
      return TypedExpr.NOTHING;
    }
    Local local = newLocal("", result.lowered(), Contract.INFERRED);
    graph.add(
        new Instruction.Call(local, Instruction.Use.VALUE, callee, List.copyOf(arguments), site));
    return new TypedExpr(new Expr.Load(new Place.Variable(local)), result);
  }

  public TypedExpr call(String function, JavaType result, Node where, Expr... arguments) {
    return call(new Expr.FunctionRef(function), List.of(arguments), result, site(where));
  }

  /** Ends the current block; the caller starts another. */
  public void branch(
      Relation relation, Expr left, Expr right, int ifTrue, int ifFalse, Node where) {
    if (left instanceof Expr.Int first && right instanceof Expr.Int second) {
      graph.jump(relation.holds(first.value(), second.value()) ? ifTrue : ifFalse);
    } else {
      graph.end(new Terminator.Branch(relation, left, right, ifTrue, ifFalse, site(where)));
    }
  }

  /** Goes to a block if a comparison holds, and else carries on. */
  public void leaveIf(Relation relation, Expr left, Expr right, int target, Node where) {
    int next = graph.newBlock();
    branch(relation, left, right, target, next, where);
    graph.start(next);
  }
}
