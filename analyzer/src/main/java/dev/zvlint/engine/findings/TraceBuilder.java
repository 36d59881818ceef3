package dev.zvlint.engine.findings;

import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.event.Witness;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import dev.zvlint.state.Books;
import dev.zvlint.state.History;
import dev.zvlint.state.History.Moment;
import dev.zvlint.state.Node;
import dev.zvlint.state.Trail;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Turns a value's history and the path's turns into the steps that a reader follows. */
public final class TraceBuilder {
  private TraceBuilder() {}

  public static List<Moment> moments(Node node) {
    History history = node.books().history();
    return history == null ? new ArrayList<>() : history.moments();
  }

  public static List<Step> steps(Node node) {
    List<Step> steps = new ArrayList<>();
    for (Moment moment : moments(node)) {
      steps.add(moment.step());
    }
    return steps;
  }

  /** The current instruction as a last step, followed by what happens inside it if it is a call. */
  static List<Step> ending(PathView view, int id, Action action, List<Step> inside) {
    Books books = view.node(id).books();
    List<Step> steps = new ArrayList<>();
    steps.add(
        new Step(
            inside.isEmpty() ? action : Action.CALLED,
            view.state().site(),
            view.nameOf(id),
            "",
            books.owned(),
            books.kept(),
            books.outside(),
            0));
    for (Step step : inside) {
      steps.add(
          new Step(
              step.action(),
              step.site(),
              step.subject(),
              step.holder(),
              books.owned(),
              books.kept(),
              books.outside(),
              step.depth() + 1));
    }
    return steps;
  }

  /** The steps in order, each preceded by the last turn that led to it. */
  static List<Step> withTurns(List<Moment> moments, @Nullable Trail trail, String subject) {
    List<Trail> turns = oldestFirst(trail);
    List<Step> steps = new ArrayList<>();
    int next = 0;
    for (int i = 0; i < moments.size(); i++) {
      Moment moment = moments.get(i);
      Step step = moment.step();
      Trail failure = null;
      Trail last = null;
      for (; next < turns.size() && turns.get(next).clock() < moment.clock(); next++) {
        Trail turn = turns.get(next);
        if (turn.block() == Trail.FAILED_CALL) {
          failure = turn;
        } else if (turn.site().source() != Site.Source.PRELUDE) {
          last = turn;
        }
      }
      if (failure != null && i > 0) {
        steps.add(turn(Action.CALL_FAILED, failure));
      }
      if (last != null
          && i > 0
          && (failure == null || last.site().span().line() != failure.site().span().line())) {
        steps.add(turn(last.taken() ? Action.BRANCH_TRUE : Action.BRANCH_FALSE, last));
      }
      if (step.action() != Action.OVERWRITTEN || i == moments.size() - 1) {
        steps.add(step.subject().isEmpty() && step.depth() == 0 ? named(step, subject) : step);
      }
    }
    return steps;
  }

  private static Step named(Step step, String subject) {
    return new Step(
        step.action(),
        step.site(),
        subject,
        step.holder(),
        step.owned(),
        step.kept(),
        step.outside(),
        step.depth());
  }

  private static Step turn(Action action, Trail turn) {
    return new Step(action, turn.site(), "", "", 0, 0, Outside.UNKNOWN, 0);
  }

  static Witness witness(Function function, @Nullable Trail trail) {
    List<Witness.Turn> turns = new ArrayList<>();
    List<Site> failures = new ArrayList<>();
    for (Trail turn : oldestFirst(trail)) {
      if (turn.block() == Trail.FAILED_CALL) {
        failures.add(turn.site());
      } else {
        turns.add(new Witness.Turn(turn.block(), turn.taken()));
      }
    }
    return new Witness(function, turns, failures);
  }

  private static List<Trail> oldestFirst(@Nullable Trail trail) {
    List<Trail> turns = new ArrayList<>();
    for (Trail turn = trail; turn != null; turn = turn.earlier()) {
      turns.add(turn);
    }
    Collections.reverse(turns);
    return turns;
  }

  /** The step of the function's own body that a moment is, or lies inside. */
  static Step outermost(List<Moment> moments, int from) {
    int at = from;
    while (at > 0 && moments.get(at).step().depth() > 0) {
      at--;
    }
    return moments.get(at).step();
  }
}
