package dev.zvlint.engine;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.History;
import dev.zvlint.state.History.Moment;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The hazards found in one function: one for each mistake, however many paths show it. */
final class Reports {
  private final Function function;
  private final List<Report> found = new ArrayList<>();
  private final Set<String> releasedOrigins = new HashSet<>();
  private final Set<String> writtenDuplicates = new HashSet<>();
  private final Set<String> handledReferences = new HashSet<>();
  private final Set<String> knownObjects = new HashSet<>();
  private boolean separatesElements;
  private int concluded;

  /**
   * A hazard and the value it concerns.
   *
   * @param lent a library may have kept the block, so its loss counts only if another path frees it
   * @param unsure no script controls the value, so the rest of the function must bear the hazard
   *     out
   */
  private record Report(
      Hazard hazard,
      String origin,
      String label,
      boolean lent,
      boolean unsure,
      String firstRelease) {}

  Reports(Function function) {
    this.function = function;
  }

  /** Reports the current instruction. */
  void add(Machine m, Kind kind, int id, Action action, List<Step> inside) {
    if (m.running() && !repeats(kind, m.state.site(), m.node(id))) {
      List<Moment> moments = Traces.moments(m.node(id));
      for (Step step : Traces.ending(m, id, action, inside)) {
        moments.add(new Moment(step, m.state.clock()));
      }
      file(m, kind, id, m.state.site(), m.nameOf(id), moments);
    }
  }

  /** Reports the last thing that happened to a value. */
  void addAtLastStep(Machine m, Kind kind, int id) {
    List<Step> steps = Traces.steps(m.node(id));
    if (!steps.isEmpty()) {
      addAt(m, kind, id, steps.get(steps.size() - 1));
    }
  }

  /** Reports a step of a value's history, or the call that it lies inside. */
  void addAt(Machine m, Kind kind, int id, Step faulty) {
    List<Moment> moments = Traces.moments(m.node(id));
    while (moments.size() > 1 && !moments.get(moments.size() - 1).step().equals(faulty)) {
      moments.remove(moments.size() - 1);
    }
    Step outer = outermost(moments, moments.size() - 1);
    if (!repeats(kind, outer.site(), m.node(id))) {
      file(
          m,
          kind,
          id,
          outer.site(),
          outer.subject().isEmpty() ? m.node(id).label() : outer.subject(),
          moments);
    }
  }

  /** Reports, where it was taken, a reference that is never given up. */
  void addLoss(Machine m, Kind kind, int id, Action end) {
    Node node = m.node(id);
    List<Moment> moments = Traces.moments(node);
    if (moments.isEmpty()) {
      return;
    }
    int taken = 0;
    for (int i = 0; i < moments.size(); i++) {
      taken = moments.get(i).step().action() == Action.ADDREF ? i : taken;
    }
    Site site = outermost(moments, taken).site();
    if (repeats(kind, site, node)) {
      return;
    }
    Step last = moments.get(moments.size() - 1).step();
    boolean overwritten = last.action() == Action.OVERWRITTEN && last.depth() == 0;
    String holder = Holders.name(m, id);
    if (end == Action.BAILED_OUT
        || (end == Action.RETURNED && (!overwritten || !holder.isEmpty()))) {
      moments.add(new Moment(Traces.ending(m, id, end, List.of()).get(0), m.state.clock()));
    } else if (overwritten && !node.has(Marks.BUILDER)) {
      holder = last.holder();
    }
    file(m, kind, id, site, holder.isEmpty() ? node.label() : holder, moments);
  }

  private static Step outermost(List<Moment> moments, int from) {
    int at = from;
    while (at > 0 && moments.get(at).step().depth() > 0) {
      at--;
    }
    return moments.get(at).step();
  }

  private void file(Machine m, Kind kind, int id, Site site, String subject, List<Moment> moments) {
    Node node = m.node(id);
    List<Step> steps = Traces.withTurns(moments, m.state.trail(), node.label());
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
            Traces.witness(function, m.state.trail()));
    found.add(
        new Report(
            hazard,
            origin(node),
            node.label(),
            isLent(node) && kind == Kind.LOST,
            isUnsure(kind, node),
            firstRelease(node)));
  }

  /** Whether the mistake has been reported: at this place, or for this value at another. */
  private boolean repeats(Kind kind, Site site, Node node) {
    String origin = origin(node);
    for (Report earlier : found) {
      Kind earlierKind = earlier.hazard().kind();
      if (isOverRelease(kind)
          && isOverRelease(earlierKind)
          && !earlier.firstRelease().isEmpty()
          && earlier.firstRelease().equals(firstRelease(node))) {
        return true;
      }
      if (group(earlierKind) != group(kind) || (earlier.lent() && !isLent(node))) {
        continue;
      }
      boolean sameValue =
          earlier.origin().equals(origin)
              && (kind == Kind.UNSET_ZVAL_READ || earlier.label().equals(node.label()));
      boolean samePlace = earlier.hazard().site().span().equals(site.span());
      boolean perValue = group(kind) != Kind.RELEASED_TWICE && group(kind) != Kind.LOST;
      if ((samePlace
              && (group(kind) != Kind.LOST
                  || earlier.label().equals(node.label())
                  || !isFromCall(node)
                  || !isFromCall(earlier.hazard())))
          || (perValue && sameValue && !origin.isEmpty())) {
        return true;
      }
    }
    return false;
  }

  /** Kinds that are faces of one mistake share a group. */
  private static Kind group(Kind kind) {
    return switch (kind) {
      case BORROWED_HANDED_OVER,
          BORROWED_RETURNED,
          BORROWED_STORED,
          HANDED_OVER_TWICE,
          RELEASED_AFTER_HANDOVER,
          LEFT_DANGLING,
          BORROWED_RELEASED ->
          Kind.RELEASED_TWICE;
      case PART_USED_AFTER_RELEASE -> Kind.USED_AFTER_RELEASE;
      case SURPLUS_REFERENCE, OWNER_OVERWRITTEN -> Kind.LOST;
      case SHARED_CONVERTED -> Kind.SHARED_WRITTEN;
      default -> kind;
    };
  }

  private static String origin(Node node) {
    History history = node.books().history();
    if (history == null) {
      return "";
    }
    Span span = history.origin().span();
    return span.line() + ":" + span.column();
  }

  private static Noun noun(Node node) {
    if (node.has(Marks.BUILDER)) {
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

  void released(Node node) {
    if (node.has(Marks.LENT)) {
      releasedOrigins.add(origin(node));
    }
  }

  void excuseDuplicate(Node node) {
    if (node.has(Marks.DUPLICATE)) {
      writtenDuplicates.add(origin(node));
    }
  }

  void excuseReference(Node node) {
    if (node.has(Marks.SCRIPT)) {
      handledReferences.add(origin(node));
    }
  }

  void conclude(boolean feasible) {
    if (!feasible && found.size() > concluded) {
      found.subList(concluded, found.size()).clear();
    }
    concluded = found.size();
  }

  List<Hazard> all() {
    List<Hazard> hazards = new ArrayList<>();
    for (Report report : found) {
      Kind kind = report.hazard().kind();
      boolean excused =
          (report.unsure() && !isBorneOut(report))
              || (report.lent()
                  && (!releasedOrigins.contains(report.origin()) || hasUnlentTwin(report)))
              || (kind == Kind.DUPLICATE_UNWRITTEN && writtenDuplicates.contains(report.origin()))
              || (kind == Kind.REFERENCE_NOT_HANDLED
                  && handledReferences.contains(report.origin()));
      if (!excused) {
        hazards.add(report.hazard());
      }
    }
    return hazards;
  }

  private boolean hasUnlentTwin(Report report) {
    for (Report other : found) {
      if (!other.lent()
          && other.hazard().kind() == Kind.LOST
          && other.hazard().site().equals(report.hazard().site())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOverRelease(Kind kind) {
    return group(kind) == Kind.RELEASED_TWICE || group(kind) == Kind.USED_AFTER_RELEASE;
  }

  /** Where this function first released a value: what follows from that is one mistake. */
  private static String firstRelease(Node node) {
    List<Moment> moments = Traces.moments(node);
    for (int i = 0; i < moments.size(); i++) {
      if (moments.get(i).step().action() == Action.RELEASED) {
        Span span = outermost(moments, i).site().span();
        return origin(node) + "/" + span.line() + ":" + span.column();
      }
    }
    return "";
  }

  /** Whether the value may be a library's by now, or a scalar that a built-in function returned. */
  private static boolean isLent(Node node) {
    return node.has(Marks.LENT)
        && (node.isOnly(Kinds.BLOCK) || node.mayBe(Kinds.SCALAR) || node.isOnly(Kinds.CELLS));
  }

  private static boolean isUnsure(Kind kind, Node node) {
    return switch (kind) {
      case UNGUARDED_COUNT ->
          (!node.has(Marks.SCRIPT) || node.has(Marks.SELF)) && node.mayBe(Kinds.OBJECT);
      case SHARED_WRITTEN ->
          node.has(Marks.CONTAINED) && node.books().outside() == Step.Outside.UNKNOWN;
      default -> false;
    };
  }

  /** The code takes the value for an object, which is always refcounted. */
  void excuseCount(Node node) {
    knownObjects.add(node.label());
  }

  /** The code separates a nested array, so it knows that those can be shared. */
  void separated(Node node) {
    separatesElements |= node.has(Marks.CONTAINED) && !node.has(Marks.SCRIPT);
  }

  private boolean isBorneOut(Report report) {
    return report.hazard().kind() == Kind.UNGUARDED_COUNT
        ? !knownObjects.contains(report.label())
        : separatesElements;
  }

  /** One call of a project function can hand out several values, each of which can leak. */
  private static boolean isFromCall(Node node) {
    List<Step> steps = Traces.steps(node);
    return !steps.isEmpty() && steps.get(0).action() == Action.CALLED;
  }

  private static boolean isFromCall(Hazard hazard) {
    return !hazard.steps().isEmpty() && hazard.steps().get(0).action() == Action.CALLED;
  }
}
