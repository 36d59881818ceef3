package dev.zvlint.engine.survey;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.model.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Which struct a function means by a pointer, where deeds know only its type.
 *
 * @param slot of the parameter or the variable
 */
public record Instance(Way way, int slot) {
  private static final Instance OTHER = new Instance(Way.OTHER, 0);

  /** Through how many variables and accessors a pointer is followed. */
  private static final int DEEPEST = 8;

  public enum Way {
    PARAMETER,
    /** A local struct, or what a variable is given through its address, as an argument is. */
    VARIABLE,
    THIS,
    GLOBAL,
    /** It may be another one each time. */
    OTHER
  }

  /** The struct whose field a deed is done to, if that is written out at the deed's site. */
  public static Instance meantBy(Survey survey, Function function, Deed deed) {
    for (Instruction instruction : function.blocks().get(deed.block()).instructions()) {
      List<Place> places = new ArrayList<>();
      if (instruction instanceof Instruction.Store plain) {
        places.add(plain.target());
      } else if (instruction instanceof Instruction.Call call) {
        for (Expr argument : call.arguments()) {
          if (argument instanceof Expr.Address address) {
            places.add(address.place());
          } else if (argument instanceof Expr.Load load) {
            places.add(load.place());
          }
        }
      }
      for (Place place : instruction.site().equals(deed.site()) ? places : List.<Place>of()) {
        if (place instanceof Place.Field field
            && deed.subject().cell().equals(field.struct() + "." + field.name())) {
          return at(survey, function, field, 0);
        }
      }
    }
    return OTHER;
  }

  /** Whether it lies behind an argument that a PHP function has parsed. */
  public boolean isScripts(Function function) {
    return way == Way.VARIABLE && function.locals().get(slot).type().pointee().isZval();
  }

  public static Instance of(Survey survey, Function function, Expr pointer) {
    return of(survey, function, pointer, 0);
  }

  private static Instance at(Survey survey, Function function, Place place, int depth) {
    if (place instanceof Place.Field field) {
      return at(survey, function, field.base(), depth);
    } else if (place instanceof Place.Deref deref) {
      return of(survey, function, deref.pointer(), depth + 1);
    } else if (place instanceof Place.Variable variable) {
      return variable.local().type().isZval()
          ? OTHER
          : new Instance(Way.VARIABLE, variable.local().slot());
    }
    return place instanceof Place.Global ? new Instance(Way.GLOBAL, 0) : OTHER;
  }

  private static Instance of(Survey survey, Function function, Expr pointer, int depth) {
    if (pointer instanceof Expr.Container container) {
      return of(survey, function, container.member(), depth + 1);
    } else if (pointer instanceof Expr.Address address) {
      return at(survey, function, address.place(), depth);
    }
    return depth < DEEPEST
            && pointer instanceof Expr.Load load
            && load.place() instanceof Place.Variable variable
        ? in(survey, function, variable.local().slot(), depth + 1)
        : OTHER;
  }

  /** What a variable holds, if it is set at most once to anything but NULL. */
  private static Instance in(Survey survey, Function function, int slot, int depth) {
    List<Instance> held = new ArrayList<>();
    if (slot < function.parameterCount()) {
      held.add(new Instance(Way.PARAMETER, slot));
    }
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Store store
            && store.target() instanceof Place.Variable variable
            && variable.local().slot() == slot
            && !(store.value() instanceof Expr.Int)) {
          held.add(held.isEmpty() ? of(survey, function, store.value(), depth) : OTHER);
        } else if (instruction instanceof Instruction.Call call) {
          Local result = call.result();
          if (result != null && result.slot() == slot) {
            held.add(resultOf(survey, function, call, depth));
          }
        }
      }
    }
    if (held.isEmpty() && function.locals().get(slot).type().pointee().isZval()) {
      return new Instance(Way.VARIABLE, slot);
    }
    return held.size() == 1 ? held.get(0) : OTHER;
  }

  /** An accessor leads from its first argument to the struct behind that. */
  private static Instance resultOf(
      Survey survey, Function function, Instruction.Call call, int depth) {
    Optional<Function> callee = survey.environment().callee(function, call);
    Optional<Entry> entry = survey.environment().entry(call);
    if (call.arguments().isEmpty()) {
      for (Deed deed : survey.deeds().of(function)) {
        if (deed.subject().is(Sort.THIS) && deed.site().equals(call.site())) {
          return new Instance(Way.THIS, 0);
        }
      }
      return OTHER;
    }
    boolean accessor =
        callee.isPresent()
            ? callee.get().parameterCount() == 1 && onlyReturns(survey, callee.get())
            : entry.isPresent() && !entry.get().acquires() && !looksUp(call);
    return accessor ? of(survey, function, call.arguments().get(0), depth) : OTHER;
  }

  /** A second pointer or a number may choose among many, unless it only names a type. */
  private static boolean looksUp(Instruction.Call call) {
    List<Expr> arguments = call.arguments();
    for (Expr argument : arguments.subList(1, arguments.size())) {
      if (!(argument instanceof Expr.Text
          || (argument instanceof Expr.Load load && load.place() instanceof Place.Global))) {
        return true;
      }
    }
    return false;
  }

  private static boolean onlyReturns(Survey survey, Function function) {
    for (Deed deed : survey.deeds().of(function)) {
      if (!deed.is(Verb.RETURN) || deed.subject().owned() || !deed.subject().cell().isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
