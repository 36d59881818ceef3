package dev.zvlint.cli.fix;

import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.run.Checked;
import dev.zvlint.event.Fix;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Span;
import dev.zvlint.project.Fixes;
import dev.zvlint.rules.Finding;
import java.util.ArrayList;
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
    Map<Span, List<Batch>> byFunction = new LinkedHashMap<>();
    List<Optional<Fix>> found = fixes.of(singles, WORK_FOR_A_FINDING);
    for (int i = 0; i < singles.size(); i++) {
      if (found.get(i).isPresent()) {
        byFunction
            .computeIfAbsent(
                singles.get(i).get(0).witness().function().span(), at -> new ArrayList<>())
            .add(new Batch(found.get(i).get(), singles.get(i)));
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
    List<Hazard> all = singles.stream().map(single -> single.hazards().get(0)).toList();
    Optional<Fix> joint =
        all.size() == 1 ? Optional.empty() : fixes.of(List.of(all), WORK_FOR_A_FINDING).get(0);
    return joint.isPresent() ? new Batch(joint.get(), all) : singles.get(0);
  }

  /** Names the function from pass to pass. */
  String function() {
    return fix.path() + ':' + hazards.get(0).witness().function().name();
  }
}
