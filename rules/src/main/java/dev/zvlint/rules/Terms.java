package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.codeOr;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import java.util.List;

/** The names that a hazard's wording is made from, with stand-ins for those that are unknown. */
record Terms(Hazard hazard, PhpVersion php) {

  boolean is(Hazard.Kind kind) {
    return hazard.kind() == kind;
  }

  boolean is(Hazard.Noun noun) {
    return hazard.noun() == noun;
  }

  boolean php5() {
    return php.major() == 5;
  }

  boolean since(int major, int minor) {
    return php.id() >= new PhpVersion(major, minor).id();
  }

  /** "`name`", or "this string". */
  String subject() {
    return codeOr(hazard.subject(), "this " + noun());
  }

  /** "string `name`", or "this string". */
  String typedSubject() {
    return hazard.subject().isEmpty() || is(Hazard.Noun.VALUE)
        ? subject()
        : noun() + " " + subject();
  }

  String noun() {
    return Phrases.noun(hazard.noun());
  }

  boolean counted() {
    return Phrases.counted(hazard.noun());
  }

  String holder(String otherwise) {
    return codeOr(hazard.holder(), otherwise);
  }

  /** The macro or function written where it goes wrong, which may be inside a callee. */
  String api() {
    return faultSite().spelling();
  }

  String api(String otherwise) {
    return codeOr(api(), otherwise);
  }

  /** " by `api`", or nothing. */
  String byApi() {
    return api().isEmpty() ? "" : " by " + api("");
  }

  /** The macro or function written at the reported site. */
  String reportedApi(String otherwise) {
    return codeOr(hazard.site().spelling(), otherwise);
  }

  /** Whether it goes wrong inside a function that the reported one calls. */
  boolean inCallee() {
    return !hazard.steps().isEmpty() && last().depth() > 0;
  }

  Step.Action lastAction() {
    return hazard.steps().isEmpty() ? Step.Action.FAULT : last().action();
  }

  /** Whether the action occurs before the last step. */
  boolean after(Step.Action action) {
    return latest(action) >= 0;
  }

  /** The name written at the latest earlier step with this action; empty if there is none. */
  String apiOf(Step.Action action) {
    int index = latest(action);
    return index < 0 ? "" : hazard.steps().get(index).site().spelling();
  }

  /** The holder of the latest earlier step with this action; empty if there is none. */
  String holderOf(Step.Action action) {
    int index = latest(action);
    return index < 0 ? "" : Names.plain(hazard.steps().get(index).holder());
  }

  /** Whether the path comes round to where it began, or to a line above it. */
  boolean loopsBack() {
    Span start = hazard.site().span();
    Span end = faultSite().span();
    boolean oneMacro = end.equals(start) && hazard.site().source() == Site.Source.PROJECT_MACRO;
    return hazard.steps().size() > 1 && !inCallee() && end.line() <= start.line() && !oneMacro;
  }

  private int latest(Step.Action action) {
    List<Step> steps = hazard.steps();
    int index = steps.size() - 2;
    while (index >= 0 && steps.get(index).action() != action) {
      index--;
    }
    return index;
  }

  private Site faultSite() {
    return hazard.steps().isEmpty() ? hazard.site() : last().site();
  }

  private Step last() {
    return hazard.steps().get(hazard.steps().size() - 1);
  }
}
