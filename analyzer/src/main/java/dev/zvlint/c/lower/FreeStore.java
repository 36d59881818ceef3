package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Instruction.Use;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import java.util.List;

/** Lowers {@code new} and {@code delete}. */
final class FreeStore {
  private FreeStore() {}

  static TypedExpr allocate(LoweringState body, Expression.New allocation) {
    Site site = Sites.ofCall(allocation, "new");
    Declared type = Types.of(body, allocation.type());
    boolean array = type.type() instanceof Type.Array;
    for (Declarator.Step step : allocation.type().declarator().steps()) {
      if (step instanceof Declarator.Array length && length.length() != null) {
        Expressions.effects(body, length.length());
      }
    }
    Declared pointer = Declared.of(new Type.Pointer(array ? type.type().pointee() : type.type()));
    TypedExpr memory = memory(body, allocation, pointer, site);
    Expression.Elements elements = allocation.elements();
    boolean unread =
        type.type() == Type.Basic.UNKNOWN
            || (type.type() instanceof Type.Struct && body.scope.struct(type.type()) == null);
    if (!array && !unread) {
      construct(body, memory, type, allocation, site);
    } else if (unread || elements != null || pointer.type().pointee() instanceof Type.Struct) {
      Library.method(
          body,
          Places.target(memory),
          elements == null ? List.of() : Initializers.values(body, elements),
          Use.IGNORED,
          site);
    }
    return memory;
  }

  /** If the constructor throws, the memory is freed. */
  private static void construct(
      LoweringState body, TypedExpr memory, Declared type, Expression.New allocation, Site site) {
    Place object = Places.target(memory);
    Cleanups.ifThrown(
        body,
        object,
        site,
        () -> ClassObjects.initialise(body, object, type, allocation.elements(), site),
        exit -> Calls.handOver(body, List.of(memory.expr()), exit));
  }

  private static TypedExpr memory(
      LoweringState body, Expression.New allocation, Declared pointer, Site site) {
    List<Expression> placement = allocation.placement();
    boolean nothrow =
        placement.size() == 1
            && placement.get(0) instanceof Expression.Identifier id
            && id.name().word().equals("nothrow");
    if (placement.size() == 1 && !nothrow) {
      TypedExpr given = Expressions.scalar(body, placement.get(0));
      return TypedExpr.in(body.snapshot(new TypedExpr(given.expr(), pointer.type()), site));
    }
    boolean custom = placement.size() > 1 || hasOwnAllocator(body, pointer.type());
    List<Expr> size = List.of(new Expr.SizeOf(pointer.type().pointee()));
    return Calls.emit(
        body,
        custom ? new Expr.Unknown() : new Expr.FunctionRef("zvlint_new"),
        size,
        pointer,
        Use.VALUE,
        site);
  }

  static void delete(LoweringState body, TypedExpr pointer, boolean array, Site site) {
    if (!pointer.isPointer() || hasOwnAllocator(body, pointer.type())) {
      Calls.handOver(body, List.of(pointer.expr()), site);
      return;
    }
    Graph graph = body.graph;
    int present = graph.newBlock();
    int after = graph.newBlock();
    boolean destroys = ClassObjects.isClass(body, pointer.type().pointee());
    if (destroys) {
      Site implied = new Site(site.span(), site.spelling(), Site.Source.PRELUDE);
      Conditions.compare(
          body,
          new Terminator.Branch(
              Relation.NOT_EQUAL, pointer.expr(), new Expr.Int(0), present, after, implied));
      graph.start(present);
      if (array) {
        Calls.handOver(body, List.of(pointer.expr()), site);
      } else {
        ClassObjects.destroy(body, new Methods.Receiver(pointer, false), site);
      }
    }
    Calls.emit(body, "zvlint_delete", List.of(pointer.expr()), site);
    graph.flowInto(after);
  }

  private static boolean hasOwnAllocator(LoweringState body, Type pointer) {
    Composite struct = body.scope.struct(pointer.pointee());
    return struct != null
        && (struct.member("operator new") != null || struct.member("operator delete") != null);
  }
}
