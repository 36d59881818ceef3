package dev.zvlint.engine.explore;

import dev.zvlint.engine.calls.CallDispatch;
import dev.zvlint.engine.calls.Probes;
import dev.zvlint.engine.explore.Explorer.Limits;
import dev.zvlint.engine.facts.Environment;
import dev.zvlint.engine.facts.StretchGraph;
import dev.zvlint.engine.findings.HazardLog;
import dev.zvlint.engine.findings.HazardReview;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.CallerReliance;
import dev.zvlint.engine.summary.FunctionResult;
import dev.zvlint.engine.summary.HazardId;
import dev.zvlint.engine.summary.LatentHazard;
import dev.zvlint.engine.summary.Summary;
import dev.zvlint.ir.Function;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Explores one function within its budget, and then reviews what was found. */
public final class FunctionAnalysis {
  public static final String INTERNAL_ERROR = "internal error: ";

  /** Tried in turn. Steps are counted and not time, so that every machine gives one result. */
  private static final List<Limits> LIMITS =
      List.of(new Limits(3, 24, 150_000, 25_000), new Limits(1, 4, 400_000));

  private static final Limits REVIEW_LIMITS = new Limits(16, 96, 10_000);

  private static final Limits PROBING_LIMITS = new Limits(16, 96, 40_000);

  /** A review takes several times the steps of a first attempt; beyond these it would be felt. */
  private static final int MOST_STEPS_TO_REVIEW = 3_000;

  private final Environment environment;
  private final Function function;
  private final CallDispatch.Summaries summaries;
  private final boolean closed;
  private Probes probes = Probes.NONE;

  /**
   * What came of a function.
   *
   * @param summary none for an entry point, or if the function was not explored in full
   * @param extent how much of the function some path reached
   */
  public record Result(FunctionResult outcome, Optional<Summary> summary, int extent) {}

  private record Pass(
      PathMachine machine, CallDispatch calls, Optional<Summary> summary, int extent, int steps) {}

  public FunctionAnalysis(
      Environment environment,
      Function function,
      CallDispatch.Summaries summaries,
      boolean closed) {
    this.environment = environment;
    this.function = function;
    this.summaries = summaries;
    this.closed = closed;
  }

  /** Has every pass answer these probes. */
  public FunctionAnalysis answering(Probes asked) {
    probes = asked;
    return this;
  }

  /** A recursive function is not reviewed: its own summary is still changing. */
  public Result run(boolean recursive) {
    try {
      Pass pass = explore(LIMITS.get(0), Optional.empty());
      for (int i = 1; i < LIMITS.size() && pass.summary().isEmpty(); i++) {
        pass = explore(LIMITS.get(i), Optional.empty());
      }
      boolean reviewable =
          !recursive && pass.summary().isPresent() && pass.steps() <= MOST_STEPS_TO_REVIEW;
      Result result = result(pass, review(pass, reviewable));
      if (probes.sawUnknown()) {
        probeFinely();
      }
      return result;
    } catch (RuntimeException | StackOverflowError fault) {
      if (Boolean.getBoolean("zvlint.debug")) {
        throw fault;
      }
      List<HazardId> reached =
          new HazardReview(function, new HazardLog(function), inCallees()).unchecked().faults();
      return new Result(
          new FunctionResult(
              List.of(), List.of(), Optional.of(INTERNAL_ERROR + fault), false, reached, false),
          Optional.empty(),
          0);
    }
  }

  /** Merging ends the tracking of values, so the probes may do better with less of it. */
  private void probeFinely() {
    Probes coarse = probes;
    probes = coarse.afresh();
    if (explore(PROBING_LIMITS, Optional.empty()).summary().isPresent()) {
      coarse.adopt(probes);
    }
  }

  private Pass explore(Limits limits, Optional<HazardReview> review) {
    PathMachine m = new PathMachine(environment, function, closed, review);
    CallDispatch calls = new CallDispatch(m, summaries, probes);
    Explorer explorer =
        new Explorer(m, calls, StretchGraph.of(function, m.tests, calls::forks), limits);
    return new Pass(m, calls, explorer.explore(), explorer.reached(), explorer.steps());
  }

  private HazardReview.Result review(Pass first, boolean possible) {
    HazardReview review = new HazardReview(function, first.machine().hazards, inCallees());
    boolean finished =
        possible
            && review.isNeeded()
            && explore(REVIEW_LIMITS, Optional.of(review)).summary().isPresent();
    return finished ? review.result() : review.unchecked();
  }

  private List<LatentHazard> inCallees() {
    List<LatentHazard> latents = new ArrayList<>();
    for (Function callee : environment.callees(function)) {
      Optional<Summary> summary = summaries.of(callee);
      if (summary.isPresent()) {
        latents.addAll(summary.get().latents());
      }
    }
    return latents;
  }

  private Result result(Pass pass, HazardReview.Result reviewed) {
    Optional<Summary> summary = pass.summary();
    FunctionResult outcome =
        new FunctionResult(
            reviewed.hazards(),
            pass.calls().unmodelled(),
            summary.isPresent() ? Optional.empty() : Optional.of("it has too many paths"),
            summary.isPresent() && CallerReliance.of(summary.get()),
            reviewed.faults(),
            closed && summary.isPresent());
    if (summary.isEmpty() || pass.machine().isEntry()) {
      return new Result(outcome, Optional.empty(), pass.extent());
    }
    return new Result(
        outcome,
        closed ? Optional.of(summary.get().with(reviewed.ways())) : summary,
        pass.extent());
  }
}
