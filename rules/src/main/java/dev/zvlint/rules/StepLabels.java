package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.code;
import static dev.zvlint.rules.Phrases.codeOr;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import java.util.ArrayList;
import java.util.List;

/** Labels the steps of a hazard's path. */
final class StepLabels {
  private StepLabels() {}

  /** The labelled path, never empty. Its last step gets the rule's own words. */
  static List<Finding.Note> trace(Hazard hazard, String fault) {
    List<Step> steps = hazard.steps().isEmpty() ? List.of(faultAtSite(hazard)) : hazard.steps();
    List<Finding.Note> notes = new ArrayList<>(steps.size());
    for (Step step : steps) {
      boolean last = notes.size() == steps.size() - 1;
      notes.add(new Finding.Note(step, last ? fault : label(step, hazard.noun())));
    }
    return List.copyOf(notes);
  }

  private static Step faultAtSite(Hazard hazard) {
    return new Step(
        Step.Action.FAULT,
        hazard.site(),
        hazard.subject(),
        hazard.holder(),
        0,
        0,
        Step.Outside.UNKNOWN,
        0);
  }

  private static String label(Step step, Hazard.Noun noun) {
    String it = codeOr(step.subject(), "the " + Phrases.noun(noun));
    String api = step.site().spelling();
    String holder = codeOr(step.holder(), codeOr(api, "its new holder"));
    boolean counted = Phrases.counted(noun);
    return switch (step.action()) {
      case DECLARED -> it + " is declared, and not yet set";
      case CREATED -> it + (counted ? " is created here" : " is allocated here");
      case ACQUIRED -> "a reference to " + it + " is acquired here";
      case RECEIVED -> it + " is borrowed from the calling script";
      case BORROWED ->
          it + " is borrowed " + (step.holder().isEmpty() ? "here" : "from " + code(step.holder()));
      case IMMUTABLE ->
          it + (noun == Hazard.Noun.STRING ? " is interned" : " is immutable") + ", with no count";
      case ADDREF -> "a reference to " + it + " is added here";
      case KEPT -> holder + " takes a reference of its own";
      case HANDED_OVER -> it + " is handed over to " + holder;
      case STORED ->
          it
              + " is stored in "
              + codeOr(step.holder(), "another place")
              + (counted ? " with no new reference" : "");
      case RELEASED -> it + (counted ? " is released here" : " is freed here");
      case HOLDER_RELEASED ->
          codeOr(step.holder(), "its container") + " is destroyed, and lets go of " + it;
      case OVERWRITTEN -> codeOr(step.subject(), "the variable") + " is overwritten here";
      case CALLED -> "the path enters " + codeOr(step.holder(), codeOr(api, "this call"));
      case BRANCH_TRUE -> "when this is true";
      case BRANCH_FALSE -> "when this is false";
      case CALL_FAILED -> "when " + codeOr(api, "this call") + " fails";
      case RETURNED -> step.depth() > 0 ? "the callee returns here" : "the function returns here";
      case BAILED_OUT -> "a fatal error jumps out here";
      case FAULT -> it + " is used here";
    };
  }
}
