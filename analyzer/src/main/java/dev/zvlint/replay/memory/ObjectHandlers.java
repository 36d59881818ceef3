package dev.zvlint.replay.memory;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.ClassCode;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.Routine;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.Zval;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The handlers that the code's own set-up gave an object, called as the engine calls them. */
public final class ObjectHandlers {
  private static final String STANDARD = "std_object_handlers";

  /** Marks the class entries that a script can make an object of without their constructor. */
  private static final String OPEN = "open to scripts";

  private static final int MOST_SHOWN = 64;

  private ObjectHandlers() {}

  /** A member of a class entry; null if the code has not set it. */
  public static @Nullable Object entry(RunState m, ZendClass type, String member) {
    return CMemory.cell(m, ZendMember.member(m, type, member)).get();
  }

  public static void open(RunState m, ZendClass type) {
    CMemory.cell(m, ZendMember.member(m, type, OPEN)).set(1L);
  }

  public static boolean isOpen(RunState m, ZendClass type) {
    return entry(m, type, OPEN) != null;
  }

  /** A class that is final or abstract, or may be, has to be given an object some other way. */
  public static void noteFlags(RunState m, ZendClass type, Expr flags) {
    List<Place> named = new ArrayList<>();
    ClassCode.gather(flags, named);
    for (Place place : named) {
      if (place instanceof Place.Global flag
          ? flag.name().matches(".*(FINAL|ABSTRACT|INTERFACE).*")
          : place.type() == Type.Basic.NUMBER && place instanceof Place.Variable) {
        CMemory.cell(m, ZendMember.member(m, type, OPEN)).set(null);
      }
    }
  }

  /** The table of an object; null if it keeps the standard one. */
  public static @Nullable Cell table(RunState m, ZendObject object) {
    Object own = CMemory.cell(m, ZendMember.member(m, object, "handlers")).get();
    Object table = own == null ? entry(m, object.ce(), "default_object_handlers") : own;
    if (table != null && !(table instanceof Cell)) {
      throw RunAbandoned.unsupported("handlers that come from outside");
    }
    return (Cell) table;
  }

  /** A function, 0 for none, or null for the standard handler. Anything else ends the run. */
  public static @Nullable Object slot(RunState m, ZendObject object, String name) {
    Cell table = table(m, object);
    Object handler = table == null ? null : table.member(name).get();
    if (handler instanceof Routine || handler instanceof Long) {
      return handler;
    }
    String source =
        handler instanceof OpenValue copied
            ? copied.input.name
            : table == null
                ? STANDARD
                : table.member(name).filling() instanceof Cell.Unknown whole ? whole.name() : "";
    if (!source.contains(STANDARD)) {
      throw RunAbandoned.unsupported("a " + name + " that it did not see set");
    }
    return null;
  }

  /** Has the runtime call each object's own handlers. */
  public static void install(RunState m, ZendClass type) {
    type.onDestruct(object -> call(m, object, "dtor_obj"));
    type.onFree(
        object -> {
          List<Allocation> stakes = List.copyOf(m.atStake);
          List<Integer> counts = stakes.stream().map(Inspector::count).toList();
          if (!call(m, object, "free_obj")) {
            Zend.zend_object_std_dtor(object);
          }
          // What the handler does release is not lost through its fault.
          for (int i = 0; i < stakes.size(); i++) {
            int left = Inspector.count(stakes.get(i));
            if (left > 0 && left < counts.get(i)) {
              m.atStake.remove(stakes.get(i));
            }
          }
        });
    type.onGetGc(object -> shown(m, object));
  }

  private static boolean call(RunState m, ZendObject object, String name) {
    if (slot(m, object, name) instanceof Routine handler) {
      m.dispatcher.callPointer(m, handler, List.of(object));
      return true;
    }
    return false;
  }

  /** PHP 7 passes an object's zval to all handlers but those that destroy it. */
  public static Object operand(RunState m, ZendObject object) {
    if (m.shared.program.php().major() >= 8) {
      return object;
    }
    Zval boxed = new Zval();
    Zend.ZVAL_OBJ(boxed, object);
    return boxed;
  }

  /** What the collector is shown besides the properties. The standard get_gc asks for those. */
  private static List<Zval> shown(RunState m, ZendObject object) {
    List<Zval> zvals = new ArrayList<>();
    Object table = 0L;
    if (slot(m, object, "get_gc") instanceof Routine handler) {
      Cell first = Cell.root(m.statics.block(0));
      Cell count = Cell.root(m.statics.block(0));
      table =
          m.dispatcher.callPointer(
              m, handler, List.of(operand(m, object), first.pointer(), count.pointer()));
      Object start = first.get();
      if (!(count.get() instanceof Long length) || length > MOST_SHOWN || start == null) {
        throw RunAbandoned.unsupported("what get_gc shows");
      }
      for (long i = 0; i < length; i++) {
        zvals.add(TypedPointers.zval(m, Arithmetic.element(m, start, i, TypedPointers.ZVAL)));
      }
    } else if (slot(m, object, "get_properties") instanceof Routine handler) {
      table = m.dispatcher.callPointer(m, handler, List.of(operand(m, object)));
    }
    if (table instanceof HashTable own && !Inspector.contents(object).contains(own)) {
      Zend.ZEND_HASH_FOREACH_VAL(own, zvals::add);
    } else if (!(table instanceof HashTable || table instanceof Long)) {
      throw RunAbandoned.unsupported("what get_gc shows");
    }
    return zvals;
  }

  /** The calls that fill a get_gc handler's buffer; null for any other call. */
  public static @Nullable Object buffer(RunState m, String name, List<Object> a) {
    if (name.equals("zend_get_gc_buffer_create")) {
      Cell buffer = Cell.root(m.statics.block(0));
      buffer.member("count").set(0L);
      return buffer.block;
    }
    Cell buffer = CMemory.cell(m, a.get(0));
    if (!(buffer.member("count").get() instanceof Long count)) {
      return null;
    }
    Cell zvals = buffer.member("zvals");
    if (name.equals("zend_get_gc_buffer_use")) {
      CMemory.cell(m, a.get(1)).set(zvals);
      CMemory.cell(m, a.get(2)).set(count);
      return 0L;
    } else if (name.equals("zend_get_gc_buffer_add_zval")) {
      CMemory.copyZval(m, zvals.plus(count), a.get(1));
    } else {
      Zend.ZVAL_OBJ(StructMembers.zval(m, zvals.plus(count)), TypedPointers.object(m, a.get(1)));
    }
    buffer.member("count").set(count + 1);
    return 0L;
  }
}
