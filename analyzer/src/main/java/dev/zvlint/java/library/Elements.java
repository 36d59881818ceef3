package dev.zvlint.java.library;

import com.github.javaparser.ast.Node;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.UtilTypes.Shape;
import java.util.List;
import java.util.function.Supplier;

/**
 * A collection as the engine sees it: a C array of its elements, ended by NULL, then a mode, then a
 * map's keys. What does not fit that exactly makes the collection {@link #LOST} for good, and ends
 * the tracking of all that is or will be in it.
 */
public final class Elements {
  /** A fault in a loop shows in its first passes, and each further element multiplies the paths. */
  static final int MOST = 3;

  static final int LOST = 0;

  /** Followed while it has one element, since a second might equal or overtake the first. */
  static final int SINGLE = 1;

  static final int ORDERED = 2;

  final LoweringState body;
  final Node where;
  final JavaType element;
  private final TypedExpr collection;

  Elements(LoweringState body, TypedExpr collection, JavaType element, Node where) {
    this.body = body;
    this.where = where;
    this.element = element;
    boolean named =
        collection.expr() instanceof Expr.Load load && load.place() instanceof Place.Variable;
    this.collection = named ? collection : body.held(collection, where);
  }

  /** Makes a collection that cannot outlive its method. */
  public static TypedExpr create(
      LoweringState body,
      JavaType.CollectionOf type,
      String name,
      List<TypedExpr> contents,
      Node where) {
    Place storage = body.storage(name, layout(type), where);
    body.store(storage, new Expr.Zeroed(), where);
    TypedExpr collection = new TypedExpr(new Expr.Address(storage), type);
    Elements elements = new Elements(body, collection, type.element(), where);
    elements.setMode(type.shape() == Shape.COMPARING ? SINGLE : ORDERED);
    contents.forEach(elements::append);
    return collection;
  }

  /** Makes one that may outlive it, and is lost from the start. */
  public static TypedExpr unfollowed(LoweringState body, JavaType.CollectionOf type, Node where) {
    return body.call("zvlint_collected", type, where, new Expr.SizeOf(layout(type)));
  }

  private static Type layout(JavaType.CollectionOf type) {
    return new Type.Array(type.object(), 2 * MOST + 1);
  }

  /** Gives a collection to code that may do anything with it, now or later. */
  public static void lose(LoweringState body, TypedExpr collection, Node where) {
    if (mayBeFollowed(collection)) {
      new Elements(body, collection, JavaType.Basic.OTHER, where).lose();
    } else {
      Cases.lose(body, collection, where);
    }
  }

  /** A collection in a field has left the method that made it, and so never is. */
  static boolean mayBeFollowed(TypedExpr collection) {
    return collection.type() instanceof JavaType.CollectionOf
        && (collection.expr() instanceof Expr.Address
            || (collection.expr() instanceof Expr.Load load
                && !(load.place() instanceof Place.Field || load.place() instanceof Place.Global)));
  }

  private Place cell(int index, Type type) {
    return new Place.Index(collection.expr(), new Expr.Int(index), type);
  }

  Expr at(int index) {
    return new Expr.Load(cell(index, element.lowered()));
  }

  Expr mode() {
    return new Expr.Load(cell(MOST, Type.Basic.NUMBER));
  }

  private void setMode(int mode) {
    body.store(cell(MOST, Type.Basic.NUMBER), new Expr.Int(mode), where);
  }

  Expr key(int index) {
    return new Expr.Load(cell(MOST + 1 + index, Type.Basic.NUMBER));
  }

  void setKey(int index, Expr key) {
    body.store(cell(MOST + 1 + index, Type.Basic.NUMBER), key, where);
  }

  TypedExpr set(int index, Expr value) {
    body.store(cell(index, element.lowered()), value, where);
    return TypedExpr.NOTHING;
  }

  TypedExpr read(int index) {
    return body.held(new TypedExpr(at(index), element), where);
  }

  TypedExpr none() {
    return TypedExpr.of(0, element);
  }

  /** Gives up on the collection and on what is being put in it; returns an unknown element. */
  TypedExpr lose(TypedExpr... added) {
    Cases.lose(body, collection, where);
    setMode(LOST);
    for (TypedExpr value : added) {
      Cases.lose(body, value, where);
    }
    return TypedExpr.unknown(element);
  }

  /** The cases of an operation, starting with that of a lost collection. */
  Cases cases(Supplier<TypedExpr> ifLost) {
    return Cases.hidden(body, where).ifEqual(mode(), LOST, ifLost);
  }

  /** The same for one that stores a value. A null element would read as the end. */
  Cases storing(TypedExpr value) {
    return cases(() -> lose(value)).ifEqual(value.expr(), 0, this::lose);
  }

  void append(TypedExpr value) {
    Cases cases =
        storing(value)
            .ifEqual(at(0), 0, () -> set(0, value.expr()))
            .ifEqual(mode(), SINGLE, () -> lose(value));
    for (int i = 1; i < MOST; i++) {
      int free = i;
      cases.ifEqual(at(free), 0, () -> set(free, value.expr()));
    }
    cases.otherwise(() -> lose(value));
  }

  void prepend(TypedExpr value) {
    storing(value)
        .ifEqual(mode(), SINGLE, () -> lose(value))
        .unlessEqual(at(MOST - 1), 0, () -> lose(value))
        .otherwise(
            () -> {
              for (int i = MOST - 1; i > 0; i--) {
                set(i, at(i - 1));
              }
              return set(0, value.expr());
            });
  }

  /** Takes an element out, and closes the gap. */
  TypedExpr take(int index) {
    TypedExpr taken = read(index);
    for (int i = index; i < MOST; i++) {
      set(i, i + 1 < MOST ? at(i + 1) : TypedExpr.ZERO);
    }
    return taken;
  }

  TypedExpr clear() {
    return cases(() -> TypedExpr.NOTHING)
        .otherwise(
            () -> {
              for (int i = 0; i < MOST; i++) {
                set(i, TypedExpr.ZERO);
              }
              return TypedExpr.NOTHING;
            });
  }

  TypedExpr size() {
    Cases cases = cases(() -> TypedExpr.unknown(JavaType.Basic.INT));
    for (int i = 0; i < MOST; i++) {
      TypedExpr size = TypedExpr.of(i, JavaType.Basic.INT);
      cases.ifEqual(at(i), 0, () -> size);
    }
    return cases.otherwise(() -> TypedExpr.of(MOST, JavaType.Basic.INT));
  }

  TypedExpr isEmpty() {
    return cases(() -> TypedExpr.unknown(JavaType.Basic.BOOLEAN))
        .ifEqual(at(0), 0, () -> TypedExpr.of(1, JavaType.Basic.BOOLEAN))
        .otherwise(() -> TypedExpr.of(0, JavaType.Basic.BOOLEAN));
  }
}
