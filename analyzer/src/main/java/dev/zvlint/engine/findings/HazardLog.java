package dev.zvlint.engine.findings;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.History.Moment;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;
import dev.zvlint.state.premises.Premise;
import dev.zvlint.state.premises.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The hazards found in one function: one for each mistake, however many paths show it. */
public final class HazardLog {
  private final Function function;
  private final TentativeList<Candidate> found = new TentativeList<>();
  private final Sightings sightings = new Sightings();
  private final Set<String> releasedOrigins = new HashSet<>();
  private final Set<String> writtenDuplicates = new HashSet<>();
  private final Set<String> handledReferences = new HashSet<>();
  private final Set<String> knownObjects = new HashSet<>();
  private boolean separatesElements;

  public HazardLog(Function function) {
    this.function = function;
  }

  /** Reports the current instruction. */
  public void add(PathView view, Kind kind, int id, Action action, List<Step> inside) {
    if (view.running() && isWorthTracing(view, kind, view.state().site(), id)) {
      List<Moment> moments = TraceBuilder.moments(view.node(id));
      for (Step step : TraceBuilder.ending(view, id, action, inside)) {
        moments.add(new Moment(step, view.state().clock()));
      }
      file(view, kind, id, view.state().site(), view.nameOf(id), moments);
    }
  }

  /** Reports an earlier call, which makes the current instruction go wrong. */
  public void addAfter(PathView view, Kind kind, int id, Moment call) {
    if (view.running()) {
      List<Moment> moments = TraceBuilder.moments(view.node(id));
      moments.removeIf(moment -> moment.clock() >= call.clock() && !moment.equals(moments.get(0)));
      moments.add(call);
      moments.add(
          new Moment(
              TraceBuilder.ending(view, id, Action.FAULT, List.of()).get(0), view.state().clock()));
      String name = call.step().subject();
      file(view, kind, id, call.step().site(), name.isEmpty() ? view.nameOf(id) : name, moments);
    }
  }

  /** Reports the last thing that happened to a value. */
  public void addAtLastStep(PathView view, Kind kind, int id) {
    List<Step> steps = TraceBuilder.steps(view.node(id));
    if (!steps.isEmpty()) {
      addAt(view, kind, id, steps.get(steps.size() - 1));
    }
  }

  /** Reports a step of a value's history, or the call that it lies inside. */
  public void addAt(PathView view, Kind kind, int id, Step faulty) {
    List<Moment> moments = TraceBuilder.moments(view.node(id));
    while (moments.size() > 1 && !moments.get(moments.size() - 1).step().equals(faulty)) {
      moments.remove(moments.size() - 1);
    }
    Step outer = TraceBuilder.outermost(moments, moments.size() - 1);
    if (isWorthTracing(view, kind, outer.site(), id)) {
      file(
          view,
          kind,
          id,
          outer.site(),
          outer.subject().isEmpty() ? view.node(id).label() : outer.subject(),
          moments);
    }
  }

  /** Reports, where it was taken, a reference that is never given up. */
  public void addLoss(PathView view, Kind kind, int id, Action end) {
    Node node = view.node(id);
    List<Moment> moments = TraceBuilder.moments(node);
    if (moments.isEmpty()) {
      return;
    }
    int taken = 0;
    for (int i = 0; i < moments.size(); i++) {
      taken = moments.get(i).step().action() == Action.ADDREF ? i : taken;
    }
    Site site = TraceBuilder.outermost(moments, taken).site();
    if (!isWorthTracing(view, kind, site, id)) {
      return;
    }
    Step last = moments.get(moments.size() - 1).step();
    boolean overwritten = last.action() == Action.OVERWRITTEN && last.depth() == 0;
    String holder = HolderNames.name(view.state(), id);
    if (end == Action.BAILED_OUT
        || (end == Action.RETURNED && (!overwritten || !holder.isEmpty()))) {
      moments.add(
          new Moment(TraceBuilder.ending(view, id, end, List.of()).get(0), view.state().clock()));
    } else if (overwritten && !node.has(Sort.BUILDER)) {
      holder = last.holder();
    }
    file(view, kind, id, site, holder.isEmpty() ? node.label() : holder, moments);
  }

  private void file(
      PathView view, Kind kind, int id, Site site, String subject, List<Moment> moments) {
    Node node = view.node(id);
    List<Step> steps = TraceBuilder.withTurns(moments, view.state().trail(), node.label());
    String holder = "";
    for (Step step : steps) {
      holder = step.holder().isEmpty() || step.action() == Action.CALLED ? holder : step.holder();
    }
    Hazard hazard =
        new Hazard(
            kind,
            site,
            subject,
            noun(node),
            holder,
            steps,
            TraceBuilder.witness(function, view.state().trail()));
    Sighting sighting = Sighting.of(hazard, view, id, moments.get(0).clock());
    if (view.review().isPresent()) {
      view.review().get().met(view, sighting, id);
      return;
    }
    Candidate first = earlier(kind, site, node).orElse(null);
    if (first == null) {
      first = Candidate.of(hazard, node);
      found.add(first);
    }
    sightings.add(first, sighting);
  }

  /** Advice stands whatever the path, so once is enough, and a review has nothing to say of it. */
  private boolean isWorthTracing(PathView view, Kind kind, Site site, int id) {
    return !kind.isAdvice()
        || (view.review().isEmpty() && earlier(kind, site, view.node(id)).isEmpty());
  }

  private Optional<Candidate> earlier(Kind kind, Site site, Node node) {
    for (Candidate earlier : found) {
      if (Duplicates.covers(earlier, kind, site, node)) {
        return Optional.of(earlier);
      }
    }
    return Optional.empty();
  }

  public Sightings sightings() {
    return sightings;
  }

  private static Noun noun(Node node) {
    if (node.has(Sort.BUILDER)) {
      return Noun.BUILDER;
    }
    int kinds = node.kinds() & (Kinds.OWNABLE | Kinds.IMMUTABLE | Kinds.SCALAR);
    int[] sets = {
      Kinds.STRINGS,
      Kinds.ARRAYS,
      Kinds.OBJECT,
      Kinds.RESOURCE,
      Kinds.REFERENCE,
      Kinds.CELLS,
      Kinds.BLOCK
    };
    Noun[] nouns = {
      Noun.STRING, Noun.ARRAY, Noun.OBJECT, Noun.RESOURCE, Noun.REFERENCE, Noun.ZVAL, Noun.BLOCK
    };
    for (int i = 0; i < sets.length; i++) {
      if (Kinds.only(kinds, sets[i])) {
        return nouns[i];
      }
    }
    return Noun.VALUE;
  }

  /** A release where unknown code has failed says nothing of what that code does on success. */
  public void releasedAfterLoan(PathView view, int id) {
    List<Moment> moments = TraceBuilder.moments(view.node(id));
    int made = moments.isEmpty() ? 0 : moments.get(0).clock();
    for (Premise premise : view.state().premises().list()) {
      if (premise.source().kind() == Source.Kind.LIBRARY
          && (premise.turn() == Premise.Turn.LEAVES || premise.turn() == Premise.Turn.ENTERS)
          && premise.clock() > made) {
        return;
      }
    }
    releasedOrigins.add(Candidate.originOf(view.node(id)));
  }

  public void released(Node node) {
    if (node.has(Doubt.LIBRARY_MAY_KEEP)) {
      releasedOrigins.add(Candidate.originOf(node));
    }
  }

  public void excuseDuplicate(Node node) {
    if (node.has(Usage.DUPLICATE)) {
      writtenDuplicates.add(Candidate.originOf(node));
    }
  }

  public void excuseReference(Node node) {
    if (node.has(Provenance.SCRIPT)) {
      handledReferences.add(Candidate.originOf(node));
    }
  }

  public void conclude(boolean feasible) {
    found.conclude(feasible);
    sightings.conclude(feasible);
  }

  public List<Candidate> all() {
    List<Candidate> standing = new ArrayList<>();
    for (Candidate report : found) {
      Kind kind = report.hazard().kind();
      boolean excused =
          (report.unsure() && !isBorneOut(report))
              || (report.lent()
                  && Heuristic.LENT_BLOCK_LEAKS_ONLY_IF_FREED_ELSEWHERE.applies()
                  && (!releasedOrigins.contains(report.origin()) || hasUnlentTwin(report)))
              || (kind == Kind.DUPLICATE_UNWRITTEN && writtenDuplicates.contains(report.origin()))
              || (kind == Kind.REFERENCE_NOT_HANDLED
                  && handledReferences.contains(report.origin()));
      if (!excused) {
        standing.add(report);
      }
    }
    return standing;
  }

  private boolean hasUnlentTwin(Candidate report) {
    for (Candidate other : found) {
      if (!other.lent()
          && other.hazard().kind() == Kind.LOST
          && other.hazard().site().equals(report.hazard().site())) {
        return true;
      }
    }
    return false;
  }

  /** The code takes the value for an object, which is always refcounted. */
  public void excuseCount(Node node) {
    if (!Heuristic.VALUE_READ_AS_OBJECT_IS_COUNTED.applies()) {
      return;
    }

    knownObjects.add(node.label());
  }

  /** The code separates a nested array, so it knows that those can be shared. */
  public void separated(Node node) {
    separatesElements |= node.has(Provenance.FROM_CONTAINER) && !node.has(Provenance.SCRIPT);
  }

  private boolean isBorneOut(Candidate report) {
    return report.hazard().kind() == Kind.UNGUARDED_COUNT
        ? !knownObjects.contains(report.label())
        : separatesElements && Heuristic.SEPARATING_ONE_ELEMENT_SPEAKS_FOR_ALL.applies();
  }
}
