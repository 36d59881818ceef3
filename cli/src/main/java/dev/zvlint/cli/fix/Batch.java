package dev.zvlint.cli.fix;

import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.run.Checked;
import dev.zvlint.event.Fix;
import dev.zvlint.event.Hazard;
import dev.zvlint.project.Fixes;
import dev.zvlint.rules.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The fix for some findings of one function. Those of different functions never overlap. */
record Batch(Fix fix, List<Hazard> hazards) {
  private static final long WORK_FOR_A_FINDING = 500_000;

  /** One for each function in which a finding has a fix. */
  static List<Batch> of(List<Report.Entry> shown, Checked checked) {
    List<List<Hazard>> singles = new ArrayList<>();
    for (Report.Entry entry : shown) {
      List<Finding> findings = new ArrayList<>(List.of(entry.finding()));
      findings.addAll(entry.related());
      for (Finding finding : findings) {
        if (Offers.isSureEnough(finding)) {
          singles.add(List.of(finding.hazard()));
        }
      }
    }
    Fixes fixes = new Fixes(checked.readings());
    Map<String, List<Batch>> byFunction = new LinkedHashMap<>();
    List<Optional<Fix>> found = fixes.of(singles, WORK_FOR_A_FINDING);
    for (int i = 0; i < singles.size(); i++) {
      if (found.get(i).isPresent()) {
        Batch single = new Batch(found.get(i).get(), singles.get(i));
        byFunction.computeIfAbsent(single.function(), name -> new ArrayList<>()).add(single);
      }
    }
    List<Batch> batches = new ArrayList<>();
    for (List<Batch> ofFunction : byFunction.values()) {
      batches.add(joined(ofFunction, fixes));
    }
    return batches;
  }

  /** All of a function's fixes as one, or else the first; the next pass takes the rest. */
  private static Batch joined(List<Batch> singles, Fixes fixes) {
    List<Hazard> own = new ArrayList<>();
    for (Batch single : singles) {
      Hazard hazard = single.hazards().get(0);
      if (!hazard.kind().spansFunctions()
          && hazard.witness().function().name().equals(single.fix().function())) {
        own.add(hazard);
      }
    }
    Optional<Fix> joint =
        own.size() < 2 ? Optional.empty() : fixes.of(List.of(own), WORK_FOR_A_FINDING).get(0);
    if (joint.isPresent()) {
      return new Batch(joint.get(), own);
    }
    Batch joined = singles.get(0);
    for (Batch single : singles.subList(1, singles.size())) {
      joined = joined.with(single);
    }
    return joined;
  }

  /** Takes in the same fix for another finding, or a line for another table of handlers. */
  private Batch with(Batch other) {
    List<Hazard> both = new ArrayList<>(hazards);
    both.addAll(other.hazards());
    if (fix.edits().equals(other.fix().edits())) {
      return new Batch(fix, both);
    }
    for (Hazard hazard : both) {
      if (hazard.kind() != Hazard.Kind.CLONE_LACKS_STRUCT) {
        return this;
      }
    }
    List<Fix.Edit> edits = new ArrayList<>(fix.edits());
    edits.addAll(other.fix().edits());
    edits.sort(Comparator.comparingInt(Fix.Edit::line));
    return new Batch(new Fix(fix.path(), fix.function(), edits, fix.changes()), both);
  }

  /** Names the function from pass to pass. */
  String function() {
    return fix.path() + ':' + fix.function();
  }
}
