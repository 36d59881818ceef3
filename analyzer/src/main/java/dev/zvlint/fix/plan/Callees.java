package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Witness;
import dev.zvlint.fix.text.Body;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Mends a hazard inside the callee that is to blame for it. */
public final class Callees {
  private Callees() {}

  /** Whether the fault itself lies in a callee, where one edit serves all its callers. */
  public static boolean isToBlame(Hazard hazard) {
    return blamedStep(hazard).isPresent();
  }

  /** A place in the function, other than the hazard's own, that is worth editing. */
  public static Optional<Span> suspect(Hazard hazard, Optional<Body> body, Surroundings around) {
    Optional<Step> blamed = blamedStep(hazard);
    if (blamed.isPresent()) {
      return Optional.of(blamed.get().site().span());
    }
    return body.isPresent() && HazardFamily.isLoss(hazard.kind())
        ? SkippedCleanup.suspect(new Scene(hazard, body.get(), around))
        : Optional.empty();
  }

  private static Optional<Step> blamedStep(Hazard hazard) {
    Step blamed = null;
    for (Step step : hazard.steps()) {
      boolean fits =
          switch (hazard.kind()) {
            case REFERENCE_READ, UNGUARDED_COUNT, IMMUTABLE_COUNTED, SHARED_CONVERTED ->
                step.action() == Action.FAULT;
            case RELEASED_AFTER_HANDOVER ->
                step.action() == Action.RELEASED && hazard.holder().equals(hazard.subject());
            case RELEASED_TWICE ->
                step.action() == Action.RELEASED
                    && step.site().spelling().matches("zval_(ptr_)?dtor")
                    && isBeforeCallersRelease(hazard);
            case RELEASED_IN_PLACE -> step.action() == Action.RAN_SCRIPT;
            case LOST -> step.action() == Action.ACQUIRED && PartialResult.isLeftBy(step);
            default -> false;
          };
      blamed = fits && step.depth() > 0 ? step : blamed;
    }
    return Optional.ofNullable(blamed);
  }

  private static boolean isBeforeCallersRelease(Hazard hazard) {
    return hazard.steps().get(hazard.steps().size() - 1).depth() == 0;
  }

  /** A caller's hazard with only the steps that lie in a callee; empty if that is not to blame. */
  public static Optional<Hazard> seenIn(Function callee, Body body, Hazard hazard) {
    Optional<Step> blamed = blamedStep(hazard);
    if (blamed.isPresent() && body.at(blamed.get().site().span()).isEmpty()) {
      return Optional.empty();
    }
    List<Step> steps = new ArrayList<>();
    for (Step step : hazard.steps()) {
      if (body.at(step.site().span()).isPresent()) {
        steps.add(
            new Step(
                step.action(),
                step.site(),
                step.subject(),
                step.holder(),
                step.owned(),
                step.kept(),
                step.outside(),
                0));
      }
    }
    Site site =
        blamed.isPresent()
            ? blamed.get().site()
            : new Site(callee.span(), callee.name(), Site.Source.WRITTEN);
    String subject = blamed.isPresent() ? blamed.get().subject() : "";
    Witness witness = new Witness(callee, List.of(), List.of());
    return Optional.of(
        new Hazard(hazard.kind(), site, subject, hazard.noun(), hazard.holder(), steps, witness));
  }

  /** The scene is of a hazard as {@link #seenIn} gives it. */
  public static List<Proposal> propose(Scene scene) {
    if (HazardFamily.isDeficit(scene.hazard().kind())) {
      return new SurplusRelease(scene).clearedForCaller();
    }
    if (!HazardFamily.isLoss(scene.hazard().kind())) {
      return Recipes.propose(scene);
    }
    return scene.call().isPresent() ? PartialResult.propose(scene) : SkippedCleanup.propose(scene);
  }
}
