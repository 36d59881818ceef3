package dev.zvlint.replay.api;

import dev.zvlint.replay.inputs.InputShapes;
import dev.zvlint.replay.inputs.Php7Inputs;
import dev.zvlint.replay.memory.StructMembers;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.RunState;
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
final class KeysOnDemand {
  private static final int MOST_KEYS = 24;

  private KeysOnDemand() {}

  static boolean concerns(String name) {
    return name.startsWith("zend_read_property")
        || name.contains("_find")
        || name.contains("_exists")
        || name.endsWith("_add")
        || name.endsWith("_del");
  }

  /** For a call that this {@link #concerns}. Only a test needs a deletion to find its key. */
  static void before(RunState m, String name, @Nullable Object[] arguments) {
    if (name.startsWith("zend_read_property") && arguments[1] instanceof ZendObject object) {
      Object length = name.endsWith("_ex") ? null : arguments[3];
      if (key(arguments[2], length) instanceof String property) {
        provide(m, object, property);
      }
    } else if (arguments.length > 1 && (m.transcript != null || !name.endsWith("_del"))) {
      Input table = m.decisions.inputOf(arguments[0]);
      Object length = arguments.length > 2 ? arguments[2] : null;
      Object key = table == null ? null : key(arguments[1], m.goal.php5 ? null : length);
      if (table != null && key != null) {
        learn(m, table, key);
      }
    }
  }

  /** A separated copy of an input still takes its content from the input's decisions. */
  static void after(RunState m, String name, @Nullable Object[] arguments) {
    if (name.startsWith("SEPARATE_") && arguments[0] instanceof Zval zval) {
      follow(m, zval);
    }
  }

  static void follow(RunState m, Zval zval) {
    Input input = m.decisions.inputOf(zval);
    Allocation value = Inspector.target(Zend.ZVAL_DEREF(zval));
    if (input != null && value != null) {
      m.decisions.identify(value, input);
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
  private static void learn(RunState m, Input table, Object key) {
    Set<Object> keys = m.goal.keys.getOrDefault(table.id, new LinkedHashSet<>());
    m.goal.keys.put(table.id, keys);
    if (keys.size() < MOST_KEYS && keys.add(key)) {
      InputShapes.hasKey(m, table, key);
    }
    String name = table.name + InputShapes.subscript(key);
    for (Input input : m.decisions.inputs) {
      if (input.name.equals(name)) {
        m.decisions.use(input);
      }
    }
  }

  /** Nothing copies an object, so a property can be added when it is first read. */
  private static void provide(RunState m, ZendObject object, String property) {
    Input owner = m.decisions.inputOf(object);
    HashTable properties = Zend.zend_std_get_properties(object);
    Cell asked = Cell.root(StructMembers.annex(m, object)).member("$" + property);
    if (asked.get() != null || Zend.zend_hash_str_exists(properties, property)) {
      return;
    }
    asked.set(1L);
    if (m.isScripts(object.ce())) {
      m.owners.add(object);
    }
    // What the properties of any other class can hold is up to that class.
    Input.Origin origin = m.isScripts(object.ce()) ? Input.Origin.SCRIPT : Input.Origin.CALLER;
    String name = (owner == null ? "the object" : owner.name) + "->" + property;
    Input input = m.decisions.input(name, origin, "");
    if (input.isInvented() || m.decisions.choose(input, "source", 2) == 0) {
      Zval value = Php7Inputs.make(m, input, InputShapes.ANY, InputShapes.Holder.ELEMENT, 0);
      m.decisions.identify(Zend.zend_hash_str_update(properties, property, value), input);
      if (!input.isInvented() && m.transcript != null) {
        m.transcript.property(m, object, property, value);
      }
      return;
    }
    input.summary = "comes from __get";
    ScriptFunction.method(m, object.ce(), "__get", "__get", Input.Origin.SCRIPT);
  }
}
