package dev.zvlint.engine;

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
final class SummaryCodec {
  private SummaryCodec() {}

  static void write(Encoder out, Summary summary, Spans spans) {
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
    }
    out.number(summary.latents().size());
    for (Latent latent : summary.latents()) {
      writeFault(out, latent.fault());
      writeGuards(out, latent.guards(), states);
      Latent.Excuse unless = latent.unless();
      out.flag(unless != null);
      if (unless != null) {
        out.choice(unless.spare());
        states.write(out, unless.input());
      }
    }
    out.flag(summary.provisional());
  }

  static Summary read(Decoder in, Spans spans) {
    StateCodec states = new StateCodec(spans);
    List<State> returns = readCases(in, states);
    List<State> bailouts = readCases(in, states);
    List<Requirement> requirements = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      Check check = in.choice(Check.values());
      Path subject = states.readPath(in);
      List<Guard> guards = readGuards(in, states);
      requirements.add(new Requirement(check, subject, guards, HazardCodec.readSteps(in, spans)));
    }
    List<Latent> latents = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      latents.add(
          new Latent(
              readFault(in),
              readGuards(in, states),
              in.flag()
                  ? new Latent.Excuse(in.choice(Spare.values()), states.readPath(in))
                  : null));
    }
    return new Summary(returns, bailouts, requirements, latents, in.flag());
  }

  static void write(Encoder out, Outcome outcome, Spans spans) {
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
    for (Fault fault : outcome.reached()) {
      writeFault(out, fault);
    }
    out.flag(outcome.closed());
  }

  static Outcome readOutcome(Decoder in, Function function, Spans spans) {
    List<Hazard> hazards = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      hazards.add(HazardCodec.read(in, function, spans));
    }
    List<String> unmodelled = new ArrayList<>();
    in.texts(unmodelled);
    Optional<String> shortfall = in.flag() ? Optional.of(in.text()) : Optional.empty();
    boolean reliesOnCallers = in.flag();
    List<Fault> reached = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      reached.add(readFault(in));
    }
    return new Outcome(hazards, unmodelled, shortfall, reliesOnCallers, reached, in.flag());
  }

  private static List<State> readCases(Decoder in, StateCodec states) {
    List<State> cases = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      cases.add(states.read(in));
    }
    return cases;
  }

  private static void writeGuards(Encoder out, List<Guard> guards, StateCodec states) {
    out.number(guards.size());
    for (Guard guard : guards) {
      states.write(out, guard.path());
      guard.range().write(out);
      out.number(guard.kinds());
    }
  }

  private static List<Guard> readGuards(Decoder in, StateCodec states) {
    List<Guard> guards = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      guards.add(new Guard(states.readPath(in), Range.read(in), in.integer()));
    }
    return guards;
  }

  private static void writeFault(Encoder out, Fault fault) {
    out.text(fault.function());
    out.number(fault.index());
  }

  private static Fault readFault(Decoder in) {
    return new Fault(in.text(), in.integer());
  }
}
