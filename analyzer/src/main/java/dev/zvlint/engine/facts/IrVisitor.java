package dev.zvlint.engine.facts;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Terminator;

/** Visits every place and function name that a piece of IR mentions. */
interface IrVisitor {
  void place(Place place);

  /** A function named other than as the callee of a call. */
  default void function(String name) {}

  default void operation(Expr.Binary binary) {}

  default void in(Instruction instruction) {
    if (instruction instanceof Instruction.Store store) {
      if (!(store.target() instanceof Place.Variable)) {
        in(store.target());
      }
      in(store.value());
    } else if (instruction instanceof Instruction.Call call) {
      if (!(call.callee() instanceof Expr.FunctionRef)) {
        in(call.callee());
      }
      for (Expr argument : call.arguments()) {
        in(argument);
      }
    }
  }

  default void in(Terminator terminator) {
    if (terminator instanceof Terminator.Branch branch) {
      in(branch.left());
      in(branch.right());
    } else if (terminator instanceof Terminator.Return exit) {
      Expr value = exit.value();
      if (value != null) {
        in(value);
      }
    }
  }

  default void in(Expr expr) {
    if (expr instanceof Expr.Load load) {
      in(load.place());
    } else if (expr instanceof Expr.Address address) {
      in(address.place());
    } else if (expr instanceof Expr.Binary binary) {
      operation(binary);
      in(binary.left());
      in(binary.right());
    } else if (expr instanceof Expr.Container container) {
      in(container.member());
    } else if (expr instanceof Expr.FunctionRef reference) {
      function(reference.name());
    }
  }

  default void in(Place place) {
    place(place);
    if (place instanceof Place.Deref deref) {
      in(deref.pointer());
    } else if (place instanceof Place.Field field) {
      in(field.base());
    } else if (place instanceof Place.Index index) {
      in(index.pointer());
      in(index.index());
    }
  }
}
