package dev.zvlint.engine.explore;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Terminator;
import dev.zvlint.state.State;
import dev.zvlint.state.premises.Premise;
import dev.zvlint.state.premises.Source;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Notes the arm on which an object proves not to be of a class that the code names. */
final class ClassTests {
  /** {@code otherwise} is the block for any other class. */
  private record Test(String named, int otherwise) {}

  private ClassTests() {}

  static void note(
      Function function, int block, Terminator.Branch branch, State ifTrue, State ifFalse) {
    List<Block> blocks = function.blocks();
    Test test = endOf(blocks.get(block));
    // A test for an object often comes first, and leaves the same way.
    if (test == null) {
      test = leavingFor(branch.ifFalse(), blocks.get(branch.ifTrue()));
    }
    if (test == null) {
      test = leavingFor(branch.ifTrue(), blocks.get(branch.ifFalse()));
    }
    if (test != null) {
      (test.otherwise() == branch.ifTrue() ? ifTrue : ifFalse)
          .presume(Premise.Turn.FINDS_OTHER_CLASS, new Source(Source.Kind.API, test.named()));
    }
  }

  private static @Nullable Test leavingFor(int target, Block block) {
    Test test = endOf(block);
    return test != null && test.otherwise() == target ? test : null;
  }

  /** A class is tested for by comparing with it, or by a call that is given it second. */
  private static @Nullable Test endOf(Block block) {
    if (!(block.terminator() instanceof Terminator.Branch branch)) {
      return null;
    }
    boolean equal = branch.relation() == Relation.EQUAL;
    String compared = classIn(branch.right());
    if (!compared.isEmpty()) {
      return new Test(compared, equal ? branch.ifFalse() : branch.ifTrue());
    }
    List<Instruction> before = block.instructions();
    if (!before.isEmpty()
        && before.get(before.size() - 1) instanceof Instruction.Call call
        && call.arguments().size() == 2
        && call.use() != Instruction.Use.IGNORED
        && branch.right() instanceof Expr.Int zero
        && zero.value() == 0) {
      String given = classIn(call.arguments().get(1));
      return given.isEmpty() ? null : new Test(given, equal ? branch.ifTrue() : branch.ifFalse());
    }
    return null;
  }

  private static String classIn(Expr expr) {
    return expr instanceof Expr.Load load
            && load.place() instanceof Place.Global global
            && global.type().pointee().isStruct("zend_class_entry")
        ? global.name()
        : "";
  }
}
