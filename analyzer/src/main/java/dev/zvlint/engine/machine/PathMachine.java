package dev.zvlint.engine.machine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.facts.BodyTraits;
import dev.zvlint.engine.facts.Environment;
import dev.zvlint.engine.facts.RepeatedTests;
import dev.zvlint.engine.facts.SourceNames;
import dev.zvlint.engine.findings.HazardLog;
import dev.zvlint.engine.findings.HazardReview;
import dev.zvlint.engine.findings.PathView;
import dev.zvlint.engine.findings.RequirementLog;
import dev.zvlint.event.ScriptCode;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One instruction being run on one state. An instruction with several outcomes is run once for
 * each, and {@link #choose} tells it which, so effects are written as straight-line code.
 */
public final class PathMachine implements PathView {
  public final Environment environment;
  public final Function function;
  public final SourceNames names;
  public final BodyTraits traits;
  public final RepeatedTests tests;
  public final HazardLog hazards;
  public final RequirementLog requirements = new RequirementLog();

  public final boolean closed;

  public final Optional<HazardReview> review;

  /** The current call's arguments, or what else the instruction names. */
  public final List<Operand> operands = new ArrayList<>();

  public State state;
  public Outcome outcome = Outcome.CONTINUES;
  public boolean inLoop;
  public boolean guarded;
  public boolean resultIgnored;

  /** The script code that the current call runs. */
  public Optional<ScriptCode> scriptCode = Optional.empty();

  private int[] chosen = new int[8];
  private int[] available = new int[8];
  private int choices;
  private int position;

  public enum Outcome {
    CONTINUES,
    /** The choices made contradict the state. */
    INFEASIBLE,
    BAILS_OUT,
    EXITS
  }

  public PathMachine(
      Environment environment, Function function, boolean closed, Optional<HazardReview> review) {
    this.environment = environment;
    this.closed = closed;
    this.review = review;
    this.function = function;
    names = new SourceNames(function);
    traits = BodyTraits.of(function, environment);
    tests = new RepeatedTests(function, environment, names);
    hazards = new HazardLog(function);
    state = new State(new Site(function.span(), function.name(), Site.Source.WRITTEN));
  }

  public void begin(State next, Site site) {
    state = next;
    state.moveTo(site);
    outcome = Outcome.CONTINUES;
    position = 0;
    operands.clear();
    scriptCode = Optional.empty();
  }

  /** Keeps what the attempt found, unless it could not happen. */
  public void end() {
    hazards.conclude(outcome != Outcome.INFEASIBLE);
    requirements.conclude(outcome != Outcome.INFEASIBLE);
    if (review.isPresent()) {
      review.get().conclude(outcome != Outcome.INFEASIBLE);
    }
  }

  @Override
  public boolean running() {
    return outcome == Outcome.CONTINUES;
  }

  public void stop(Outcome reason) {
    if (running()) {
      outcome = reason;
    }
  }

  public void require(boolean condition) {
    if (!condition) {
      stop(Outcome.INFEASIBLE);
    }
  }

  public int choose(int count) {
    if (!running()) {
      return 0;
    }
    if (position == choices) {
      if (choices == chosen.length) {
        chosen = Arrays.copyOf(chosen, choices * 2);
        available = Arrays.copyOf(available, choices * 2);
      }
      chosen[choices] = 0;
      available[choices++] = count;
    }
    return chosen[position++];
  }

  /** Moves to the next combination of choices; false when all have been tried. */
  public boolean backtrack() {
    while (choices > 0 && ++chosen[choices - 1] == available[choices - 1]) {
      choices--;
    }
    return choices > 0;
  }

  @Override
  public State state() {
    return state;
  }

  @Override
  public boolean closed() {
    return closed;
  }

  @Override
  public Optional<HazardReview> review() {
    return review;
  }

  @Override
  public Node node(int id) {
    return state.node(id);
  }

  /** Whether the engine calls the function, so that nothing can be left to a caller. */
  public boolean isEntry() {
    return function.role() != Function.Role.HELPER && function.role() != Function.Role.HOOK;
  }

  /** Whether the function runs outside any request. */
  public boolean outsideRequests() {
    return environment.facts().runsOutsideRequests(function);
  }

  @Override
  public String nameOf(int id) {
    String written = writtenName(id);
    return written.isEmpty() ? node(id).label() : written;
  }

  /** What the current instruction calls a value; empty if it does not name it. */
  public String writtenName(int id) {
    for (Operand operand : operands) {
      int value = operand.evaluated();
      if (value != NONE && state.exists(value) && (value == id || node(value).content() == id)) {
        String name = names.of(operand.source);
        if (!name.isEmpty()) {
          return name;
        }
      }
    }
    return "";
  }

  public void record(int id, Step.Action action, String holder) {
    state.record(id, action, nameOf(id), holder, null);
  }
}
