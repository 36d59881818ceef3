package dev.zvlint.replay.memory;

import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.Bucket;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.ZendReference;
import dev.zvlint.runtime.ZendResource;
import dev.zvlint.runtime.Zval;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A member of one of Zend's own structs, which only the runtime's API can reach. */
public final class ZendMember {
  /** The macro for each member that has one. */
  private static final Map<String, String> MACROS =
      Map.ofEntries(
          Map.entry("Zval.value.lval", "Z_LVAL_P"),
          Map.entry("Zval.value.dval", "Z_DVAL_P"),
          Map.entry("Zval.value.str", "Z_STR_P"),
          Map.entry("Zval.value.arr", "Z_ARR_P"),
          Map.entry("Zval.value.obj", "Z_OBJ_P"),
          Map.entry("Zval.value.res", "Z_RES_P"),
          Map.entry("Zval.value.ref", "Z_REF_P"),
          Map.entry("Zval.value.ptr", "Z_PTR_P"),
          Map.entry("Zval.value.counted", "Z_COUNTED_P"),
          Map.entry("Zval5.type", "Z_TYPE_P"),
          Map.entry("Zval5.refcount__gc", "Z_REFCOUNT_P"),
          Map.entry("Zval5.is_ref__gc", "Z_ISREF_P"),
          Map.entry("Zval5.value.lval", "Z_LVAL_P"),
          Map.entry("Zval5.value.dval", "Z_DVAL_P"),
          Map.entry("Zval5.value.ht", "Z_ARRVAL_P"),
          Map.entry("Zval5.value.str.val", "Z_STRVAL_P"),
          Map.entry("Zval5.value.str.len", "Z_STRLEN_P"),
          Map.entry("ZendString.val", "ZSTR_VAL"),
          Map.entry("ZendString.h", "zend_string_hash_val"),
          Map.entry("ZendString.len", "ZSTR_LEN"),
          Map.entry("HashTable.nNumOfElements", "zend_hash_num_elements"),
          Map.entry("HashTable5.nNumOfElements", "zend_hash_num_elements"),
          Map.entry("HashTable.nNextFreeElement", "zend_hash_next_free_element"),
          Map.entry("ZendObject.properties", "zend_std_get_properties"));

  private final Object owner;

  /** A macro's name, or a path of members that starts with a dot. */
  private final String path;

  public ZendMember(Object owner, String path) {
    this.owner = owner;
    this.path = path;
  }

  public static boolean isOwner(Object pointer) {
    return pointer instanceof Zval
        || pointer instanceof ZendClass
        || (pointer instanceof Allocation && !(pointer instanceof MemoryBlock));
  }

  public static Object member(RunState m, Object owner, String name) {
    if (owner instanceof Bucket bucket && name.equals("val")) {
      return bucket.val();
    } else if (owner instanceof ZendReference reference && name.equals("val")) {
      return reference.value();
    }
    boolean kept = name.equals("ce") || name.equals("gc") || name.equals("properties");
    if (owner instanceof Zval && name.equals("u2")) {
      // Spare room, in which some extensions keep flags.
      return Cell.root(StructMembers.annex(m, owner)).member(name);
    }
    if (owner instanceof ZendClass || (owner instanceof ZendObject && !kept)) {
      Cell home = m.homes.get(owner);
      return (home == null ? Cell.root(StructMembers.annex(m, owner)).member("->") : home)
          .member(name);
    }
    return new ZendMember(owner, '.' + name);
  }

  ZendMember member(String name) {
    return new ZendMember(owner, path + '.' + name);
  }

  private String macro() {
    if (path.equals(".gc.refcount")) {
      return "GC_REFCOUNT";
    }
    String member = owner.getClass().getSimpleName() + path;
    return path.startsWith(".") ? MACROS.getOrDefault(member, member) : path;
  }

  Object load(RunState m) {
    String macro = macro();
    return switch (macro) {
      case "Bucket.key" -> TypedPointers.fromJava(m, ((Bucket) owner).key());
      case "HashTable.pDestructor" -> TypedPointers.fromJava(m, ((HashTable) owner).destructor());
      case "Bucket.h" -> ((Bucket) owner).h();
      case "ZendObject.ce" -> ((ZendObject) owner).ce();
      case "ZendResource.ptr" -> TypedPointers.fromJava(m, ((ZendResource) owner).ptr());
      case "HashTable.nTableSize",
          "HashTable.nTableMask",
          "HashTable.nNumUsed",
          "ZendResource.handle",
          "ZendResource.type" ->
          engines(m);

      default -> m.dispatcher.callRuntime(m, macro, List.of(owner));
    };
  }

  /** A number that is the engine's own business, and so an invention. */
  private Object engines(RunState m) {
    return CMemory.load(
        m, Cell.root(StructMembers.annex(m, owner)).member(path.substring(1)), Type.Basic.NUMBER);
  }

  /** The buffer of a string is the one member that is an array. */
  Object address(RunState m) {
    return macro().equals("ZSTR_VAL") ? load(m) : this;
  }

  void store(RunState m, Object value) {
    if (owner instanceof ZendResource resource && path.equals(".ptr")) {
      resource.setPtr(OpenValue.valueOf(value) instanceof Long ? null : value);
      return;
    }
    if (owner instanceof HashTable table && path.equals(".pDestructor")) {
      table.setDestructor(destructor(m, OpenValue.valueOf(value)));
      return;
    }
    String setter =
        switch (macro()) {
          case "ZSTR_LEN" -> "ZSTR_SET_LEN";
          case "GC_REFCOUNT" -> "GC_SET_REFCOUNT";
          case "Z_REFCOUNT_P" -> "Z_SET_REFCOUNT_P";
          case "Z_ISREF_P" -> "Z_SET_ISREF_TO_P";
          case "Z_LVAL_P" -> "ZVAL_LONG";
          case "Z_DVAL_P" -> "ZVAL_DOUBLE";
          case "Z_STR_P" -> "ZVAL_STR";
          case "Z_ARR_P", "Z_ARRVAL_P" -> "ZVAL_ARR";
          case "Z_OBJ_P" -> "ZVAL_OBJ";
          case "Z_PTR_P" -> "ZVAL_PTR";
          default -> throw RunAbandoned.lacking("assignment to " + macro());
        };
    // A payload's setter sets the type too, as the code around such an assignment must.
    m.dispatcher.callRuntime(m, setter, List.of(owner, value));
  }

  // Only a table's own destructor is ever loaded as a Consumer.
  @SuppressWarnings("unchecked")
  private static @Nullable Consumer<Zval> destructor(RunState m, Object pointer) {
    if (pointer instanceof Consumer<?> saved) {
      return (Consumer<Zval>) saved;
    }
    return pointer instanceof Long
        ? null
        : element -> m.dispatcher.callPointer(m, pointer, List.of(element));
  }
}
