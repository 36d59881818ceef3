package dev.zvlint.state;

import dev.zvlint.event.ScriptCode;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Site;

/** A call on the path that ran script code while a borrowed value was in use. */
public record ScriptRun(ScriptCode code, Site site, int clock) {
  /** As a step in the trace of a value. */
  public History.Moment moment(String subject, Books books) {
    return new History.Moment(
        new Step(
            Step.Action.RAN_SCRIPT,
            site,
            subject,
            code.word(),
            books.owned(),
            books.kept(),
            books.outside(),
            0),
        clock);
  }
}
