package dev.zvlint.engine.checks;

import dev.zvlint.engine.facts.ProjectFacts;
import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.event.Witness;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import java.util.ArrayList;
import java.util.List;

/** Reports the fields that a destructor leaves alone though they are given owned values. */
public final class ForgottenFields {
  private ForgottenFields() {}

  public static List<Hazard> of(Function function, ProjectFacts facts) {
    List<Hazard> hazards = new ArrayList<>();
    for (ProjectFacts.ForgottenField field : facts.forgottenFields(function)) {
      hazards.add(forgotten(function, field.member(), field.struct(), field.fill()));
    }
    return hazards;
  }

  private static Hazard forgotten(
      Function destructor, Declarations.Member member, String struct, Site fill) {
    Site site = new Site(destructor.span(), destructor.name(), Site.Source.WRITTEN);
    List<Step> steps =
        List.of(
            new Step(
                Step.Action.STORED,
                fill,
                member.name(),
                member.name(),
                0,
                1,
                Step.Outside.UNKNOWN,
                0),
            new Step(
                Step.Action.FAULT, site, member.name(), struct, 0, 1, Step.Outside.UNKNOWN, 0));
    Hazard.Noun noun =
        member.type().isZval()
            ? Hazard.Noun.VALUE
            : ProjectFacts.isZendValue(member.type()) ? Hazard.Noun.STRING : Hazard.Noun.BLOCK;
    return new Hazard(
            Hazard.Kind.FIELD_FORGOTTEN,
            site,
            member.name(),
            noun,
            struct,
            steps,
            new Witness(destructor, List.of(), List.of()))
        .withAssumptions(List.of(new Assumption(Guess.NO_OTHER_RELEASE, member.name(), site)));
  }
}
