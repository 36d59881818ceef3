package dev.zvlint.replay.run;

import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.ZendReference;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import dev.zvlint.script.Answer;
import dev.zvlint.script.Scenario;
import dev.zvlint.script.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Writes down the script's side of a run. Only the end of a run tells which value is at fault and
 * what class an object needs, so a rehearsal finds those, by the values' order of appearance.
 */
public final class Transcript {
  private final Hindsight known;
  private final Hindsight learnt = new Hindsight();
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final IdentityHashMap<ZendClass, Value> objects = new IdentityHashMap<>();
  private final List<Made> calls = new ArrayList<>();

  /** The steps other than calls, by how many calls come before them. */
  private final Map<Integer, List<Scenario.Step>> between = new HashMap<>();

  private final List<Kinship> kinships = new ArrayList<>();
  private Value.@Nullable Closure latestClosure;

  public final Map<String, List<Answer>> functions = new LinkedHashMap<>();

  /** The first thing that the run needs and a test cannot supply; empty if there is none. */
  public String obstacle = "";

  /** Whether the run reads through the reference at fault, as mended code would. */
  public boolean lenient;

  /** What the latest call returned. */
  public @Nullable Value result;

  private static final class Hindsight {
    int suspect = -1;
    final Map<Integer, String> parents = new HashMap<>();
    final Set<Integer> classNames = new HashSet<>();
  }

  private record Made(
      String handler, ScriptCall call, boolean intrudes, List<Scenario.Argument> arguments) {}

  private record Kinship(ZendClass type, String parent, OpenValue holds) {}

  public Transcript() {
    this(new Hindsight());
  }

  private Transcript(Hindsight known) {
    this.known = known;
  }

  /** A transcript for the same run again, now that this one has shown where it ends. */
  public Transcript retake(@Nullable Object culprit) {
    learnt.suspect = culprit == null ? -1 : numbers.getOrDefault(culprit, -1);
    for (Kinship kinship : kinships) {
      if (!kinship.holds().admits(0)) {
        learnt.parents.put(number(kinship.type()), kinship.parent());
      }
    }
    return new Transcript(learnt);
  }

  /** Whether the script supplied the value at fault. */
  public boolean hasSuspect() {
    return known.suspect >= 0;
  }

  public void begin(RunState m, String handler) {
    calls.add(new Made(handler, m.call, m.interfering, new ArrayList<>()));
  }

  void note(Scenario.Step step) {
    between.computeIfAbsent(calls.size(), key -> new ArrayList<>()).add(step);
  }

  /** The code asks for the object during a call, but the script has made it before. */
  public void create(RunState m, ZendClass type) {
    between
        .computeIfAbsent(0, key -> new ArrayList<>())
        .add(0, new Scenario.Create(classEntry(m, type)));
  }

  /** The script's own steps, or those that it takes when it interferes. */
  public List<Scenario.Step> steps(boolean intrusion) {
    List<Scenario.Step> steps = new ArrayList<>();
    for (int i = 0; i <= calls.size(); i++) {
      steps.addAll(intrusion ? List.of() : between.getOrDefault(i, List.of()));
      if (i < calls.size() && calls.get(i).intrudes() == intrusion) {
        steps.add(completed(calls.get(i)));
      }
    }
    return steps;
  }

  private static Scenario.Call completed(Made made) {
    List<Scenario.Argument> arguments = new ArrayList<>(made.arguments());
    OpenValue count = made.call().count;
    long given = count == null ? 0 : count.nearest(arguments.size());
    given = count != null && count.value instanceof Long fixed ? fixed : given;
    // The code never looks at these.
    while (arguments.size() < given) {
      arguments.add(new Scenario.Argument("", new Value.Null()));
    }
    return new Scenario.Call(made.handler(), made.call().self instanceof Zval, arguments);
  }

  public void refuse(String need) {
    obstacle = obstacle.isEmpty() ? need : obstacle;
  }

  public void argument(RunState m, Input input, Zval slot) {
    Value value = value(m, slot);
    if (known.classNames.contains(number(slot))) {
      value = new Value.Text("stdClass", false);
    }
    String name = input.name.startsWith("$") ? input.name.substring(1) : "";
    for (Made made : calls) {
      if (made.call().equals(m.call)) {
        made.arguments().add(new Scenario.Argument(name, value));
      }
    }
  }

  public void namesClass(Zval slot) {
    learnt.classNames.add(number(slot));
  }

  public void mayExtend(RunState m, ZendClass type, ZendClass parent, OpenValue holds) {
    kinships.add(new Kinship(type, classEntry(m, parent), holds));
  }

  public void property(RunState m, ZendObject object, String name, Zval value) {
    if (objects.get(object.ce()) instanceof Value.Instance instance) {
      instance.properties().put(name, value(m, value));
    }
  }

  /** Notes that the script has a function, which has no owner, or a method. It may never run. */
  public void define(@Nullable ZendClass owner, String name) {
    if (owner == null || objects.containsKey(owner)) {
      answersOf(owner, name);
    }
  }

  /** Notes how a call of the script's function or method ended. */
  public void answer(@Nullable ZendClass owner, String name, Answer answer) {
    answersOf(owner, name).add(answer);
  }

  private List<Answer> answersOf(@Nullable ZendClass owner, String name) {
    if (owner == null) {
      return functions.computeIfAbsent(name, key -> new ArrayList<>());
    }
    Value object = objects.get(owner);
    // A call through a zend_fcall_info_cache goes to the callable that was parsed into it.
    object = object == null && isClosure(owner) ? latestClosure : object;
    if (object instanceof Value.Closure closure) {
      return closure.answers();
    } else if (object instanceof Value.Instance instance) {
      return instance.methods().computeIfAbsent(name, key -> new ArrayList<>());
    }
    refuse(
        isClosure(owner)
            ? "a callback that the code stored earlier"
            : "a subclass with its own " + name + "()");
    return new ArrayList<>();
  }

  /** What a zval holds at this moment. */
  public Value value(RunState m, Zval zval) {
    Allocation memory = Inspector.target(zval);
    if (memory != null && memory.equals(Inspector.target(m.subject))) {
      return new Value.Subject();
    }
    Value value =
        switch (Zend.Z_TYPE_P(zval)) {
          case Zend.IS_TRUE -> new Value.Bool(true);
          case Zend.IS_FALSE -> new Value.Bool(false);
          case Zend.IS_LONG -> new Value.Int(Zend.Z_LVAL_P(zval));
          case Zend.IS_DOUBLE -> new Value.Real(Zend.Z_DVAL_P(zval));
          case Zend.IS_STRING -> text(Zend.Z_STR_P(zval));
          case Zend.IS_ARRAY -> table(m, Zend.Z_ARR_P(zval), Zend.Z_REFCOUNTED_P(zval));
          case Zend.IS_OBJECT -> object(m, Zend.Z_OBJ_P(zval));
          case Zend.IS_RESOURCE -> new Value.Stream();
          case Zend.IS_REFERENCE -> new Value.Reference(value(m, Zend.Z_REFVAL_P(zval)));
          default -> new Value.Null();
        };
    if (memory == null) {
      return value;
    }
    boolean shared =
        Zend.Z_REFCOUNTED_P(zval)
            && !(memory instanceof ZendReference)
            && Inspector.count(memory) > 1;
    return marked(memory, shared ? new Value.Shared(value) : value);
  }

  private Value marked(Allocation memory, Value value) {
    return number(memory) == known.suspect ? new Value.Suspect(value) : value;
  }

  private int number(Object thing) {
    return numbers.computeIfAbsent(thing, key -> numbers.size());
  }

  private static Value text(ZendString string) {
    String bytes = Zend.ZSTR_VAL(string).subSequence(0, (int) Zend.ZSTR_LEN(string)).toString();
    return new Value.Text(bytes, !Zend.ZSTR_IS_INTERNED(string));
  }

  private Value table(RunState m, HashTable table, boolean counted) {
    List<Value.Element> elements = new ArrayList<>();
    Zend.ZEND_HASH_FOREACH_BUCKET(
        table,
        bucket -> {
          ZendString name = bucket.key();
          Value key = name == null ? new Value.Int(bucket.h()) : marked(name, text(name));
          elements.add(new Value.Element(key, value(m, bucket.val())));
        });
    return new Value.Table(elements, counted);
  }

  private Value object(RunState m, ZendObject object) {
    ZendClass type = object.ce();
    String parent = known.parents.get(number(type));
    Value value;
    if ("zend_ce_closure".equals(parent) && m.goal.life.isPresent()) {
      refuse("a closure that holds the object or has a destructor");
    }
    if (isClosure(type) || "zend_ce_closure".equals(parent)) {
      Value.Closure closure = new Value.Closure(new ArrayList<>());
      latestClosure = closure;
      value = closure;
    } else if (parent == null && m.isScripts(type)) {
      value = new Value.Instance(new LinkedHashMap<>(), new LinkedHashMap<>());
    } else {
      value = new Value.Foreign(parent == null ? classEntry(m, type) : parent);
    }
    if (Inspector.count(object) > 1 && m.goal.fault == ExpectedFault.CYCLE_LEAK) {
      refuse("an object that holds itself");
    }
    objects.put(type, value);
    return value;
  }

  private static boolean isClosure(ZendClass type) {
    return type.name().equals("Closure");
  }

  /** The global that holds a class; else whatever the code got the class from. */
  private static String classEntry(RunState m, ZendClass type) {
    for (MemoryBlock globals : List.of(m.processGlobals, m.moduleGlobals)) {
      for (String member : Inspector.members(globals)) {
        Object held = globals.field(member);
        if (held != null && OpenValue.valueOf(held).equals(type)) {
          return member.substring(member.lastIndexOf('.') + 1);
        }
      }
    }
    return type.name();
  }
}
