package dev.zvlint.cache;

import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.event.Witness;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import java.util.ArrayList;
import java.util.List;

/** Stores hazards and their steps. */
public final class HazardCodec {
  private static final Step.Action[] ACTIONS = Step.Action.values();
  private static final Step.Outside[] OUTSIDES = Step.Outside.values();

  private HazardCodec() {}

  /** Writes all but the function that the hazard lies in. */
  public static void write(Encoder out, Hazard hazard, SpanWriter spans) {
    out.choice(hazard.kind());
    spans.writeSite(out, hazard.site());
    out.text(hazard.subject());
    out.choice(hazard.noun());
    out.text(hazard.holder());
    write(out, hazard.steps(), spans);
    out.number(hazard.witness().turns().size());
    for (Witness.Turn turn : hazard.witness().turns()) {
      out.number(turn.block());
      out.flag(turn.taken());
    }
    out.number(hazard.witness().failedCalls().size());
    for (Site call : hazard.witness().failedCalls()) {
      spans.writeSite(out, call);
    }
    out.number(hazard.assumptions().size());
    for (Assumption assumption : hazard.assumptions()) {
      out.choice(assumption.guess());
      out.text(assumption.subject());
      spans.writeSite(out, assumption.site());
    }
  }

  public static Hazard read(Decoder in, Function function, Spans spans) {
    return new Hazard(
            in.choice(Hazard.Kind.values()),
            spans.readSite(in),
            in.text(),
            in.choice(Hazard.Noun.values()),
            in.text(),
            readSteps(in, spans),
            readWitness(in, function, spans))
        .withAssumptions(readAssumptions(in, spans));
  }

  private static List<Assumption> readAssumptions(Decoder in, Spans spans) {
    List<Assumption> assumptions = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      assumptions.add(new Assumption(in.choice(Guess.values()), in.text(), spans.readSite(in)));
    }
    return assumptions;
  }

  public static void write(Encoder out, List<Step> steps, SpanWriter spans) {
    out.number(steps.size());
    for (Step step : steps) {
      write(out, step, spans);
    }
  }

  public static List<Step> readSteps(Decoder in, Spans spans) {
    List<Step> steps = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      steps.add(readStep(in, spans));
    }
    return steps;
  }

  public static void write(Encoder out, Step step, SpanWriter spans) {
    out.choice(step.action());
    spans.writeSite(out, step.site());
    out.text(step.subject());
    out.text(step.holder());
    out.number(step.owned());
    out.number(step.kept());
    out.choice(step.outside());
    out.number(step.depth());
  }

  public static Step readStep(Decoder in, Spans spans) {
    return new Step(
        in.choice(ACTIONS),
        spans.readSite(in),
        in.text(),
        in.text(),
        in.integer(),
        in.integer(),
        in.choice(OUTSIDES),
        in.integer());
  }

  private static Witness readWitness(Decoder in, Function function, Spans spans) {
    List<Witness.Turn> turns = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      turns.add(new Witness.Turn(in.integer(), in.flag()));
    }
    List<Site> failedCalls = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      failedCalls.add(spans.readSite(in));
    }
    return new Witness(function, turns, failedCalls);
  }
}
