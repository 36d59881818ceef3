package dev.zvlint.replay;

import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import java.util.LinkedHashSet;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Lets input arrays and objects have the keys and properties that the code asks them for. */
final class Lookups {
  private static final int MOST_KEYS = 24;

  private Lookups() {}

  static void before(Machine m, String name, @Nullable Object[] arguments) {
    if (name.startsWith("zend_read_property") && arguments[1] instanceof ZendObject object) {
      Object length = name.endsWith("_ex") ? null : arguments[3];
      if (key(arguments[2], length) instanceof String property) {
        provide(m, object, property);
      }
    } else if (arguments.length > 1
        && (name.contains("_find") || name.contains("_exists") || name.endsWith("_add"))) {
      Input table = m.choices.inputOf(arguments[0]);
      Object length = arguments.length > 2 ? arguments[2] : null;
      Object key = table == null ? null : key(arguments[1], m.quest.php5 ? null : length);
      if (table != null && key != null) {
        learn(m, table, key);
      }
    }
  }

  /** A separated copy of an input still takes its content from the input's decisions. */
  static void after(Machine m, String name, @Nullable Object[] arguments) {
    if (name.startsWith("SEPARATE_") && arguments[0] instanceof Zval zval) {
      follow(m, zval);
    }
  }

  static void follow(Machine m, Zval zval) {
    Input input = m.choices.inputOf(zval);
    Allocation value = Inspector.target(Zend.ZVAL_DEREF(zval));
    if (input != null && value != null) {
      m.choices.identify(value, input);
    }
  }

  private static @Nullable Object key(@Nullable Object key, @Nullable Object length) {
    if (key instanceof ZendString string) {
      return Zend.ZSTR_VAL(string).subSequence(0, (int) Zend.ZSTR_LEN(string)).toString();
    } else if (key instanceof CharPtr text) {
      return (length instanceof Long end ? text.subSequence(0, end.intValue()) : text).toString();
    }
    return key instanceof Long ? key : null;
  }

  /** An array cannot change once the code has it, so the key is there for later runs to use. */
  private static void learn(Machine m, Input table, Object key) {
    Set<Object> keys = m.quest.keys.getOrDefault(table.id, new LinkedHashSet<>());
    m.quest.keys.put(table.id, keys);
    if (keys.size() < MOST_KEYS && keys.add(key)) {
      Values.hasKey(m, table, key);
    }
    String name = table.name + Values.subscript(key);
    for (Input input : m.choices.inputs) {
      if (input.name.equals(name)) {
        m.choices.use(input);
      }
    }
  }

  /** Nothing copies an object, so a property can be added when it is first read. */
  private static void provide(Machine m, ZendObject object, String property) {
    Input owner = m.choices.inputOf(object);
    HashTable properties = Zend.zend_std_get_properties(object);
    Cell asked = Cell.root(Structs.annex(m, object)).member("$" + property);
    if (owner == null || asked.get() != null || Zend.zend_hash_str_exists(properties, property)) {
      return;
    }
    asked.set(1L);
    Input input = m.choices.input(owner.name + "->" + property, Input.Origin.SCRIPT, "");
    if (m.choices.choose(input, "source", 2) == 0) {
      Zval value = Values7.make(m, input, Values.ANY, Values.Holder.ELEMENT, 0);
      m.choices.identify(Zend.zend_hash_str_update(properties, property, value), input);
      return;
    }
    input.summary = "comes from __get";
    object.ce().method("__get", (arguments, result) -> Callbacks.answer(m, "__get", result));
  }
}
