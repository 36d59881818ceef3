package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.code;
import static dev.zvlint.rules.Phrases.codeOr;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import java.util.ArrayList;
import java.util.List;

/** Labels the steps of a hazard's path. */
final class StepLabels {
  private StepLabels() {}

  /** The labelled path, never empty. Its last step gets the rule's own words. */
  static List<Finding.Note> trace(Hazard hazard, String fault) {
    List<Step> steps = hazard.steps().isEmpty() ? List.of(faultAtSite(hazard)) : hazard.steps();
    List<Finding.Note> notes = new ArrayList<>(steps.size());
    Step previous = steps.get(0);
    for (int i = 0; i < steps.size() - 1; i++) {
      Step step = steps.get(i);
      if (!isParameterCheck(step, previous) && !isBorrowedByCallee(step, steps.get(i + 1))) {
        notes.add(new Finding.Note(step, label(step, previous, hazard.noun())));
      }
      previous = step;
    }
    notes.add(new Finding.Note(steps.get(steps.size() - 1), fault));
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

  /** That the arguments were parsed without error goes without saying. */
  private static boolean isParameterCheck(Step step, Step previous) {
    boolean branch =
        step.action() == Step.Action.BRANCH_TRUE || step.action() == Step.Action.BRANCH_FALSE;
    return branch && previous.action() == Step.Action.RECEIVED && onOneLine(step, previous);
  }

  /** The callee's own steps show what it reads, under the name it has there. */
  private static boolean isBorrowedByCallee(Step step, Step next) {
    return step.action() == Step.Action.BORROWED
        && next.action() == Step.Action.CALLED
        && step.site().equals(next.site());
  }

  private static boolean onOneLine(Step step, Step previous) {
    Span span = step.site().span();
    Span earlier = previous.site().span();
    return span.line() == earlier.line() && span.path().equals(earlier.path());
  }

  private static String condition(Step step) {
    return step.site().source() == Site.Source.WRITTEN || step.site().spelling().isEmpty()
        ? "when this"
        : "when a test inside " + code(step.site().spelling());
  }

  private static String stored(Step step, Step previous, String it, boolean counted) {
    String place = codeOr(Names.plain(step.holder()), "another place");
    boolean justGot =
        switch (previous.action()) {
          case CREATED, ACQUIRED, ADDREF -> true;
          default -> false;
        };
    if (justGot && onOneLine(step, previous)) {
      return "and stored in " + place;
    }
    return (it.equals(place) ? "it" : it)
        + " is stored in "
        + place
        + (counted ? " with no new reference" : "");
  }

  private static String label(Step step, Step previous, Hazard.Noun noun) {
    String it = codeOr(Names.plain(step.subject()), "the " + Phrases.noun(noun));
    String api = step.site().spelling();
    String holder = codeOr(Names.plain(step.holder()), codeOr(api, "its new holder"));
    boolean counted = Phrases.counted(noun);
    return switch (step.action()) {
      case DECLARED -> it + " is declared, and not yet set";
      case CREATED -> it + (counted ? " is created here" : " is allocated here");
      case ACQUIRED -> "a reference to " + it + " is acquired here";
      case RECEIVED -> it + " is borrowed from the calling script";
      case BORROWED -> it + " is borrowed " + (step.holder().isEmpty() ? "here" : "from " + holder);
      case IMMUTABLE ->
          it + (noun == Hazard.Noun.STRING ? " is interned" : " is immutable") + ", with no count";
      case ADDREF -> "a reference to " + it + " is added here";
      case KEPT -> holder + " takes a reference of its own";
      case HANDED_OVER -> it + " is handed over to " + holder;
      case STORED -> stored(step, previous, it, counted);
      case RELEASED -> it + (counted ? " is released here" : " is freed here");
      case HOLDER_RELEASED ->
          codeOr(step.holder(), "its container") + " is destroyed, and lets go of " + it;
      case OVERWRITTEN -> codeOr(step.subject(), "the variable") + " is overwritten here";
      case CALLED -> "the path enters " + codeOr(step.holder(), codeOr(api, "this call"));
      case BRANCH_TRUE -> condition(step) + " is true";
      case BRANCH_FALSE -> condition(step) + " is false";
      case CALL_FAILED -> "when " + codeOr(api, "this call") + " fails";
      case RETURNED -> step.depth() > 0 ? "the callee returns here" : "the function returns here";
      case RAN_SCRIPT -> codeOr(api, "this call") + " can run " + Phrases.scriptCode(step.holder());
      case BAILED_OUT -> "a fatal error jumps out here";
      case FAULT -> it + " is used here";
    };
  }
}
