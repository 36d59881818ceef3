package dev.zvlint.engine.deeds;

import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.facts.Environment;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the deeds of one function's own text, in the order in which they are written. */
final class BodyDeeds {
  private static final List<Origin> UNCOUNTED = List.of(Origin.of(Sort.CONSTANT, "", 1));

  private final Environment environment;
  private final DeedLog log;

  private BodyDeeds(Environment environment, Site start) {
    this.environment = environment;
    log = new DeedLog(start);
  }

  static List<Deed> of(Function function, Environment environment) {
    BodyDeeds reader =
        new BodyDeeds(environment, new Site(function.span(), function.name(), Site.Source.WRITTEN));
    // A second reading sees what a loop's later passes find in its variables.
    if (reader.read(function)) {
      reader.log.deeds.clear();
      reader.log.arguments = 0;
      reader.read(function);
    }
    return List.copyOf(reader.log.deeds);
  }

  /** Returns whether the function jumps backwards. */
  private boolean read(Function function) {
    for (Local parameter : function.parameters()) {
      log.assign(parameter.slot(), List.of(Origin.of(Sort.PARAMETER, "", parameter.slot())));
    }
    boolean loops = false;
    List<Block> blocks = function.blocks();
    for (int i = 0; i < blocks.size(); i++) {
      log.enter(i);
      for (Instruction instruction : blocks.get(i).instructions()) {
        log.site = instruction.site();
        if (instruction instanceof Instruction.Store store) {
          store(store);
        } else if (instruction instanceof Instruction.Call call) {
          call(call);
        }
      }
      Terminator end = blocks.get(i).terminator();
      log.site = end.site();
      if (end instanceof Terminator.Branch branch) {
        log.add(Verb.TEST, value(branch.left()));
        log.add(Verb.TEST, value(branch.right()));
      }
      Expr result = end instanceof Terminator.Return exit ? exit.value() : null;
      if (result != null && function.resultType() != Type.Basic.NUMBER) {
        log.add(Verb.RETURN, value(result));
      }
      loops |=
          (end instanceof Terminator.Jump jump && jump.target() <= i)
              || (end instanceof Terminator.Branch branch
                  && Math.min(branch.ifTrue(), branch.ifFalse()) <= i);
    }
    return loops;
  }

  private void store(Instruction.Store store) {
    Place target = store.target();
    List<Origin> value = value(store.value());
    String made = structName(target.type().pointee());
    if (!made.isEmpty() && value.size() == 1 && value.get(0).is(Sort.FRESH)) {
      log.add(Verb.MAKE, value, DeedLog.UNKNOWN, made);
    }
    if (target instanceof Place.Variable variable) {
      log.assign(variable.local().slot(), variable.local().isTemporary() ? value : aliased(value));
    } else if (target instanceof Place.Field slot && isSlot(slot)) {
      log.add(Verb.INSTALL, address(outermost(slot)), value, slot.name());
    } else if (store.value() instanceof Expr.Load load && isWhole(target.type())) {
      log.add(Verb.COPY, address(target), address(load.place()), structName(target.type()));
    } else if (target.type() != Type.Basic.CHAR) {
      log.store(address(target), value);
    }
  }

  private static List<Origin> aliased(List<Origin> origins) {
    List<Origin> aliased = new ArrayList<>(origins.size());
    for (Origin origin : origins) {
      aliased.add(origin.asAliased());
    }
    return aliased;
  }

  /** Whether a field lies in one of the engine's tables that describe a class. */
  private static boolean isSlot(Place.Field field) {
    return field.base().type().isStruct(Slots.HANDLERS)
        || field.base().type().isStruct(Slots.CLASS);
  }

  /**
   * A table may be the first member of a struct that adds slots to it, and is then known by that.
   */
  private static Place outermost(Place place) {
    return place instanceof Place.Field field ? outermost(field.base()) : place;
  }

  private boolean isWhole(Type type) {
    return type.isStruct(Slots.HANDLERS) || !structName(type).isEmpty();
  }

  /** The name of one of the project's structs; empty for any other type. */
  private String structName(Type type) {
    return type instanceof Type.Struct struct
            && environment.program().struct(struct.name()).isPresent()
        ? struct.name()
        : "";
  }

  private void call(Instruction.Call call) {
    Optional<Entry> entry = environment.entry(call);
    List<Origin> result = entry.isPresent() ? modelled(call, entry.get()) : unmodelled(call);
    Local temporary = call.result();
    if (temporary != null) {
      log.assign(temporary.slot(), call.use() == Instruction.Use.VALUE ? result : DeedLog.UNKNOWN);
    }
  }

  private List<Origin> modelled(Instruction.Call call, Entry entry) {
    List<ModelDeeds.Argument> arguments = new ArrayList<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      Expr argument = call.arguments().get(i);
      List<Origin> value = value(argument);
      Place read = argument instanceof Expr.Load load ? load.place() : null;
      arguments.add(
          new ModelDeeds.Argument(
              value,
              read != null ? address(read) : DeedLog.UNKNOWN,
              argument instanceof Expr.Text text ? text.value() : ""));
    }
    log.lastFlag = Origin.UNKNOWN;
    log.literal = "";
    for (ModelDeeds.Argument argument : arguments) {
      log.literal = log.literal.isEmpty() ? argument.text() : log.literal;
    }
    List<Origin> result = ModelDeeds.of(entry, arguments, log);
    for (int i = 0; i < arguments.size(); i++) {
      String struct =
          call.arguments().get(i) instanceof Expr.Load load
              ? structName(load.place().type().pointee())
              : "";
      if (entry.releases(i) && !struct.isEmpty()) {
        log.add(Verb.DISCARD, arguments.get(i).value(), List.of(log.lastFlag), struct);
      }
    }
    return result;
  }

  /** Whether the callee has a body depends on other files, so that is left open here. */
  private List<Origin> unmodelled(Instruction.Call call) {
    String name = call.name();
    for (int i = 0; i < call.arguments().size(); i++) {
      Expr argument = call.arguments().get(i);
      if (argument instanceof Expr.Load load && load.place().type() == Type.Basic.NUMBER) {
        continue;
      }
      List<Origin> value = value(argument);
      if (name.isEmpty()) {
        log.add(Verb.PASS_ON, value);
        continue;
      }
      log.add(Verb.ARGUMENT, value, List.of(Origin.of(Sort.CONSTANT, "", i)), name);
      for (Origin given : value) {
        if (given.is(Sort.LOCAL)) {
          log.widen(given.number(), List.of(Origin.of(Sort.OUTPUT, name, i)));
        }
      }
    }
    if (call.callee() instanceof Expr.Load load && load.place() instanceof Place.Field slot) {
      log.add(Verb.MARKED, DeedLog.UNKNOWN, DeedLog.UNKNOWN, slot.name());
    }
    return name.isEmpty() ? DeedLog.UNKNOWN : List.of(Origin.of(Sort.RESULT, name, 0));
  }

  private List<Origin> value(Expr expr) {
    if (expr instanceof Expr.Load load) {
      return load.place() instanceof Place.Global global
              && global.lifetime() == Place.Lifetime.UNDECLARED
          ? DeedLog.UNKNOWN
          : log.content(address(load.place()));
    } else if (expr instanceof Expr.Address address) {
      return address(address.place());
    } else if (expr instanceof Expr.Int number) {
      return number.value() == 0 ? DeedLog.NULL : UNCOUNTED;
    } else if (expr instanceof Expr.FunctionRef function) {
      return List.of(Origin.of(Sort.FUNCTION, function.name(), 0));
    } else if (expr instanceof Expr.Container container) {
      return value(container.member());
    } else if (expr instanceof Expr.Binary binary) {
      return DeedLog.parts(value(binary.left()));
    } else if (expr instanceof Expr.Zeroed) {
      return DeedLog.NULL;
    }
    return expr instanceof Expr.Text ? UNCOUNTED : DeedLog.UNKNOWN;
  }

  /** A project may bundle PHP's own headers. */
  private static boolean isEngines(String struct) {
    return struct.startsWith("smart_str") || struct.equals("php_stream");
  }

  /** Whether a place lies inside one of the function's variables. */
  private static boolean isLocal(Place place) {
    if (place instanceof Place.Index index && index.pointer() instanceof Expr.Address array) {
      return isLocal(array.place());
    }
    return place instanceof Place.Field field
        ? isLocal(field.base())
        : place instanceof Place.Variable;
  }

  private List<Origin> address(Place place) {
    if (place instanceof Place.Variable variable) {
      return List.of(Origin.of(Sort.LOCAL, "", variable.local().slot()));
    } else if (place instanceof Place.Global global) {
      return List.of(Origin.of(Sort.ADDRESS, "." + global.name(), 0));
    } else if (place instanceof Place.Deref deref) {
      return value(deref.pointer());
    } else if (place instanceof Place.Index index) {
      return DeedLog.parts(value(index.pointer()));
    } else if (place instanceof Place.Field field) {
      if (environment.program().struct(field.struct()).isEmpty() || isEngines(field.struct())) {
        return DeedLog.parts(address(field.base()));
      }
      Origin cell = Origin.of(Sort.ADDRESS, field.struct() + "." + field.name(), 0);
      return List.of(isLocal(field) ? cell.asAliased() : cell);
    }
    return DeedLog.UNKNOWN;
  }
}
