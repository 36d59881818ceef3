package dev.zvlint.java.emit;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.stmt.BreakStmt;
import com.github.javaparser.ast.stmt.ContinueStmt;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Terminator;
import dev.zvlint.java.types.Refusal;
import dev.zvlint.java.types.TypedExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Where break, continue, yield and return lead, and the cleanups that they pass on the way. */
public final class JumpTargets {
  sealed interface Frame {}

  /** What break may leave; {@code next} is where continue goes, or {@link #NOWHERE}. */
  public record Breakable(List<String> labels, boolean needsLabel, int after, int next)
      implements Frame {}

  /** A switch expression, which yield leaves, or an inlined lambda, which return leaves. */
  public record Producing(boolean lambda, Consumer<TypedExpr> result, int after) implements Frame {}

  /** A try block, with the handler and names in force around it and its finally or close. */
  public record Guarded(int outerHandler, LoweringState.@Nullable Binding scope, Runnable cleanup)
      implements Frame {}

  public static final int NOWHERE = -1;

  private List<Frame> frames = new ArrayList<>();

  public void within(Frame frame, Runnable lowering) {
    frames.add(frame);
    lowering.run();
    frames.remove(frames.size() - 1);
  }

  public void breakOut(LoweringState body, BreakStmt statement) {
    int depth = find(statement.getLabel(), false, statement);
    jump(body, depth, ((Breakable) frames.get(depth)).after(), statement);
  }

  public void continueLoop(LoweringState body, ContinueStmt statement) {
    int depth = find(statement.getLabel(), true, statement);
    jump(body, depth, ((Breakable) frames.get(depth)).next(), statement);
  }

  private int find(Optional<SimpleName> label, boolean loop, Node where) {
    for (int depth = frames.size() - 1; depth >= 0; depth--) {
      if (frames.get(depth) instanceof Breakable frame
          && (!loop || frame.next() != NOWHERE)
          && (label.isPresent()
              ? frame.labels().contains(label.get().asString())
              : !frame.needsLabel())) {
        return depth;
      }
    }
    throw new Refusal("a jump with nowhere to go", where);
  }

  /** Gives a value to the switch expression, inlined lambda or caller that waits for it. */
  public void produce(LoweringState body, boolean isReturn, Optional<TypedExpr> value, Node where) {
    for (int depth = frames.size() - 1; depth >= 0; depth--) {
      if (frames.get(depth) instanceof Producing frame && frame.lambda() == isReturn) {
        value.ifPresent(frame.result());
        jump(body, depth, frame.after(), where);
        return;
      }
    }
    boolean cleansUp = frames.stream().anyMatch(Guarded.class::isInstance);
    Expr result =
        value
            .map(given -> cleansUp ? body.held(given, where) : given)
            .map(TypedExpr::expr)
            .orElse(null);
    leave(body, -1, new Terminator.Return(result, body.site(where)));
  }

  private void jump(LoweringState body, int depth, int target, Node where) {
    leave(body, depth, new Terminator.Jump(target, body.site(where)));
  }

  /** Lowers a copy of each cleanup inside the frame at a depth, as if it stood outside its try. */
  private void leave(LoweringState body, int depth, Terminator exit) {
    List<Frame> all = frames;
    LoweringState.Binding scope = body.scope;
    int handler = body.graph.handler();
    for (int at = all.size() - 1; at > depth; at--) {
      if (all.get(at) instanceof Guarded frame) {
        frames = new ArrayList<>(all.subList(0, at));
        body.scope = frame.scope();
        body.graph.setHandler(frame.outerHandler());
        body.graph.flowInto(body.graph.newBlock());
        frame.cleanup().run();
      }
    }
    frames = all;
    body.scope = scope;
    body.graph.setHandler(handler);
    body.graph.leave(exit);
  }
}
