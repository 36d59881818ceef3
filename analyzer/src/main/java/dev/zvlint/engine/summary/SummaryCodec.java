package dev.zvlint.engine.summary;

import dev.zvlint.cache.Decoder;
import dev.zvlint.cache.Encoder;
import dev.zvlint.cache.HazardCodec;
import dev.zvlint.cache.Spans;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Function;
import dev.zvlint.state.Path;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import dev.zvlint.state.StateCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Stores summaries and outcomes. */
public final class SummaryCodec {
  private SummaryCodec() {}

  public static void write(Encoder out, Summary summary, Spans spans) {
    StateCodec states = new StateCodec(spans);
    for (List<State> cases : List.of(summary.returns(), summary.bailouts())) {
      out.number(cases.size());
      for (State state : cases) {
        states.write(out, state);
      }
    }
    out.number(summary.requirements().size());
    for (Requirement requirement : summary.requirements()) {
      out.choice(requirement.check());
      states.write(out, requirement.subject());
      writeGuards(out, requirement.guards(), states);
      HazardCodec.write(out, requirement.steps(), spans);
      states.write(out, requirement.premises());
    }
    out.number(summary.latents().size());
    for (LatentHazard latent : summary.latents()) {
      writeFault(out, latent.fault());
      writeGuards(out, latent.guards(), states);
      LatentHazard.Excuse unless = latent.unless();
      out.flag(unless != null);
      if (unless != null) {
        out.choice(unless.spare());
        states.write(out, unless.input());
      }
    }
    out.flag(summary.provisional());
  }

  public static Summary read(Decoder in, Spans spans) {
    StateCodec states = new StateCodec(spans);
    List<State> returns = readCases(in, states);
    List<State> bailouts = readCases(in, states);
    List<Requirement> requirements = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      Precondition check = in.choice(Precondition.values());
      Path subject = states.readPath(in);
      List<InputCondition> guards = readGuards(in, states);
      requirements.add(
          new Requirement(
              check, subject, guards, HazardCodec.readSteps(in, spans), states.readPremises(in)));
    }
    List<LatentHazard> latents = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      latents.add(
          new LatentHazard(
              readFault(in),
              readGuards(in, states),
              in.flag()
                  ? new LatentHazard.Excuse(in.choice(SpareReference.values()), states.readPath(in))
                  : null));
    }
    return new Summary(returns, bailouts, requirements, latents, in.flag());
  }

  public static void write(Encoder out, FunctionResult outcome, Spans spans) {
    out.number(outcome.hazards().size());
    for (Hazard hazard : outcome.hazards()) {
      HazardCodec.write(out, hazard, spans);
    }
    out.texts(outcome.unmodelled());
    if (out.flag(outcome.shortfall().isPresent())) {
      out.text(outcome.shortfall().orElseThrow());
    }
    out.flag(outcome.reliesOnCallers());
    out.number(outcome.reached().size());
    for (HazardId fault : outcome.reached()) {
      writeFault(out, fault);
    }
    out.flag(outcome.closed());
  }

  public static FunctionResult readOutcome(Decoder in, Function function, Spans spans) {
    List<Hazard> hazards = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      hazards.add(HazardCodec.read(in, function, spans));
    }
    List<String> unmodelled = new ArrayList<>();
    in.texts(unmodelled);
    Optional<String> shortfall = in.flag() ? Optional.of(in.text()) : Optional.empty();
    boolean reliesOnCallers = in.flag();
    List<HazardId> reached = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      reached.add(readFault(in));
    }
    return new FunctionResult(hazards, unmodelled, shortfall, reliesOnCallers, reached, in.flag());
  }

  private static List<State> readCases(Decoder in, StateCodec states) {
    List<State> cases = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      cases.add(states.read(in));
    }
    return cases;
  }

  private static void writeGuards(Encoder out, List<InputCondition> guards, StateCodec states) {
    out.number(guards.size());
    for (InputCondition guard : guards) {
      states.write(out, guard.path());
      guard.range().write(out);
      out.number(guard.kinds());
    }
  }

  private static List<InputCondition> readGuards(Decoder in, StateCodec states) {
    List<InputCondition> guards = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      guards.add(new InputCondition(states.readPath(in), Range.read(in), in.integer()));
    }
    return guards;
  }

  private static void writeFault(Encoder out, HazardId fault) {
    out.text(fault.function());
    out.number(fault.index());
  }

  private static HazardId readFault(Decoder in) {
    return new HazardId(in.text(), in.integer());
  }
}
