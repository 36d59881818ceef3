package dev.zvlint.replay.memory;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.inputs.InputShapes;
import dev.zvlint.replay.inputs.Php5Inputs;
import dev.zvlint.replay.inputs.Php7Inputs;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.Whole;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.Zend5;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.Zval;
import dev.zvlint.runtime.Zval5;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Members of structs, and the Zend structs that lie in a block. */
public final class StructMembers {
  private StructMembers() {}

  /** A pointer to a member of the struct at a pointer. */
  public static Object member(RunState m, Object struct, Place.Field field) {
    Object base = CMemory.address(m, struct, field.base().type());
    if (struct instanceof ZendMember path && base instanceof ZendMember) {
      return path.member(field.name());
    }
    if (base instanceof ZendObject object && !isZendObject(field)) {
      // A cast, or a step back by the handlers' offset, leads from the object to its struct.
      base = around(m, object, field.struct(), objectMember(m, field.struct()));
    } else if (ZendMember.isOwner(base)) {
      return ZendMember.member(m, base, field.name());
    }
    Cell cell = CMemory.cell(m, base);
    if (cell.get() instanceof OpenValue value && value.type == Type.Basic.UNKNOWN) {
      cell = opaque(m, value);
    }
    if (cell.block.equals(m.missingStruct) && !field.type().isStruct("zend_object")) {
      // The runtime traps, as the block has no byte at all.
      cell.block.get(0);
    }
    if (m.goal.hazard.kind() == Kind.FIELD_FORGOTTEN && m.goal.life.isEmpty()) {
      ForgottenFieldSetup.plant(m, cell, field.struct());
    }
    if (field.name().equals("persistent_list") && cell.key.equals(".executor_globals")) {
      return Cell.root(m.processGlobals).member("EG(persistent_list)");
    }
    boolean overlaid = m.shared.isUnion(field.struct()) && !(field.type() instanceof Type.Struct);
    return cell.member(overlaid && !(field.type() instanceof Type.Array) ? "value" : field.name());
  }

  /** A value of a type from an unread header turns out to be a struct. Its copies share members. */
  private static Cell opaque(RunState m, OpenValue value) {
    if (value.value instanceof Whole whole && whole.content() instanceof Cell known) {
      return known;
    }
    Cell struct = Cell.root(m.statics.block(0));
    struct.mark(new Cell.Unknown('&' + value.input.name, value.input.origin, value.input.source));
    m.outside.add(struct.block);
    value.value = new Whole(struct);
    return struct;
  }

  private static String objectMember(RunState m, String struct) {
    List<Declarations.Member> members = m.shared.members(struct);
    for (Declarations.Member member : members) {
      if (member.type().isStruct("zend_object")) {
        return member.name();
      }
    }
    return members.isEmpty() ? "std" : members.get(0).name();
  }

  private static boolean isZendObject(Place.Field field) {
    return field.struct().isEmpty() || field.struct().equals("zend_object");
  }

  public static Object container(RunState m, Object member, Expr.Container container) {
    Object pointer = OpenValue.valueOf(member);
    for (Declarations.Member declared : m.shared.members(container.struct())) {
      if (pointer instanceof OpenValue && declared.name().equals(container.field())) {
        pointer = Concretiser.pointerTo(m, member, declared.type());
      }
    }
    if (pointer instanceof ZendObject object) {
      return around(m, object, container.struct(), container.field()).pointer();
    }
    Cell outer = CMemory.cell(m, Concretiser.pointer(m, pointer)).parent(container.field());
    if (outer == null) {
      throw RunAbandoned.unsupported(
          "a step out of " + container.struct() + "." + container.field());
    }
    return outer.pointer();
  }

  /** The struct around an object. One that no create_object made gets a struct of unknowns. */
  private static Cell around(RunState m, ZendObject object, String struct, String field) {
    Zend.GC_REFCOUNT(object);
    Cell home = m.homes.get(object);
    if (home == null) {
      home = Cell.root(annex(m, object)).member(field);
      home.set(object);
      m.hosts.put(object, struct);
      m.homes.put(object, home);
    }
    Cell outer = home.parent(field);
    boolean alien =
        m.goal.life.isPresent()
            && object.equals(Inspector.target(m.subject))
            && !struct.equals(m.goal.life.get().struct());
    if (outer == null || alien) {
      throw RunAbandoned.deadEnd("an object of another class");
    }
    return outer;
  }

  /** A struct of unknowns that goes with an object or class. */
  public static MemoryBlock annex(RunState m, Object owner) {
    MemoryBlock annex = m.annexes.get(owner);
    if (annex == null) {
      annex = m.statics.block(0);
      Input input = m.decisions.inputOf(owner);
      String name = input == null ? "the object" : input.name;
      Cell.root(annex).mark(new Cell.Unknown(name, Input.Origin.CALLER, ""));
      m.annexes.put(owner, annex);
      m.outside.add(annex);
    }
    return annex;
  }

  /** The input that an untouched cell stands for; null if it is the code's own memory. */
  private static @Nullable Input inputAt(RunState m, Cell cell) {
    if (cell.get() == null && cell.filling() instanceof Cell.Unknown unknown) {
      String name = unknown.name().startsWith("*") ? unknown.name().substring(1) : unknown.name();
      return m.decisions.input(name, unknown.origin(), unknown.source());
    }
    return null;
  }

  public static Zval zval(RunState m, Cell cell) {
    boolean fresh = cell.get() == null;
    Input input = inputAt(m, cell);
    Zval zval = cell.block.zval(cell.key);
    m.homes.putIfAbsent(zval, cell);
    if (cell.key.equals(".executor_globals.uninitialized_zval")) {
      Zend.ZVAL_NULL(zval);
    } else if (input != null) {
      Zend.ZVAL_COPY_VALUE(
          zval, Php7Inputs.make(m, input, InputShapes.forCaller(m), InputShapes.Holder.C, 0));
      m.decisions.identify(zval, input);
    } else if (fresh && cell.filling() != null) {
      Zend.ZVAL_UNDEF(zval);
    }
    return zval;
  }

  static Zval5 zval5(RunState m, Cell cell) {
    Zval5 zval = cell.get() instanceof Zval5 existing ? existing : null;
    if (zval == null) {
      Input input = inputAt(m, cell);
      if (input != null) {
        zval = Php5Inputs.make(m, input, InputShapes.forCaller(m), InputShapes.Holder.C, 0);
      } else {
        zval = m.statics.zval5();
        if (cell.filling() != null) {
          Zend5.ZVAL_NULL(zval);
        }
      }
      cell.set(zval);
    }
    m.homes.putIfAbsent(zval, cell);
    return zval;
  }

  static HashTable table(RunState m, Cell cell) {
    Input input = inputAt(m, cell);
    HashTable table = cell.block.table(cell.key);
    m.homes.putIfAbsent(table, cell);
    if (input != null && !m.need.equals("zend_hash_init")) {
      // Whether any other table is persistent is for start-up to show, not for replay to pick.
      boolean persistent = cell.key.equals(".EG(persistent_list)");
      boolean bare = m.decisions.withholds(input, "destructor");
      Zend.zend_hash_init(table, 0, null, bare ? null : Zend.ZVAL_PTR_DTOR, persistent);
      m.evidence.invent(table, input);
      m.decisions.identify(table, input);
      if (!cell.block.equals(m.runtime.globals())) {
        Php7Inputs.fill(m, table, input, InputShapes.elements(m, input), 0);
      }
    }
    return table;
  }

  static ZendObject object(RunState m, Cell cell) {
    Input input = inputAt(m, cell);
    ZendObject object = cell.get() instanceof ZendObject own ? own : cell.block.object(cell.key);
    m.homes.putIfAbsent(object, cell);
    if (input != null) {
      Zend.zend_object_std_init(object, new ZendClass(input.name));
      m.evidence.invent(object, input);
      m.decisions.identify(object, input);
      m.lend(object);
    }
    return object;
  }
}
