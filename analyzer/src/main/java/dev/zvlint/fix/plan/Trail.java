package dev.zvlint.fix.plan;

import dev.zvlint.event.Witness;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Terminator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The statements that a hazard's path runs through. */
final class Trail {
  private final Scene scene;
  private final List<Statement> visited = new ArrayList<>();

  private Trail(Scene scene) {
    this.scene = scene;
  }

  /** From the last on back to a statement, each once, with those that they lie in. */
  static Set<Statement> backTo(Statement start, Scene scene) {
    Trail trail = new Trail(scene);
    trail.follow(0);
    for (Witness.Turn turn : scene.hazard().witness().turns()) {
      if (scene.function().blocks().get(turn.block()).terminator()
          instanceof Terminator.Branch branch) {
        trail.follow(turn.taken() ? branch.ifTrue() : branch.ifFalse());
      }
    }
    Set<Statement> statements = new LinkedHashSet<>();
    for (int i = trail.visited.size() - 1; i >= Math.max(0, trail.visited.indexOf(start)); i--) {
      Statement statement = trail.visited.get(i);
      // A jump may have left no trace in the graph.
      statements.addAll(jumpsNextTo(statement));
      statements.add(statement);
      statements.addAll(statement.ancestors());
    }
    return statements;
  }

  private static List<Statement> jumpsNextTo(Statement statement) {
    List<Statement> next = new ArrayList<>();
    for (Statement arm :
        statement.is(Statement.Kind.IF) ? statement.children() : List.<Statement>of()) {
      next.add(
          arm.is(Statement.Kind.BLOCK) && arm.children().size() == 1 ? arm.children().get(0) : arm);
    }
    for (Statement at = statement; at.parent().isPresent(); at = at.parent().get()) {
      if (!at.following().isEmpty()) {
        next.add(at.following().get(0));
        break;
      }
    }
    next.removeIf(other -> !other.jumps());
    return next;
  }

  private void follow(int first) {
    Set<Integer> seen = new HashSet<>();
    for (int index = first; seen.add(index); ) {
      Block block = scene.function().blocks().get(index);
      for (Instruction instruction : block.instructions()) {
        scene.body().at(instruction.site().span()).ifPresent(visited::add);
      }
      scene.body().at(block.terminator().site().span()).ifPresent(visited::add);
      index = block.terminator() instanceof Terminator.Jump jump ? jump.target() : index;
    }
  }
}
