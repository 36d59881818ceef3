package dev.zvlint.engine.survey;

import dev.zvlint.engine.deeds.Origin;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Witness;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import java.util.ArrayList;
import java.util.List;

/** Puts a hazard together from deeds in several functions. */
public final class Charge {
  private final Kind kind;
  private final String subject;
  private final String holder;
  private final List<Step> steps = new ArrayList<>();
  private final List<Guess> guesses = new ArrayList<>();
  private Noun noun = Noun.VALUE;

  public Charge(Kind kind, String subject, String holder) {
    this.kind = kind;
    this.subject = subject;
    this.holder = holder;
  }

  public static Charge about(Kind kind, String cell) {
    return new Charge(kind, Survey.nameOf(cell), Survey.structOf(cell));
  }

  /** Takes the sort of value from the type of its cell, if that tells. */
  public Charge ofType(Type type) {
    Type target = type.pointee();
    if (type.isStruct("smart_str") || type.isStruct("smart_string")) {
      noun = Noun.BUILDER;
    } else if (target.isStruct("zend_string")) {
      noun = Noun.STRING;
    } else if (target.isStruct("HashTable") || type.isStruct("HashTable")) {
      noun = Noun.ARRAY;
    } else if (target.isStruct("zend_object")) {
      noun = Noun.OBJECT;
    } else if (type.isZval()) {
      noun = Noun.VALUE;
    }
    return this;
  }

  public Charge filledBy(Done fill) {
    Origin value = fill.deed().value();
    boolean fresh = value.is(Origin.Sort.FRESH);
    if (fresh && Kinds.only(value.number(), Kinds.BLOCK)) {
      noun = Noun.BLOCK;
    } else if (fresh && Kinds.only(value.number(), Kinds.STRINGS)) {
      noun = Noun.STRING;
    }
    return step(fresh ? Action.CREATED : Action.KEPT, fill.deed().site());
  }

  public Charge step(Action action, Site site) {
    steps.add(new Step(action, site, subject, subject, 0, 1, Step.Outside.UNKNOWN, 0));
    return this;
  }

  /** The way to the fault leads through a call, which its site names. */
  public Charge through(Site call) {
    steps.add(new Step(Action.CALLED, call, subject, "", 0, 1, Step.Outside.UNKNOWN, 0));
    return this;
  }

  public Charge assuming(Guess guess) {
    guesses.add(guess);
    return this;
  }

  public Hazard at(Done fault) {
    return at(fault.function(), fault.deed().site());
  }

  /** Reported at the function's name. */
  public Hazard at(Function function) {
    return at(function, new Site(function.span(), function.name(), Site.Source.WRITTEN));
  }

  public Hazard at(Function function, Site site) {
    steps.add(new Step(Action.FAULT, site, subject, holder, 0, 1, Step.Outside.UNKNOWN, 0));
    List<Assumption> assumptions = new ArrayList<>();
    for (Guess guess : guesses) {
      assumptions.add(new Assumption(guess, subject, site));
    }
    Witness witness = new Witness(function, List.of(), List.of());
    return new Hazard(kind, site, subject, noun, holder, List.copyOf(steps), witness)
        .withAssumptions(assumptions);
  }
}
