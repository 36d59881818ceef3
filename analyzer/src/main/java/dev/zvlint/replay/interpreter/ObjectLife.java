package dev.zvlint.replay.interpreter;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.replay.api.RealObjects;
import dev.zvlint.replay.goal.CallChain;
import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.Life;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.memory.ObjectHandlers;
import dev.zvlint.replay.memory.TypedPointers;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Evidence;
import dev.zvlint.replay.run.Routine;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.ScriptCall;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.Zval;
import dev.zvlint.script.Scenario;
import java.util.ArrayList;
import java.util.List;

/** Plays the script of a {@link Life}. Nothing about the object is made up: its own code runs. */
final class ObjectLife {
  private ObjectLife() {}

  static void play(RunState m, Life life) {
    List<Function> calls = life.calls();
    for (int i = 0; i < calls.size(); i++) {
      if (life.act() == Life.Act.USE_CLONE && i == calls.size() - 1) {
        m.subject = cloneOf(m, life);
      }
      Zend.zend_clear_exception();
      call(m, calls.get(i));
      if (i == 0 && calls.size() > 1 && Zend.EG_exception() != null) {
        throw RunAbandoned.deadEnd("the first call fails");
      }
      if (i == calls.size() - 2 && m.subject != null) {
        m.atStake.addAll(inField(m, Zend.Z_OBJ_P(m.subject)));
      }
    }
    if (life.act() != Life.Act.NOTHING && Zend.EG_exception() != null) {
      throw RunAbandoned.deadEnd("the call fails");
    }
    ZendObject object = Zend.Z_OBJ_P(RealObjects.subject(m, life));
    m.subjectObject = object;
    requireOwnTable(m, object);
    if (m.goal.fault == ExpectedFault.FIELD_REFILLED) {
      m.atStake.removeAll(inField(m, object));
    } else {
      m.atStake.clear();
      m.atStake.addAll(inField(m, object));
    }
    switch (life.act()) {
      case READ_PROPERTIES -> readProperties(m, object);
      case CLOSE_CYCLE -> closeCycle(m, life);
      case CLONE -> cloneOf(m, life);
      case NOTHING, USE_CLONE -> {}
    }
  }

  /** A function that returns such an object gives the script one. */
  private static void call(RunState m, Function function) {
    m.call = new ScriptCall();
    m.call.callee = function;
    SimulatedCaller.call(m, function);
    if (m.subject == null
        && m.call.result instanceof Zval result
        && Inspector.target(result) instanceof ZendObject object
        && RealObjects.isOfLife(m, object.ce())) {
      m.subject = result;
      m.note(new Scenario.Keep());
    }
  }

  /** What the script does when the code runs it: all that it can, to take a value away. */
  static void interfere(RunState m) {
    ScriptCall interrupted = m.call;
    CallChain where = m.where;
    m.where = new CallChain(CallChain.INTERFERENCE, where);
    m.interfering = true;
    m.interfered = true;
    for (Zval variable : List.copyOf(m.references)) {
      m.dropped.add(Inspector.target(Zend.ZVAL_DEREF(variable)));
      m.script().assign(variable, m.script().nullValue());
    }
    for (ZendObject owner : List.copyOf(m.owners)) {
      if (!owner.isFreed()) {
        Zend.zend_hash_clean(Zend.zend_std_get_properties(owner));
      }
    }
    Function intruder = m.goal.life.flatMap(Life::intruder).orElse(null);
    if (intruder != null && m.subject != null) {
      call(m, intruder);
      Zend.zend_clear_exception();
    }
    m.interfering = false;
    m.call = interrupted;
    m.where = where;
  }

  private static List<Allocation> inField(RunState m, ZendObject object) {
    List<Allocation> held = new ArrayList<>();
    Cell home = m.homes.get(object);
    if (home != null && m.goal.hazard.subject().matches("\\w+")) {
      for (String member : Cell.root(home.block).member(m.goal.hazard.subject()).members(true)) {
        Object content = home.block.field(member);
        Allocation value = content == null ? null : Evidence.target(content);
        if (value != null && !value.equals(home.block)) {
          held.add(value);
        }
      }
    }
    return held;
  }

  /** One function may set up many tables, and the finding may be about another. */
  private static void requireOwnTable(RunState m, ZendObject object) {
    for (Block block : m.goal.function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (CallChain.same(instruction.site(), m.goal.hazard.site())
            && instruction instanceof Instruction.Store store
            && store.target() instanceof Place.Field slot
            && slot.base() instanceof Place.Global table
            && table.type().isStruct("zend_object_handlers")) {
          Cell own = ObjectHandlers.table(m, object);
          if (own == null || !own.key.equals('.' + table.name())) {
            throw RunAbandoned.deadEnd("the object has other handlers");
          }
        }
      }
    }
  }

  private static void readProperties(RunState m, ZendObject object) {
    if (ObjectHandlers.slot(m, object, "get_properties") != null) {
      throw RunAbandoned.unsupported("a class with its own get_properties");
    }
    m.atStake.clear();
    m.atStake.add(Zend.zend_std_get_properties(object));
    m.note(new Scenario.ReadProperties());
  }

  private static void closeCycle(RunState m, Life life) {
    List<Allocation> kept = new ArrayList<>(m.atStake);
    for (int i = 0; i < kept.size(); i++) {
      if (kept.get(i) instanceof HashTable table) {
        Zend.ZEND_HASH_FOREACH_VAL(
            table,
            element -> {
              Allocation value = Inspector.target(element);
              if (value != null && !kept.contains(value)) {
                kept.add(value);
              }
            });
      } else if (kept.get(i) instanceof ZendObject keeper && m.isScripts(keeper.ce())) {
        Zend.zend_update_property(null, keeper, "owner", RealObjects.subject(m, life));
        m.atStake.clear();
        m.atStake.add(keeper);
        m.note(new Scenario.CloseCycle());
        return;
      }
    }
    throw RunAbandoned.deadEnd("the field holds no object of the script's");
  }

  private static Zval cloneOf(RunState m, Life life) {
    ZendObject original = Zend.Z_OBJ_P(RealObjects.subject(m, life));
    requireOwnTable(m, original);
    Object handler = ObjectHandlers.slot(m, original, "clone_obj");
    if (handler instanceof Long) {
      throw RunAbandoned.deadEnd("the class cannot be cloned");
    } else if (!m.shared.cloneMethods(life.creator()).isEmpty()) {
      m.beliefs.grant("__clone lets the object be cloned");
    }
    ZendObject copy =
        handler instanceof Routine
            ? TypedPointers.object(
                m,
                m.dispatcher.callPointer(m, handler, List.of(ObjectHandlers.operand(m, original))))
            : bareClone(m, original);
    Zval owned = new Zval();
    Zend.ZVAL_OBJ(owned, copy);
    m.note(new Scenario.Clone());
    return m.script().keep(owned);
  }

  /** The struct that the code takes to lie around it is memory of no size. */
  private static ZendObject bareClone(RunState m, ZendObject original) {
    ZendObject copy = Zend.zend_objects_clone_obj(original);
    Cell home = m.homes.get(original);
    MemoryBlock nothing = m.statics.block(0);
    if (home != null) {
      Cell place = Cell.root(nothing).member(home.key.substring(1));
      place.set(copy);
      m.homes.put(copy, place);
      m.missingStruct = nothing;
    }
    return copy;
  }
}
