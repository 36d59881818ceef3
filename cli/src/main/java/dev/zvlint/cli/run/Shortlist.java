package dev.zvlint.cli.run;

import dev.zvlint.cli.report.Report;
import dev.zvlint.event.Confidence;
import dev.zvlint.event.Verdict;
import java.util.ArrayList;
import java.util.List;

/** Decides which of a project's unsilenced findings a report shows, and which it only counts. */
public record Shortlist(List<Report.Entry> candidates, Confidence least) {

  /** Gives findings their verdicts, and keeps their order. */
  public interface Replayer {
    List<Report.Entry> replay(List<Report.Entry> entries);
  }

  /** One finding for each root cause. */
  public List<Report.Entry> shown() {
    return RootCauses.fold(sureEnough());
  }

  /** Replays before it folds, so that an unconfirmed finding cannot hide a confirmed one. */
  public List<Report.Entry> confirmed(Replayer replayer) {
    List<Report.Entry> confirmed = new ArrayList<>();
    for (Report.Entry entry : replayer.replay(sureEnough())) {
      if (entry.finding().replay().orElse(null) instanceof Verdict.Confirmed) {
        confirmed.add(entry);
      }
    }
    return RootCauses.fold(confirmed);
  }

  /** Counts the findings that a lower confidence would add; a related place is not one. */
  public Report.Hidden addHiddenTo(Report.Hidden earlier) {
    Report.Hidden hidden = earlier;
    for (Report.Entry entry : RootCauses.fold(candidates)) {
      Confidence confidence = entry.finding().confidence();
      hidden = confidence.isAtLeast(least) ? hidden : hidden.plus(confidence);
    }
    return hidden;
  }

  private List<Report.Entry> sureEnough() {
    List<Report.Entry> sure = new ArrayList<>();
    for (Report.Entry entry : candidates) {
      if (entry.finding().confidence().isAtLeast(least)) {
        sure.add(entry);
      }
    }
    return sure;
  }
}
