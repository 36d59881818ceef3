package dev.zvlint.engine.survey;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.deeds.Slots;
import dev.zvlint.engine.facts.Environment;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Type;
import dev.zvlint.ir.Unit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The questions about fields that several checks ask. */
public record Survey(Environment environment, ProjectDeeds deeds) {
  /** How far structs are followed into those that they embed. */
  private static final int DEEPEST = 3;

  /** A member of a struct. */
  public record Field(String struct, String name, Type type) {
    public String cell() {
      return struct + "." + name;
    }
  }

  /** The members of a struct, with those of the project's structs that it embeds. */
  public List<Field> fields(String struct) {
    List<Field> fields = new ArrayList<>();
    addFields(struct, 0, fields);
    return fields;
  }

  private void addFields(String name, int depth, List<Field> into) {
    Optional<Declarations.Struct> struct = environment.program().struct(name);
    if (struct.isEmpty() || struct.get().union() || depth > DEEPEST) {
      return;
    }
    for (Declarations.Member member : struct.get().members()) {
      into.add(new Field(name, member.name(), member.type()));
      if (member.type() instanceof Type.Struct inner) {
        addFields(inner.name(), depth + 1, into);
      }
    }
  }

  /** The declared type of a cell; unknown for a global. */
  public Type typeOf(String cell) {
    for (Field field : fields(structOf(cell))) {
      if (field.cell().equals(cell)) {
        return field.type();
      }
    }
    return Type.Basic.UNKNOWN;
  }

  /** Whether a cell is the zend_object inside a struct. */
  public boolean isObject(String cell) {
    return typeOf(cell).isStruct(Slots.OBJECT);
  }

  public boolean embedsObject(String struct) {
    for (Field field : fields(struct)) {
      if (field.type().isStruct(Slots.OBJECT)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a function's file has a struct of this name that is not the one that is known. */
  public boolean isNamesakeIn(Function function, String struct) {
    Optional<Declarations.Struct> known = environment.program().struct(struct);
    for (Unit unit : environment.program().units()) {
      if (unit.path().equals(function.span().path())) {
        for (Declarations.Struct own : unit.declarations().structs()) {
          if (own.name().equals(struct) && (known.isEmpty() || !isSame(known.get(), own))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  // Written out because the first use of a record's own equals takes tens of milliseconds to link.
  private static boolean isSame(Declarations.Struct one, Declarations.Struct other) {
    boolean same = one.union() == other.union() && one.members().size() == other.members().size();
    for (int i = 0; same && i < one.members().size(); i++) {
      Declarations.Member mine = one.members().get(i);
      Declarations.Member theirs = other.members().get(i);
      same =
          mine.name().equals(theirs.name())
              && mine.contract() == theirs.contract()
              && mine.span().equals(theirs.span())
              && isSame(mine.type(), theirs.type());
    }
    return same;
  }

  private static boolean isSame(Type one, Type other) {
    if (one instanceof Type.Array mine && other instanceof Type.Array theirs) {
      return mine.length() == theirs.length() && isSame(mine.element(), theirs.element());
    }
    return one.equals(other);
  }

  /** Whether a struct is an object or an iterator. */
  public boolean embedsEngineStruct(String struct) {
    for (Field field : fields(struct)) {
      if (field.type().isStruct(Slots.OBJECT) || field.type().isStruct(Slots.ITERATOR)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a function can return with what a store has put in a cell still there. */
  public boolean outlastsItsFunction(Done fill) {
    String cell = fill.deed().subject().cell();
    List<Deed> own = deeds.of(fill.function());
    for (Deed later : own.subList(own.indexOf(fill.deed()) + 1, own.size())) {
      if (later.subject().cell().equals(cell)
          && (later.releases()
              || (later.is(Verb.STORE) && !later.subject().part() && !later.value().owned()))
          && Routes.sharePath(fill.function(), fill.deed().block(), later.block())) {
        return false;
      }
    }
    return true;
  }

  /** Whether one of some functions clears memory wholesale, which leaves no deed. */
  public boolean wipes(Collection<Function> functions) {
    for (Function function : functions) {
      for (String name : environment.facts().called(function)) {
        if (name.equals("memset") || name.equals("bzero")) {
          return true;
        }
      }
    }
    return false;
  }

  /** Empty for a global. */
  public static String structOf(String cell) {
    return cell.substring(0, Math.max(0, cell.lastIndexOf('.')));
  }

  public static String nameOf(String cell) {
    return cell.substring(Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(':')) + 1);
  }

  /** The stores of anything but NULL to a cell, or to a part of it. */
  public List<Done> fills(String cell) {
    List<Done> fills = new ArrayList<>();
    for (Done done : deeds.to(cell)) {
      Deed deed = done.deed();
      if ((deed.is(Verb.STORE) || deed.is(Verb.COPY))
          && deed.subject().is(Sort.ADDRESS)
          && !deed.value().isNull()) {
        fills.add(done);
      }
    }
    return fills;
  }

  public List<Done> releases(String cell) {
    List<Done> releases = new ArrayList<>();
    for (Done done : deeds.to(cell)) {
      if (done.deed().releases()) {
        releases.add(done);
      }
    }
    return releases;
  }

  /** The first release of a cell's content by one of some functions. */
  @SuppressWarnings("ReferenceEquality") // Comparing functions by value would walk their bodies.
  public Optional<Done> releaseIn(Collection<Function> functions, String cell) {
    for (Done release : releases(cell)) {
      for (Function function : functions) {
        if (function == release.function()) {
          return Optional.of(release);
        }
      }
    }
    return Optional.empty();
  }

  public boolean mentions(Collection<Function> functions, String cell) {
    for (Function function : functions) {
      if (mentions(function, cell)) {
        return true;
      }
    }
    return false;
  }

  public boolean mentions(Function function, String cell) {
    return environment.facts().mentioned(function).contains(cell);
  }

  /** Whether a store comes with a reference, which may be added before or after it. */
  public boolean isPaid(Done fill) {
    Deed store = fill.deed();
    boolean paid = store.value().owned();
    for (Deed other : paid ? List.<Deed>of() : deeds.of(fill.function())) {
      paid |=
          other.is(Verb.ADDREF)
              && (other.subject().cell().equals(store.subject().cell())
                  || other.subject().isSameAs(store.value()));
    }
    return paid;
  }

  /** The project's function that a deed names as its value. */
  public Optional<Function> functionOf(Done done) {
    return done.deed().value().is(Sort.FUNCTION)
        ? environment.program().resolve(done.function(), done.deed().value().name())
        : Optional.empty();
  }

  /** The functions of a role, and all that they call. */
  public Collection<Function> reach(Function.Role role) {
    return deeds.reach(environment.program().functions(role));
  }
}
