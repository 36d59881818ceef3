package dev.zvlint.fix;

import dev.zvlint.event.Fix.Edit;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.event.Step;
import java.util.ArrayList;
import java.util.List;

/** A function's hazards before any edit: those to be mended, and those that may stay. */
final class Ledger {
  private final List<Hazard> targets = new ArrayList<>();
  private final List<Hazard> others = new ArrayList<>();

  /** A finding stands for its companions too, and for its value's other losses on its line. */
  Ledger(List<Hazard> all, List<Hazard> findings) {
    for (Hazard hazard : all) {
      boolean wanted = findings.stream().anyMatch(finding -> standsFor(finding, hazard));
      (wanted ? targets : others).add(hazard);
    }
  }

  private static boolean standsFor(Hazard finding, Hazard hazard) {
    return isSame(finding, hazard)
        || (finding.companions().contains(hazard.subject())
            && hazard.kind() == finding.kind()
            && lastLine(hazard) == lastLine(finding));
  }

  static boolean isSame(Hazard first, Hazard second) {
    return isSame(first, line(first), second, line(second));
  }

  private static boolean isSame(Hazard first, int firstLine, Hazard second, int secondLine) {
    return firstLine == secondLine
        && HazardFamily.areAlike(first.kind(), second.kind())
        && (!HazardFamily.isLoss(first.kind()) || first.subject().equals(second.subject()));
  }

  int size() {
    return targets.size();
  }

  /** The hazards of an edited function that have to go: the targets, and whatever is new. */
  List<Hazard> open(List<Hazard> hazards, List<Edit> edits) {
    List<Hazard> unmatched = new ArrayList<>(others);
    List<Hazard> open = new ArrayList<>();
    for (Hazard hazard : hazards) {
      int line = LineDiff.origin(edits, line(hazard));
      int at = 0;
      while (at < unmatched.size()
          && !isSame(
              hazard, line, unmatched.get(at), LineDiff.anchor(edits, line(unmatched.get(at))))) {
        at++;
      }
      if (at < unmatched.size()) {
        unmatched.remove(at);
      } else if (!wasHiddenByLoss(hazard, line, edits)) {
        open.add(hazard);
      }
    }
    return open;
  }

  /** A value that was lost anyway is no worse off if a bailout can still lose it. */
  private boolean wasHiddenByLoss(Hazard hazard, int line, List<Edit> edits) {
    for (Hazard target : targets) {
      if (hazard.kind() == Hazard.Kind.REQUEST_LOST_IN_BAILOUT
          && HazardFamily.isLoss(target.kind())
          && hazard.subject().equals(target.subject())
          && line == LineDiff.anchor(edits, line(target))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a hazard is a target again, which an edit may have left on another path. */
  boolean continues(Hazard hazard, List<Edit> edits) {
    int line = LineDiff.origin(edits, line(hazard));
    for (Hazard target : targets) {
      if (HazardFamily.areAlike(hazard.kind(), target.kind())
          && (hazard.subject().equals(target.subject())
              || line == LineDiff.anchor(edits, line(target)))) {
        return true;
      }
    }
    return false;
  }

  private static int line(Hazard hazard) {
    return hazard.site().span().line();
  }

  private static int lastLine(Hazard hazard) {
    List<Step> steps = hazard.steps();
    return steps.isEmpty() ? 0 : steps.get(steps.size() - 1).site().span().line();
  }
}
