package dev.zvlint.engine.owners;

import dev.zvlint.cache.Digest;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Type;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which fields and globals own their values, going by what releases and fills them. Each is known
 * by a key, which for a global starts with a dot.
 */
public final class FieldOwners {
  /** After a key, this stands for the elements of the buffer there. */
  public static final String ELEMENTS = "[]";

  private final Program program;

  /** What destructors release, and the globals that anything does. */
  private final Set<String> released = new HashSet<>();

  private final Set<String> releasedAnywhere = new HashSet<>();
  private final Set<String> filled = new HashSet<>();
  private final Set<String> withoutDestructor = new HashSet<>();
  private final Set<String> withDestructor = new HashSet<>();
  private final Set<String> ownCounts = new HashSet<>();
  private final Map<String, Long> marks = new ConcurrentHashMap<>();

  public FieldOwners(Program program) {
    this.program = program;
  }

  /** Takes in what any function releases. */
  public void addReleased(Set<String> keys) {
    releasedAnywhere.addAll(keys);
    for (String key : keys) {
      if (key.startsWith(".") && Heuristic.RELEASED_GLOBAL_OWNS.applies()) {
        released.add(key);
      }
    }
  }

  /** Takes in what a destructor releases, or a function that it calls. */
  public void addDestroyed(Set<String> keys) {
    released.addAll(keys);
    released.remove("");
  }

  public void addFilled(Set<String> keys) {
    filled.addAll(keys);
  }

  /** Takes in the tables that a function sets up with a destructor, and with none. */
  public void addTables(Set<String> with, Set<String> without) {
    withDestructor.addAll(with);
    withoutDestructor.addAll(without);
    withoutDestructor.remove("");
  }

  public void addOwnCount(String key) {
    ownCounts.add(key);
  }

  public boolean hasOwnCounts() {
    return !ownCounts.isEmpty();
  }

  public boolean isOwnCount(String key) {
    return ownCounts.contains(key) && Heuristic.OWN_COUNT_ENDS_TRACKING.applies();
  }

  /** Whether a destructor releases a field of some struct that is itself a field, of that name. */
  public boolean releasesMember(String struct, String field) {
    for (String key : released) {
      if (!struct.isEmpty() && key.endsWith("." + struct + "." + field)) {
        return true;
      }
    }
    return false;
  }

  public long marksOf(String key, Place.Field field) {
    Long known = marks.get(key);
    if (known == null) {
      known = declared(field).orElse(ownership(key, field.type()));
      marks.put(key, known);
    }
    return known;
  }

  private Optional<Long> declared(Place.Field field) {
    Optional<Declarations.Struct> struct = program.struct(field.struct());
    for (Declarations.Member member :
        struct.isPresent() ? struct.get().members() : List.<Declarations.Member>of()) {
      if (member.name().equals(field.name()) && member.contract() != Contract.INFERRED) {
        return Optional.of(
            Location.FIELD
                | (member.contract() == Contract.OWNING ? Holding.OWNING : Holding.BORROWING));
      }
    }
    return Optional.empty();
  }

  /** A field owns its content if something, most often a destructor, releases it. */
  public long ownership(String key, Type type) {
    long result = Location.FIELD;
    result |= released.contains(key) ? Holding.OWNING : 0;

    boolean value =
        type.isZval()
            || type.pointee().isStruct("HashTable")
            || type.pointee().isStruct("zend_object")
            || (type.pointee().isStruct("zend_string")
                && !(key.startsWith(".") && Heuristic.GLOBAL_STRING_IS_INTERNED.applies()));
    result |=
        value
                && !key.isEmpty()
                && !releasedAnywhere.contains(key)
                && !filled.contains(key)
                && Heuristic.UNRELEASED_FIELD_LENDS.applies()
            ? Holding.NEVER_GIVES_UP
            : 0;
    result |=
        released.contains(key + ELEMENTS) && type.pointee().isZval() ? Holding.OWNS_ELEMENTS : 0;
    result |=
        withoutDestructor.contains(key) && !withDestructor.contains(key)
            ? Holding.NO_DESTRUCTOR
            : 0;
    return result;
  }

  public long digest() {
    long digest = 0;
    for (Set<String> set :
        List.of(released, releasedAnywhere, filled, withoutDestructor, withDestructor, ownCounts)) {
      digest = Digest.mix(digest, Digest.ofSet(set));
    }
    return digest;
  }
}
