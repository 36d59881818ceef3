package dev.zvlint.fix;

import dev.zvlint.event.Fix;
import dev.zvlint.event.Fix.Change;
import dev.zvlint.event.Fix.Edit;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.event.Probe;
import dev.zvlint.event.Recheck;
import dev.zvlint.event.Standing;
import dev.zvlint.fix.Bench.Reading;
import dev.zvlint.fix.plan.Callees;
import dev.zvlint.fix.plan.Demand;
import dev.zvlint.fix.plan.Proposal;
import dev.zvlint.fix.plan.Recipes;
import dev.zvlint.fix.plan.Scene;
import dev.zvlint.fix.text.Body;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Span;
import dev.zvlint.source.SourceText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Searches for a fix. It tries proposals in turn; where one leaves the hazard on other paths, it
 * goes on from the edited text.
 */
public final class Mender {
  /** Trials are counted and not time, so that every machine gives one result. */
  private static final int TRIALS_FOR_A_HAZARD = 32;

  /** More than this is no longer a patch to read, but a function to reshape. */
  private static final int CHANGES_FOR_A_HAZARD = 8;

  private final Bench bench;
  private final Reading original;
  private final List<String> originalLines;
  private final Ledger ledger;

  /** The finding, if it does not lie on a path of the function that is edited. */
  private final Optional<Hazard> afar;

  private final Set<String> tried = new HashSet<>();

  /** The function after the proposals taken so far, and the hazards that still have to go. */
  private record Stage(
      Reading reading, List<Edit> edits, List<Change> changes, List<Hazard> open) {}

  private Mender(Bench bench, Reading original, List<Hazard> findings, Optional<Hazard> afar) {
    this.bench = bench;
    this.original = original;
    this.afar = afar;
    ledger = new Ledger(bench.hazards(), findings);
    originalLines = LineDiff.lines(original.text().text());
  }

  /** One fix for some findings of a function; empty unless all go, and nothing new comes. */
  public static Optional<Fix> mend(Bench bench, List<Hazard> findings) {
    Hazard first = findings.get(0);
    Reading original = bench.original();
    if (first.kind().spansFunctions()) {
      return findings.size() > 1
          ? Optional.empty()
          : new Mender(bench, original, List.of(), Optional.of(first)).fix(List.of(first));
    }
    boolean alone = findings.size() == 1;
    boolean blamed = alone && Callees.isToBlame(first);
    Optional<Fix> fix = blamed ? inCallee(bench, original, first) : Optional.empty();
    if (fix.isPresent()) {
      return fix;
    }
    Mender mender = new Mender(bench, original, findings, Optional.empty());
    fix = mender.fix(mender.ledger.open(bench.hazards(), List.of()));
    return fix.isEmpty() && alone && !blamed && HazardFamily.isLoss(first.kind())
        ? inCallee(bench, original, first)
        : fix;
  }

  private static Optional<Fix> inCallee(Bench bench, Reading caller, Hazard finding) {
    Optional<Span> suspect = Callees.suspect(finding, bodyOf(caller), bench);
    Optional<Bench> callee =
        suspect.isEmpty() ? Optional.empty() : bench.ofFunctionAt(suspect.get());
    return callee.isEmpty() ? Optional.empty() : on(callee.get(), finding);
  }

  private static Optional<Fix> on(Bench callee, Hazard finding) {
    Reading original = callee.original();
    Optional<Hazard> seen = seenIn(original, finding);
    return seen.isEmpty()
        ? Optional.empty()
        : new Mender(callee, original, List.of(), Optional.of(finding)).fix(List.of(seen.get()));
  }

  private static Optional<Hazard> seenIn(Reading callee, Hazard ofCaller) {
    Optional<Body> body = bodyOf(callee);
    return body.isEmpty()
        ? Optional.empty()
        : Callees.seenIn(callee.function(), body.get(), ofCaller);
  }

  private static Optional<Body> bodyOf(Reading reading) {
    return Body.read(reading.text(), reading.function().span(), reading.inactive());
  }

  private Optional<Fix> fix(List<Hazard> open) {
    Optional<Stage> done =
        open.isEmpty() ? Optional.empty() : search(new Stage(original, List.of(), List.of(), open));
    Function function = original.function();
    return done.isPresent() && showsWithoutEdits()
        ? Optional.of(
            new Fix(
                function.span().path(), function.name(), done.get().edits(), done.get().changes()))
        : Optional.empty();
  }

  private int findings() {
    return Math.max(1, ledger.size());
  }

  /** The hazards must have gone because of the edits, and not because of how those are tried. */
  private boolean showsWithoutEdits() {
    return bench
        .read(original.text())
        .flatMap(again -> bench.analyse(again.function(), List.of(), result -> false))
        .filter(result -> ledger.open(result.hazards(), List.of()).size() == ledger.size())
        .isPresent();
  }

  private Optional<Stage> search(Stage stage) {
    if (stage.changes().size() > CHANGES_FOR_A_HAZARD * findings()) {
      return Optional.empty();
    }
    if (stage.open().isEmpty()) {
      return Optional.of(stage);
    }
    Reading reading = stage.reading();
    Deque<Proposal> waiting = new ArrayDeque<>();
    Optional<Body> body = bodyOf(reading);
    if (body.isPresent()) {
      Scene scene = new Scene(stage.open().get(0), body.get(), bench);
      boolean forCaller = afar.isPresent() && !afar.get().kind().spansFunctions();
      waiting.addAll(forCaller ? Callees.propose(scene) : Recipes.propose(scene));
    }
    while (!waiting.isEmpty()
        && bench.hasWorkLeft()
        && tried.size() < TRIALS_FOR_A_HAZARD * findings()) {
      Proposal proposal = waiting.removeFirst();
      Set<Standing> offending = EnumSet.noneOf(Standing.class);
      Optional<Stage> done =
          proposal.isPossible()
              ? attempt(stage, proposal, offending).flatMap(this::search)
              : Optional.empty();
      if (done.isPresent()) {
        return done;
      }
      List<Proposal> remedies = proposal.remedies(offending);
      for (int i = remedies.size() - 1; i >= 0; i--) {
        if (offending.contains(Standing.UNKNOWN)) {
          // A place at which the variable is sure to be set reads better than a first value for it.
          waiting.addLast(remedies.get(i));
        } else {
          waiting.addFirst(remedies.get(i));
        }
      }
    }
    return Optional.empty();
  }

  /** Tries a proposal, and notes the standings that its demands do not allow. */
  private Optional<Stage> attempt(Stage stage, Proposal proposal, Set<Standing> offending) {
    SourceText old = stage.reading().text();
    Draft draft = Draft.of(old, proposal.splices());
    if (!tried.add(draft.text().text()) || !holdsBeforeEdit(stage, proposal)) {
      return Optional.empty();
    }
    Reading edited = bench.read(draft.text()).orElse(null);
    if (edited == null) {
      return Optional.empty();
    }
    List<Edit> edits = LineDiff.between(originalLines, LineDiff.lines(draft.text().text()));
    Questions questions = new Questions(draft, proposal, false);
    Recheck result =
        bench
            .analyse(
                edited.function(),
                questions.probes,
                own -> questions.areMet(own) && ledger.open(own.hazards(), edits).isEmpty())
            .orElse(null);
    if (result == null || result.harmsCallers()) {
      return Optional.empty();
    }
    if (!questions.areMet(result)) {
      offending.addAll(questions.offending(result));
      return Optional.empty();
    }
    List<Hazard> open = ledger.open(result.hazards(), edits);
    boolean progress =
        afar.isPresent()
            ? open.isEmpty() && advancesAfar(afar.get(), edited, result, open)
            : isProgress(stage, proposal, open, edits);
    if (!progress || (afar.isPresent() && isStill(stage, open, edits))) {
      return Optional.empty();
    }
    List<Change> changes = new ArrayList<>(stage.changes());
    for (Change change : proposal.changes()) {
      int line = LineDiff.origin(stage.edits(), change.line());
      changes.add(new Change(change.verb(), line, change.old(), change.code()));
    }
    return Optional.of(new Stage(edited, edits, changes, open));
  }

  /** Adds what is left of a finding elsewhere, as the edited function sees it. */
  private boolean advancesAfar(Hazard finding, Reading edited, Recheck result, List<Hazard> left) {
    if (finding.kind().spansFunctions()) {
      return bench.mendsBetweenFunctions(finding, edited.function());
    }
    List<Hazard> inCaller = result.inCallers().get(finding.witness().function().span());
    for (Hazard hazard : inCaller == null ? List.<Hazard>of() : inCaller) {
      if (Ledger.isSame(finding, hazard)) {
        Optional<Hazard> seen = seenIn(edited, hazard);
        if (seen.isEmpty()) {
          return false;
        }
        left.add(seen.get());
      }
    }
    return inCaller != null;
  }

  private static boolean isStill(Stage stage, List<Hazard> open, List<Edit> edits) {
    return !open.isEmpty()
        && LineDiff.origin(edits, open.get(0).site().span().line())
            == LineDiff.origin(stage.edits(), stage.open().get(0).site().span().line());
  }

  private boolean holdsBeforeEdit(Stage stage, Proposal proposal) {
    Questions questions =
        new Questions(new Draft(stage.reading().text(), List.of()), proposal, true);
    return questions.probes.isEmpty()
        || bench
            .analyse(stage.reading().function(), questions.probes, result -> false)
            .filter(questions::areMet)
            .isPresent();
  }

  private boolean isProgress(Stage stage, Proposal proposal, List<Hazard> open, List<Edit> edits) {
    Hazard mended = stage.open().get(0);
    int mendedLine = LineDiff.origin(stage.edits(), mended.site().span().line());
    for (Hazard hazard : open) {
      boolean opened =
          HazardFamily.isLoss(hazard.kind())
              && (proposal.opensLeaks()
                  || stage.open().stream().anyMatch(earlier -> isSameLoss(earlier, hazard)));
      boolean untouched =
          hazard.kind() == mended.kind()
              && hazard.subject().equals(mended.subject())
              && LineDiff.origin(edits, hazard.site().span().line()) == mendedLine;
      if ((!opened && !ledger.continues(hazard, edits)) || (untouched && !proposal.releases())) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSameLoss(Hazard earlier, Hazard later) {
    return earlier.kind() == later.kind() && earlier.subject().equals(later.subject());
  }

  /** The demands of a proposal as probes, and what the answers come to. */
  private static final class Questions {
    final List<Probe> probes = new ArrayList<>();
    private final List<Demand> askers = new ArrayList<>();
    private final boolean needsOwner;

    Questions(Draft draft, Proposal proposal, boolean beforeEdit) {
      needsOwner = proposal.releases() && !beforeEdit;
      for (Demand demand : proposal.demands()) {
        for (Probe probe :
            demand.beforeEdit() == beforeEdit ? draft.probes(demand) : List.<Probe>of()) {
          probes.add(probe);
          askers.add(demand);
        }
      }
    }

    /** A call that no path reaches, or that a macro has renamed, has shown nothing. */
    boolean areMet(Recheck result) {
      Set<Standing> seen = EnumSet.noneOf(Standing.class);
      result.standings().forEach(seen::addAll);
      return offending(result).isEmpty()
          && (needsOwner ? seen.contains(Standing.OWNED) : probes.isEmpty() || !seen.isEmpty());
    }

    Set<Standing> offending(Recheck result) {
      Set<Standing> offending = EnumSet.noneOf(Standing.class);
      for (int i = 0; i < askers.size(); i++) {
        for (Standing standing : result.standings().get(i)) {
          if (!askers.get(i).allowed().contains(standing)) {
            offending.add(standing);
          }
        }
      }
      return offending;
    }
  }
}
