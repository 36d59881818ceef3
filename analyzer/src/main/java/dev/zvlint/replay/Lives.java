package dev.zvlint.replay;

import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.ClassCode;
import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.goal.Life;
import dev.zvlint.replay.goal.SharedProgram;
import dev.zvlint.replay.goal.StructField;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The scripts worth trying for a hazard that lies in an object's life, the shortest first. */
final class Lives {
  private static final int MOST = 6;
  private static final int MOST_CREATORS = 4;

  private final SharedProgram shared;
  private final Hazard hazard;
  private final ExpectedFault fault;
  private final List<Goal> goals = new ArrayList<>();

  private Lives(SharedProgram shared, Hazard hazard, ExpectedFault fault) {
    this.shared = shared;
    this.hazard = hazard;
    this.fault = fault;
  }

  static List<Goal> of(SharedProgram shared, Hazard hazard, ExpectedFault fault) {
    Lives lives = new Lives(shared, hazard, fault);
    Function function = hazard.witness().function();
    if (!fault.liesInACall()) {
      lives.ofClass(function);
    } else if (function.role() == Function.Role.SCRIPT_ENTRY) {
      lives.ofCall(List.of(function));
    } else {
      for (List<Function> chain : shared.chainsTo(function)) {
        if (chain.get(0).role() == Function.Role.SCRIPT_ENTRY) {
          lives.ofCall(chain);
        }
      }
    }
    return lives.goals.subList(0, Math.min(lives.goals.size(), MOST));
  }

  /** The finding is about a handler, or about the lack of one. */
  private void ofClass(Function function) {
    String struct = hazard.holder();
    boolean aboutField =
        fault != ExpectedFault.PROPERTIES_LOST
            && fault != ExpectedFault.STRUCT_MISSING
            && fault != ExpectedFault.STRUCT_FREED;
    Life.Act act =
        switch (fault) {
          case PROPERTIES_LOST -> Life.Act.READ_PROPERTIES;
          case CYCLE_KEPT -> Life.Act.CLOSE_CYCLE;
          case CLONE_SHARES -> Life.Act.CLONE;
          case STRUCT_MISSING -> Life.Act.USE_CLONE;
          default -> Life.Act.NOTHING;
        };
    List<List<Function>> scripts = new ArrayList<>();
    if (act != Life.Act.USE_CLONE) {
      scripts.add(List.of());
    }
    List<Function> users =
        shared.users(new StructField(struct, aboutField ? hazard.subject() : ""));
    for (Function user : users) {
      scripts.add(List.of(user));
      if (!ClassCode.isConstructor(user) || act == Life.Act.USE_CLONE) {
        for (Function constructor : constructors(struct)) {
          scripts.add(List.of(constructor, user));
        }
      }
    }
    if (act == Life.Act.USE_CLONE) {
      // A script cannot call a constructor on a clone before it has made the original.
      scripts.removeIf(calls -> calls.size() == 1 && ClassCode.isConstructor(calls.get(0)));
    } else if (act == Life.Act.CLOSE_CYCLE) {
      scripts.remove(0);
    }
    for (List<Function> calls : scripts) {
      add(struct, List.of(function), calls, act, Optional.empty());
    }
  }

  /** The finding is about a call that meets what an earlier one left, or one made meanwhile. */
  private void ofCall(List<Function> chain) {
    Function entry = chain.get(0);
    List<Function> parts = new ArrayList<>(chain);
    parts.addAll(shared.withCallees(chain.get(chain.size() - 1)));
    for (StructField field : objectFields(parts)) {
      String struct = field.struct();
      if (fault == ExpectedFault.REENTRY) {
        List<Function> users = new ArrayList<>(shared.users(field));
        users.removeIf(user -> ClassCode.isSame(user, entry));
        for (Function filler : users) {
          for (Function intruder : users) {
            add(struct, chain, List.of(filler, entry), Life.Act.NOTHING, Optional.of(intruder));
          }
        }
        continue;
      }
      Optional<Function> intruder =
          fault == ExpectedFault.DESTRUCTOR_REENTRY ? Optional.of(entry) : Optional.empty();
      add(struct, chain, List.of(entry, entry), Life.Act.NOTHING, intruder);
      for (Function constructor :
          ClassCode.isConstructor(entry) ? List.<Function>of() : constructors(struct)) {
        add(struct, chain, List.of(constructor, entry, entry), Life.Act.NOTHING, intruder);
      }
      return;
    }
  }

  private List<Function> constructors(String struct) {
    List<Function> all = new ArrayList<>(shared.users(new StructField(struct, "")));
    all.removeIf(user -> !ClassCode.isConstructor(user));
    return all.subList(0, Math.min(all.size(), 1));
  }

  /** The fields that some functions name of structs which have an object in them. */
  private List<StructField> objectFields(List<Function> functions) {
    List<StructField> fields = new ArrayList<>();
    for (Function function : functions) {
      for (Place place : ClassCode.places(function)) {
        if (place instanceof Place.Field field
            && (field.type() instanceof Type.Pointer || field.type() instanceof Type.Struct)
            && !field.type().isStruct("zend_object")
            && hasObject(field.struct())
            && fields.stream().noneMatch(known -> known.name().equals(field.name()))) {
          fields.add(new StructField(field.struct(), field.name()));
        }
      }
    }
    return fields;
  }

  private boolean hasObject(String struct) {
    for (Declarations.Member member : shared.members(struct)) {
      if (member.type().isStruct("zend_object")) {
        return true;
      }
    }
    return false;
  }

  private void add(
      String struct,
      List<Function> chain,
      List<Function> calls,
      Life.Act act,
      Optional<Function> intruder) {
    List<Function> creators = shared.creators(struct);
    if (!calls.isEmpty() && creators.size() > 1) {
      // The IR does not say which class a method is in, beyond the file that has both.
      String path = calls.get(calls.size() - 1).span().path();
      creators = new ArrayList<>(creators);
      creators.removeIf(creator -> !creator.span().path().equals(path));
      creators = creators.size() == 1 ? creators : List.of();
    }
    for (Function creator : creators.subList(0, Math.min(creators.size(), MOST_CREATORS))) {
      if (goals.size() < MOST) {
        goals.add(
            Goal.of(shared, hazard, fault, chain, new Life(struct, creator, calls, act, intruder)));
      }
    }
  }
}
