package dev.zvlint.fix.plan;

import dev.zvlint.fix.text.Body;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import java.util.Set;

/** Finds the uses of some variables in what a statement's macros expand to. */
record HiddenUses(Set<String> names, Scene scene) {
  boolean areIn(Statement statement) {
    for (Block block : scene.function().blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (isIn(instruction.site(), statement) && usedBy(instruction)) {
          return true;
        }
      }
      if (isIn(block.terminator().site(), statement) && usedBy(block.terminator())) {
        return true;
      }
    }
    return false;
  }

  private boolean isIn(Site site, Statement statement) {
    Body body = scene.body();
    return site.span().line() >= body.line(statement.start())
        && site.span().line() <= body.line(statement.end() - 1);
  }

  private boolean usedBy(Instruction instruction) {
    if (instruction instanceof Instruction.Store store) {
      return usedBy(store.target()) || usedBy(store.value());
    }
    boolean used = false;
    if (instruction instanceof Instruction.Call call) {
      for (Expr argument : call.arguments()) {
        used |= usedBy(argument);
      }
    }
    return used;
  }

  private boolean usedBy(Terminator terminator) {
    if (terminator instanceof Terminator.Branch branch) {
      return usedBy(branch.left()) || usedBy(branch.right());
    }
    Expr result = terminator instanceof Terminator.Return exit ? exit.value() : null;
    return result != null && usedBy(result);
  }

  private boolean usedBy(Expr expr) {
    return (expr instanceof Expr.Load load && usedBy(load.place()))
        || (expr instanceof Expr.Address address && usedBy(address.place()))
        || (expr instanceof Expr.Container container && usedBy(container.member()))
        || (expr instanceof Expr.Binary binary
            && (usedBy(binary.left()) || usedBy(binary.right())));
  }

  private boolean usedBy(Place place) {
    return (place instanceof Place.Variable variable && names.contains(variable.local().name()))
        || (place instanceof Place.Deref deref && usedBy(deref.pointer()))
        || (place instanceof Place.Field field && usedBy(field.base()))
        || (place instanceof Place.Index index
            && (usedBy(index.pointer()) || usedBy(index.index())));
  }
}
